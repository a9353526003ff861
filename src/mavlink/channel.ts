import type { Draft } from '../formats/mavlink/definitions';
import { type Frame, frameOf, FrameParser, type Sender } from '../formats/mavlink/frames';
import type { Signer } from '../formats/mavlink/signing';
import type { Mission } from '../mission/model';
import type { Receive, Remote, Transport } from './transports';

const [STATION, ONBOARD_COMPUTER, NO_AUTOPILOT, ACTIVE] = [6, 18, 8, 4];
/** ArduPilot's link failsafe counts system 255 alone, and PX4's counts any station. */
const SYSTEMS = { station: 255, own: 245 };
/** No ground station uses it, so an autopilot tells our transfers from theirs. */
const COMPONENT = 191;

/** One link, which any number of vehicles may share, and who Sortie is on it. */
export class Channel {
  readonly us: Sender;
  readonly heartbeat: Draft;
  transport?: Transport;
  private readonly parser = new FrameParser();
  private readonly listeners: ((frame: Frame, from?: Remote) => void)[] = [];
  private sequence = 0;

  constructor(
    readonly name: string,
    { systemId, station = false }: Mission['mavlink'] = {},
  ) {
    this.us = { system: systemId ?? SYSTEMS[station ? 'station' : 'own'], component: COMPONENT };
    const type = station ? STATION : ONBOARD_COMPUTER;
    const rest = { autopilot: NO_AUTOPILOT, system_status: ACTIVE, mavlink_version: 3 };
    this.heartbeat = { name: 'HEARTBEAT', type, ...rest };
  }

  get badFrames(): number {
    return this.parser.bad;
  }

  readonly receive: Receive = (bytes, isWhole, from) => {
    for (const frame of this.parser.take(bytes, isWhole))
      for (const listener of this.listeners) listener(frame, from);
  };

  listen(listener: (frame: Frame, from?: Remote) => void): void {
    this.listeners.push(listener);
  }

  send(message: Draft, signer?: Signer, to?: Remote): void {
    const sign = signer && ((bytes: Buffer): Buffer => signer.sign(bytes));
    this.transport?.send(frameOf(message, this.us, this.sequence++ % 256, sign), to);
  }

  close(): void {
    this.transport?.close();
    this.transport = undefined;
  }
}
