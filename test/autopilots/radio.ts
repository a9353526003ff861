import { createSocket, type RemoteInfo } from 'node:dgram';
import {
  common,
  type MavLinkPacket,
  MavLinkPacketParser,
  MavLinkPacketSplitter,
} from 'node-mavlink';

const ARMS_OR_CHANGES_MODE = [400, 176, 300];

/** The link between an autopilot and MAVROS, which a test can slow down or cut. */
export class Radio {
  /** Each way, in the simulation's seconds. */
  delayS = 0;
  up = true;
  /** How many missions have begun to go up, and the items of the longest. */
  transfers = 0;
  longest = 0;
  /** Attempts from our side to arm the vehicle or change its mode. */
  commands = 0;
  private readonly sockets = [createSocket('udp4'), createSocket('udp4')];
  private readonly uplink = new MavLinkPacketSplitter();

  constructor(
    ports: { autopilot: number; mavrosSendsTo: number; mavros: number },
    private readonly speedup: number,
  ) {
    const [air, ground] = this.sockets;
    let autopilot: RemoteInfo | undefined;
    air.bind(ports.autopilot, '127.0.0.1').on('message', (bytes, from) => {
      autopilot = from;
      this.carry(() => ground.send(bytes, ports.mavros, '127.0.0.1'));
    });
    ground.bind(ports.mavrosSendsTo, '127.0.0.1').on('message', (bytes) => {
      this.uplink.write(bytes);
      this.carry(() => autopilot && air.send(bytes, autopilot.port, '127.0.0.1'));
    });
    this.uplink.pipe(new MavLinkPacketParser()).on('data', (packet) => this.note(packet));
  }

  reset() {
    [this.delayS, this.up, this.transfers, this.longest, this.commands] = [0, true, 0, 0, 0];
  }

  close() {
    this.up = false;
    for (const socket of this.sockets) socket.close();
  }

  private carry(send: () => void) {
    if (!this.up) return;
    if (this.delayS === 0) send();
    else setTimeout(() => this.up && send(), (1000 * this.delayS) / this.speedup);
  }

  private note({ header, protocol, payload }: MavLinkPacket) {
    if (header.msgid === common.MissionCount.MSG_ID) {
      this.transfers++;
      this.longest = Math.max(this.longest, protocol.data(payload, common.MissionCount).count);
    } else if (header.msgid === common.CommandLong.MSG_ID) {
      const { command } = protocol.data(payload, common.CommandLong);
      if (ARMS_OR_CHANGES_MODE.includes(command)) this.commands++;
    } else if (header.msgid === common.SetMode.MSG_ID) this.commands++;
  }
}
