import { setTimeout as delay } from 'node:timers/promises';
import { ARMED, type Message } from '../formats/mavlink/definitions';
import { type Asker, type Need, StreamRequests } from '../link/streams';
import type { VehicleEvent } from '../mission/events';
import type { Vehicle } from '../mission/model';
import { Exchanges } from './exchanges';
import { MavlinkLink } from './mission-link';
import type { Peer } from './peer';
import { SettingsReader } from './settings-reader';
import { NEED_OF, TelemetryReader } from './telemetry';

const SET_MESSAGE_INTERVAL = 511;
/** A first route waits this long for the settings, and then goes without. */
export const SETTINGS_WAIT_MS = 3000;
/** PX4 sends its attitude up to 100 times a second, and its fixes 50 times. */
const LEAST_GAP_MS: Partial<Record<Need, number>> = { lean: 80, fix: 20, glitch: 80, wind: 200 };

function askerOf(peer: Peer): Asker {
  return {
    forMessage: (id, hertz) => {
      const command = SET_MESSAGE_INTERVAL;
      peer.send({ name: 'COMMAND_LONG', command, param1: id, param2: 1e6 / hertz });
      return true;
    },
    forStream: (req_stream_id, req_message_rate) =>
      peer.send({ name: 'REQUEST_DATA_STREAM', req_stream_id, req_message_rate, start_stop: 1 }),
  };
}

/** All that Sortie asks of one autopilot over MAVLink, and hears from it. */
export class Session {
  readonly link: MavlinkLink;
  readonly settings: SettingsReader;
  private readonly streams: StreamRequests;
  private readonly telemetry: TelemetryReader;
  private readonly passedAt = new Map<Need, number>();
  private readonly closed = new AbortController();

  /** Only what `needs` names is asked for, and reported. */
  constructor(
    readonly peer: Peer,
    private readonly vehicle: Vehicle,
    private readonly needs: Need[],
    private readonly report: (event: VehicleEvent) => void,
    asker = askerOf(peer),
  ) {
    const exchanges = new Exchanges(peer);
    this.telemetry = new TelemetryReader(vehicle);
    this.settings = new SettingsReader(
      exchanges,
      (settings) => report({ type: 'settings', vehicle: vehicle.name, settings }),
      this.closed.signal,
    );
    let waitsUntil: number | undefined;
    this.link = new MavlinkLink(exchanges, async (signal) => {
      waitsUntil ??= performance.now() + SETTINGS_WAIT_MS;
      while (!this.settings.settings && performance.now() < waitsUntil)
        await delay(20, 0, { signal });
    });
    this.streams = new StreamRequests(needs, asker);
    peer.listen((message, isStale) => isStale || this.hear(message));
  }

  close(): void {
    this.closed.abort();
  }

  private hear(message: Message): void {
    const { needs, streams, passedAt } = this;
    const [autopilot, need] = [this.peer.kind!, NEED_OF[message.name]];
    if (this.closed.signal.aborted) return;
    if (message.name === 'HEARTBEAT') {
      streams.requestMissing(autopilot);
      // The settings of missions say nothing of how a follower's own program flies.
      if (this.vehicle.upload) this.settings.readIfDue((message.base_mode & ARMED) !== 0);
    }
    const event = this.telemetry.eventOf(message, autopilot);
    // The mode and the pack go with the fixes, which may come another way.
    if (!needs.includes(need ?? 'fix')) return;
    if (need) {
      const now = performance.now();
      streams.hear(need);
      if (now - (passedAt.get(need) ?? -Infinity) < (LEAST_GAP_MS[need] ?? 0)) return;
      passedAt.set(need, now);
    }
    if (event) this.report(event);
  }
}
