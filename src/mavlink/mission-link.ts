// MAVLink's mission protocol, as a link to an autopilot.
import type { MissionItem } from '../formats/out/mission-items';
import type { HeldMission, Link } from '../link/link';
import type { Exchange, Exchanges } from './exchanges';
import { Download, endTransfer, LIST, RESULT, UnclearEnd, Upload } from './item-transfer';
import type { Peer } from './peer';

/** A transfer whose end is unclear is made again at once, so many times in all. */
const TRIES = 4;

export class MavlinkLink implements Link {
  readonly carrier = 'its autopilot';
  readonly isDirect = true;
  private readonly peer: Peer;
  /** As its autopilot has said since its mission last changed. */
  private current?: number;

  constructor(
    private readonly exchanges: Exchanges,
    /** Resolves once the autopilot's settings have been asked for, as they may change a route. */
    private readonly ready: (signal: AbortSignal) => Promise<void> = () => Promise.resolve(),
  ) {
    this.peer = exchanges.peer;
    this.peer.listen((message, isStale) => {
      if (message.name === 'MISSION_CURRENT' && !isStale) this.current = message.seq;
    });
  }

  async open(signal: AbortSignal): Promise<void> {
    const { peer } = this;
    if (!peer.isInContact || peer.ambiguity) throw new Error(peer.silence);
    await this.ready(signal);
  }

  async read(signal: AbortSignal): Promise<HeldMission> {
    const { items, flagged } = await this.transfer(() => new Download(this.peer), signal);
    // ArduCopter flags the wrong items, and is at 0 until it has been told or has begun.
    return { items, current: this.peer.kind === 'px4' ? flagged : this.current || undefined };
  }

  readonly readPart = async (
    start: number,
    count: number,
    signal: AbortSignal,
  ): Promise<HeldMission> => {
    const indices = Array.from({ length: count }, (_, at) => start + at);
    const { items } = await this.transfer(() => new Download(this.peer, indices), signal);
    return { items: items.slice(start), current: this.current };
  };

  async push(items: MissionItem[], current: number, signal: AbortSignal): Promise<void> {
    const sending = { list: LIST.mission, items, current };
    await this.transfer(() => new Upload(this.peer, sending), signal);
  }

  readonly write = async (
    start: number,
    items: MissionItem[],
    signal: AbortSignal,
  ): Promise<void> => {
    await this.transfer(() => new Upload(this.peer, { list: LIST.mission, items, start }), signal);
  };

  readonly pushFence = async (items: MissionItem[], signal: AbortSignal): Promise<void> => {
    await this.transfer(() => new Upload(this.peer, { list: LIST.fence, items }), signal);
  };

  async setCurrent(seq: number, signal: AbortSignal): Promise<void> {
    const { peer } = this;
    // ArduPilot echoes the index. PX4 only reports where it is, and passes a change of speed at once.
    const answers = peer.kind === 'px4' ? [seq, seq + 1] : [seq];
    const exchange: Exchange = {
      ask: (isRepeat) => {
        if (isRepeat && peer.kind === 'px4') endTransfer(peer, LIST.mission);
        peer.send({ name: 'MISSION_SET_CURRENT', seq });
      },
      hear: (message) =>
        message.name === 'MISSION_CURRENT' && answers.includes(message.seq) ? 'done' : undefined,
    };
    await this.exchanges.run(exchange, signal);
    this.current = seq;
  }

  clear(signal: AbortSignal): Promise<void> {
    const { peer } = this;
    let isRefused = false;
    const exchange: Exchange = {
      ask: () => peer.send({ name: 'MISSION_CLEAR_ALL' }),
      hear: (message) => {
        if (message.name !== 'MISSION_ACK' || !peer.isForUs(message)) return undefined;
        isRefused = message.type !== RESULT.accepted;
        if (isRefused && peer.kind === 'px4') endTransfer(peer, LIST.mission);
        return isRefused ? undefined : 'done';
      },
      cause: () => (isRefused ? 'its autopilot refuses to clear its mission' : undefined),
    };
    return this.exchanges.run(exchange, signal);
  }

  private async transfer<One extends Exchange>(
    begin: () => One,
    signal: AbortSignal,
  ): Promise<One> {
    for (let tries = 1; ; tries++) {
      const exchange = begin();
      try {
        await this.exchanges.run(exchange, signal);
        return exchange;
      } catch (error) {
        // PX4 would refuse the next call for seconds. ArduPilot does not mind a reading that stops.
        if (this.peer.kind === 'px4') endTransfer(this.peer, LIST.mission);
        if (!(error instanceof UnclearEnd) || tries === TRIES) throw error;
      }
    }
  }
}
