// The vehicles of a mission that have a `link`: their channels, and a session with each.
import { addressFrom, ADDRESS_HINT } from '../formats/mavlink/address';
import { keyFrom, Signer } from '../formats/mavlink/signing';
import { readTextFile } from '../formats/text-file';
import { InputError } from '../input-error';
import { fenceFor } from '../link/fence';
import { rejectionInEvent, rejectionInText } from '../link/rejection';
import type { Need } from '../link/streams';
import { Uploader, type UploaderOptions } from '../link/uploader';
import type { VehicleEvent } from '../mission/events';
import type { Mission, Route, Vehicle } from '../mission/model';
import type { FleetStatus } from '../mission/status';
import { Channel } from './channel';
import { Peer } from './peer';
import { Session } from './session';
import { causeOf, openTransport } from './transports';

const NEEDS: Need[] = ['battery', 'fix', 'phase', 'lean', 'current', 'glitch', 'wind'];
const BEAT_MS = 1000;

/** The side of a dispatcher that links talk to. */
export type Desk = Pick<UploaderOptions, 'entryInto' | 'now'> & {
  report: (event: VehicleEvent) => void;
};

function signerOf({ signingKeyFile: file }: Vehicle): Signer | undefined {
  if (file === undefined) return undefined;
  const text = readTextFile(file).trim();
  if (text === '') throw new InputError(file, 'it must hold a signing key or a passphrase');
  return new Signer(keyFrom(text));
}

export class MavlinkFleet {
  readonly peers = new Map<string, Peer>();
  private readonly channels = new Map<string, Channel>();
  private readonly sessions: Session[] = [];
  private readonly uploaders = new Map<string, Uploader>();
  private readonly ambiguities = new Map<string, string | undefined>();
  private beating?: NodeJS.Timeout;

  private constructor(private readonly mission: Mission) {}

  /** Throws an `InputError` for a link or a key that cannot work. */
  static async open(mission: Mission): Promise<MavlinkFleet> {
    const fleet = new MavlinkFleet(mission);
    try {
      for (const vehicle of mission.vehicles) {
        if (!vehicle.link) continue;
        const channel = fleet.channels.get(vehicle.link) ?? (await fleet.openChannel(vehicle.link));
        fleet.peers.set(vehicle.name, new Peer(channel, vehicle.systemId, signerOf(vehicle)));
      }
    } catch (error) {
      fleet.close();
      throw error;
    }
    return fleet;
  }

  /** What the links have dropped, a line for each that has. */
  get losses(): string[] {
    const bad = [...this.channels.values()].flatMap(({ name, badFrames }) =>
      badFrames > 0 ? `${name} has brought ${badFrames} bad frames` : [],
    );
    const refused = [...this.peers].flatMap(([name, { refused }]) =>
      refused.count > 0
        ? `${refused.count} frames of ${name} were dropped for their signatures`
        : [],
    );
    return [...bad, ...refused];
  }

  /** Begins to talk. Nothing is uploaded but what is passed to `submit`. */
  start(desk: Desk): void {
    for (const vehicle of this.mission.vehicles) {
      const peer = this.peers.get(vehicle.name);
      if (!peer) continue;
      const session = new Session(peer, vehicle, NEEDS, desk.report);
      this.sessions.push(session);
      if (vehicle.upload)
        this.uploaders.set(vehicle.name, this.uploaderFor(vehicle, session, desk));
    }
    this.announce(() => this.reportIdentities(desk));
  }

  /** Sends a heartbeat every second from now on. */
  announce(atEach?: () => void): void {
    const beat = (): void => {
      for (const peer of this.peers.values()) peer.beat();
      atEach?.();
    };
    beat();
    // A link that listens learns where to send from the first message.
    for (const peer of this.peers.values()) {
      const stop = peer.listen(() => {
        stop();
        peer.beat();
      });
    }
    if (this.peers.size > 0) this.beating = setInterval(beat, BEAT_MS);
  }

  submit(route: Route, revision: number): void {
    this.uploaders.get(route.vehicle)?.submit(route, revision);
  }

  hear({ vehicles }: FleetStatus): void {
    for (const vehicle of vehicles) this.uploaders.get(vehicle.name)?.hear(vehicle);
  }

  /** Nothing for a vehicle without a link. */
  explainSilence({ name }: Vehicle): string | undefined {
    return this.peers.get(name)?.silence;
  }

  close(): void {
    clearInterval(this.beating);
    for (const part of [...this.uploaders.values(), ...this.sessions, ...this.channels.values()])
      part.close();
  }

  private async openChannel(link: string): Promise<Channel> {
    const [channel, address] = [new Channel(link, this.mission.mavlink), addressFrom(link)];
    if (!address) throw new InputError(`link ${link}`, `it ${ADDRESS_HINT}`);
    channel.transport = await openTransport(address, channel.receive).catch((error: unknown) => {
      throw new InputError(`link ${link}`, causeOf(error));
    });
    this.channels.set(link, channel);
    return channel;
  }

  private uploaderFor(vehicle: Vehicle, { peer, link }: Session, desk: Desk): Uploader {
    const fence = fenceFor(this.mission, vehicle);
    const uploader = new Uploader({ vehicle, link, autopilot: () => peer.kind, fence, ...desk });
    peer.listen((message, isStale) => {
      if (message.name === 'MISSION_CURRENT' && !isStale) uploader.hearCurrent(message.seq);
      const rejection =
        (message.name === 'STATUSTEXT' && rejectionInText(message.text)) ||
        (message.name === 'EVENT' && rejectionInEvent(message.id & 0xffffff));
      if (rejection) uploader.hearRejection(rejection);
    });
    return uploader;
  }

  private reportIdentities({ report }: Desk): void {
    for (const [vehicle, { ambiguity }] of this.peers) {
      if (ambiguity !== this.ambiguities.get(vehicle))
        report({ type: 'identity', vehicle, ambiguity });
      this.ambiguities.set(vehicle, ambiguity);
    }
  }
}
