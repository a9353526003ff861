import { createSocket, type RemoteInfo } from 'node:dgram';
import {
  common,
  type MavLinkPacket,
  MavLinkPacketParser,
  MavLinkPacketSplitter,
} from 'node-mavlink';
import type { Position } from '../../src/geo/geodesic';
import { Random } from '../../src/sim/random';

const ARMS_OR_CHANGES_MODE = [400, 176, 300];
/** A count that only ends a transfer. */
const TOO_MANY = 0xffff;
/** On a poor link: the shares of packets that are lost and doubled, and the most seconds that one is held up. */
const POOR = { lost: 0.2, doubled: 0.05, heldS: 0.06 };

/** The link between an autopilot and the ground, which a test can slow down, spoil or cut. */
export class Radio {
  /** Each way, in the simulation's seconds. */
  delayS = 0;
  up = true;
  isPoor = false;
  /** How many missions have begun to go up, and the items of the longest. */
  transfers = 0;
  longest = 0;
  readonly starts: number[] = [];
  /** The simulation's seconds from the start of each of those until the autopilot accepted it. */
  readonly transferTimes: { from: number; to: number }[] = [];
  /** The items that have gone up, by their index, and how many of them were a fence's. */
  readonly places = new Map<number, Position>();
  fenceItems = 0;
  /** Attempts from our side to arm the vehicle, change its mode or write a parameter. */
  commands = 0;
  private readonly sockets = [createSocket('udp4'), createSocket('udp4')];
  private readonly random = new Random(1);
  private beganAt?: number;

  constructor(
    ports: { autopilot: number; groundSendsTo: number; ground: number },
    private readonly speedup: number,
    private readonly now: () => number,
  ) {
    const [air, ground] = this.sockets;
    const [uplink, downlink] = [new MavLinkPacketSplitter(), new MavLinkPacketSplitter()];
    let autopilot: RemoteInfo | undefined;
    air.bind(ports.autopilot, '127.0.0.1').on('message', (bytes, from) => {
      autopilot = from;
      this.carry(() => {
        if (this.beganAt !== undefined) downlink.write(bytes);
        ground.send(bytes, ports.ground, '127.0.0.1');
      });
    });
    ground.bind(ports.groundSendsTo, '127.0.0.1').on('message', (bytes) => {
      uplink.write(bytes);
      this.carry(() => autopilot && air.send(bytes, autopilot.port, '127.0.0.1'));
    });
    uplink.pipe(new MavLinkPacketParser()).on('data', (packet) => this.noteSent(packet));
    downlink.pipe(new MavLinkPacketParser()).on('data', (packet) => this.noteAnswer(packet));
  }

  reset() {
    [this.delayS, this.up, this.isPoor] = [0, true, false];
    [this.transfers, this.longest, this.commands, this.fenceItems] = [0, 0, 0, 0];
    this.transferTimes.length = this.starts.length = 0;
  }

  close() {
    this.up = false;
    for (const socket of this.sockets) socket.close();
  }

  private carry(send: () => void) {
    const { isPoor, random } = this;
    if (!this.up || (isPoor && random.chance(POOR.lost))) return;
    for (let copies = isPoor && random.chance(POOR.doubled) ? 2 : 1; copies > 0; copies--) {
      const seconds = this.delayS + (isPoor ? random.between(0, POOR.heldS) : 0);
      if (seconds === 0) send();
      else setTimeout(() => this.up && send(), (1000 * seconds) / this.speedup);
    }
  }

  private begin(items: number) {
    this.transfers++;
    this.starts.push(this.now());
    this.longest = Math.max(this.longest, items);
    this.beganAt ??= this.now();
  }

  private noteSent({ header, protocol, payload }: MavLinkPacket) {
    const type = common.REGISTRY[header.msgid];
    const message = type && protocol.data(payload, type);
    if (message instanceof common.MissionCount) {
      if (message.missionType === 0 && message.count !== TOO_MANY) this.begin(message.count);
    } else if (message instanceof common.MissionWritePartialList) {
      this.begin(1 + message.endIndex - message.startIndex);
    } else if (message instanceof common.MissionItemInt) {
      const { seq, x, y, missionType } = message;
      if (missionType === 0) this.places.set(seq, { latitude: x / 1e7, longitude: y / 1e7 });
      else this.fenceItems++;
    } else if (message instanceof common.CommandLong || message instanceof common.CommandInt) {
      if (ARMS_OR_CHANGES_MODE.includes(message.command)) this.commands++;
    } else if (message instanceof common.SetMode || message instanceof common.ParamSet)
      this.commands++;
  }

  private noteAnswer({ header, protocol, payload }: MavLinkPacket) {
    if (header.msgid !== common.MissionAck.MSG_ID || this.beganAt === undefined) return;
    if (protocol.data(payload, common.MissionAck).type !== 0) return;
    this.transferTimes.push({ from: this.beganAt, to: this.now() });
    this.beganAt = undefined;
  }
}
