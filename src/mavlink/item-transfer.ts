// The mission protocol's two transfers, each as an exchange.
import type { Draft, Fields, Message } from '../formats/mavlink/definitions';
import { FRAME, type MissionItem } from '../formats/out/mission-items';
import { Refusal } from '../link/link';
import type { Exchange } from './exchanges';
import type { Peer } from './peer';

export const LIST = { mission: 0, fence: 1 } as const;
export const RESULT = {
  accepted: 0,
  error: 1,
  noSpace: 4,
  sequence: 13,
  denied: 14,
  cancelled: 15,
};
/**
 * Both autopilots take items that come in order before they have asked for them, so this many are
 * on their way at once. They fit the smallest buffer of a serial port.
 */
const WINDOW = 5;
/** More than any board holds. */
const TOO_MANY = 0xffff;

/** ArduPilot answers an item alike whether it has finished, given up or failed to store it. */
export class UnclearEnd extends Refusal {}

function scaleOf(frame: number): number {
  return frame === FRAME.nowhere ? 1 : 1e7;
}

function messageOf(item: MissionItem): Extract<Draft, { name: 'MISSION_ITEM_INT' }> {
  const { frame, command, latitude, longitude, altitude: z } = item;
  const [param1, param2, param3, param4] = item.params;
  const [x, y] = [latitude, longitude].map((degrees) => Math.round(degrees * scaleOf(frame)));
  const params = { param1, param2, param3, param4 };
  return { name: 'MISSION_ITEM_INT', frame, command, ...params, x, y, z, autocontinue: 1 };
}

function itemOf(message: Fields<'MISSION_ITEM_INT'>): MissionItem {
  const { frame, command, param1, param2, param3, param4, x, y, z: altitude } = message;
  const [latitude, longitude] = [x, y].map((figure) => figure / scaleOf(frame));
  return {
    frame,
    command,
    params: [param1, param2, param3, param4],
    latitude,
    longitude,
    altitude,
  };
}

/** Ends a transfer of ours that the autopilot may still be in. One of another station goes on. */
export function endTransfer(peer: Peer, mission_type: number): void {
  // ArduPilot heeds no cancelling. A count ends its transfer, and one that it must refuse changes nothing.
  if (peer.kind === 'ardupilot')
    peer.send({ name: 'MISSION_COUNT', count: TOO_MANY, mission_type });
  else peer.send({ name: 'MISSION_ACK', type: RESULT.cancelled, mission_type });
}

interface Sending {
  list: number;
  items: MissionItem[];
  /** The index of the first, if the others of the list are to stay. */
  start?: number;
  /** The item to flag as the one to begin with. */
  current?: number;
}

/** Gives an autopilot items. */
export class Upload implements Exchange {
  private readonly first: number;
  private readonly end: number;
  /** The item that it has last asked for, and the furthest since we last went back. */
  private asked?: number;
  private furthest = -1;
  private unsent: number;
  private isBusy = false;

  constructor(
    private readonly peer: Peer,
    private readonly sending: Sending,
  ) {
    this.unsent = this.first = sending.start ?? 0;
    this.end = this.first + sending.items.length;
  }

  ask(): void {
    const { peer, asked, end } = this;
    const { list: mission_type, start } = this.sending;
    if (asked !== undefined) {
      this.unsent = this.furthest = asked;
      this.fill();
    } else if (start === undefined) peer.send({ name: 'MISSION_COUNT', count: end, mission_type });
    else {
      const range = { start_index: start, end_index: end - 1 };
      peer.send({ name: 'MISSION_WRITE_PARTIAL_LIST', ...range, mission_type });
    }
  }

  hear(message: Message): 'progress' | 'done' | undefined {
    const isRequest = message.name === 'MISSION_REQUEST' || message.name === 'MISSION_REQUEST_INT';
    if (!isRequest && message.name !== 'MISSION_ACK') return undefined;
    if (!this.peer.isForUs(message) || message.mission_type !== this.sending.list) return undefined;
    if (!isRequest) return this.hearResult(message.type);
    if (message.seq < this.first || message.seq >= this.end) return undefined;
    [this.asked, this.isBusy] = [message.seq, false];
    if (message.seq <= this.furthest) return undefined;
    this.furthest = message.seq;
    this.fill();
    return 'progress';
  }

  cause(): string | undefined {
    return this.isBusy ? "its autopilot is busy with another station's transfer" : undefined;
  }

  private fill(): void {
    const { items, list: mission_type, current } = this.sending;
    this.unsent = Math.max(this.unsent, this.furthest);
    for (; this.unsent < Math.min(this.end, this.furthest + WINDOW); this.unsent++) {
      const seq = this.unsent;
      const item = messageOf(items[seq - this.first]);
      this.peer.send({ ...item, seq, current: Number(seq === current), mission_type });
    }
  }

  private hearResult(result: number): 'done' | undefined {
    const { peer, sending, asked } = this;
    const isAllSent = this.unsent === this.end;
    if (result === RESULT.accepted) return isAllSent ? 'done' : undefined;
    if (result === RESULT.sequence) return undefined;
    if (result === RESULT.noSpace) {
      // To a part of a list, that is only the answer to `endTransfer`.
      if (sending.start !== undefined) return undefined;
      throw new Refusal(`its autopilot has no room for ${this.end} items`);
    }
    if (![RESULT.error, RESULT.denied, RESULT.cancelled].includes(result))
      throw new Refusal(`its autopilot refuses an item, with MAV_MISSION_RESULT ${result}`);
    if (asked !== undefined) {
      // PX4 says the same to a repeated count, and goes on.
      if (peer.kind === 'px4') return undefined;
      throw new UnclearEnd('its autopilot has ended the transfer');
    }
    const mayBeOurs =
      peer.kind === 'px4' || (result === RESULT.denied && sending.start !== undefined);
    if (mayBeOurs) endTransfer(peer, sending.list);
    this.isBusy = true;
    return undefined;
  }
}

/** Reads an autopilot's mission. */
export class Download implements Exchange {
  readonly items: MissionItem[] = [];
  /** The last item that PX4 has flagged as current. */
  flagged?: number;
  private readonly asked = new Set<number>();

  /** `missing` are the indices to read, of ArduPilot. Default: all. */
  constructor(
    private readonly peer: Peer,
    private missing?: number[],
  ) {}

  ask(): void {
    this.asked.clear();
    if (this.missing) this.fill(this.missing);
    else this.peer.send({ name: 'MISSION_REQUEST_LIST' });
  }

  hear(message: Message): 'progress' | 'done' | undefined {
    const { peer, missing } = this;
    if (!('mission_type' in message) || message.mission_type !== LIST.mission) return undefined;
    if (!peer.isForUs(message)) return undefined;
    if (message.name === 'MISSION_COUNT' && !missing)
      return this.goOn(Array.from({ length: message.count }, (_, seq) => seq));
    if (message.name === 'MISSION_ITEM_INT' && missing?.includes(message.seq)) {
      this.items[message.seq] = itemOf(message);
      if (message.current) this.flagged = message.seq;
      return this.goOn(missing.filter((seq) => seq !== message.seq));
    }
    if (message.name !== 'MISSION_ACK') return undefined;
    if (message.type === RESULT.denied) endTransfer(peer, LIST.mission);
    // PX4 ends a reading at any request that is out of turn.
    else if (message.type === RESULT.error && missing && peer.kind === 'px4')
      throw new UnclearEnd('its autopilot has ended the reading');
    return undefined;
  }

  private goOn(missing: number[]): 'progress' | 'done' {
    this.fill((this.missing = missing));
    if (missing.length > 0) return 'progress';
    this.peer.send({ name: 'MISSION_ACK', type: RESULT.accepted });
    return 'done';
  }

  private fill(missing: number[]): void {
    for (const seq of missing.slice(0, this.peer.kind === 'px4' ? 1 : WINDOW)) {
      if (!this.asked.has(seq)) this.peer.send({ name: 'MISSION_REQUEST_INT', seq });
      this.asked.add(seq);
    }
  }
}
