import { autopilotOf } from '../../formats/out/mission-items';
import { fenceFor } from '../../link/fence';
import { phaseEvent } from '../../link/modes';
import { rejectionInEvent, rejectionInText } from '../../link/rejection';
import { type Need, StreamRequests } from '../../link/streams';
import { Uploader } from '../../link/uploader';
import type { Desk } from '../../mavlink/fleet';
import { Session, SETTINGS_WAIT_MS } from '../../mavlink/session';
import type { VehicleEvent } from '../../mission/events';
import type { Autopilot, Mission, Vehicle } from '../../mission/model';
import { mavrosNamespaces, under } from '../../mission/stacks';
import type { StateMessage } from '../messages';
import * as qos from '../qos';
import { missingInterface, type Node } from '../rcl';
import { subscribeToFirst } from '../topics';
import { MavrosLink } from './mission-link';
import { peerBehindMavros } from './raw-link';
import { askerOf, until } from './services';
import { stateEvent } from './state';

const STATE = 'mavros_msgs/msg/State';
const EXTENDED_STATE = 'mavros_msgs/msg/ExtendedState';
const TEXT = 'mavros_msgs/msg/StatusText';
const EVENT = 'mavros_msgs/msg/StatusEvent';
/** A call begins only this soon after a message from the vehicle, and waits that long for one. */
const CONTACT_MS = { fresh: 600, patience: 3000 };
/** What the node takes from MAVLink itself, as MAVROS has no topic for it on both autopilots. */
const RAW_NEEDS: Need[] = ['lean', 'current', 'glitch', 'wind'];
/** An autopilot that has been heard for this long without its settings will not give them. */
const SETTINGS_DUE_MS = 30_000;

/** All that passes between the node and one vehicle's MAVROS, but for its battery and fixes. */
export class MavrosVehicle {
  readonly uploader?: Uploader;
  private readonly streams: StreamRequests;
  private readonly closed = new AbortController();
  private readonly stateTopics: string[];
  private session?: Session;
  private hasNoRawLink = false;
  private firstRouteDueAt?: number;
  private settingsDueAt?: number;
  private state?: StateMessage;
  private kind?: Autopilot;
  private heardAt = -Infinity;

  constructor(
    private readonly node: Node,
    private readonly vehicle: Vehicle,
    mission: Mission,
    private readonly desk: Desk,
  ) {
    const { signal } = this.closed;
    const needs: Need[] = vehicle.stack === 'mavros' ? ['battery', 'fix', 'phase'] : ['phase'];
    const asker = askerOf(node, vehicle, signal);
    this.streams = new StreamRequests(needs, asker);
    this.stateTopics = this.topics('state', vehicle.topics?.state);
    this.listenToState();
    peerBehindMavros(node, vehicle, signal).then(
      (peer) => (this.session = new Session(peer, vehicle, RAW_NEEDS, desk.report, asker)),
      () => (this.hasNoRawLink = true),
    );
    if (!vehicle.upload) return;
    const link = new MavrosLink(node, vehicle, {
      autopilot: () => this.autopilot,
      contact: (signal) => this.contact(signal),
      hearCurrent: (index) => this.uploader?.hearCurrent(index),
      settled: (signal) => this.settled(signal),
      direct: () => (this.session?.peer.isInContact ? this.session.link : undefined),
    });
    const [autopilot, fence] = [
      (): Autopilot | undefined => this.autopilot,
      fenceFor(mission, vehicle),
    ];
    const uploader = (this.uploader = new Uploader({ vehicle, link, autopilot, fence, ...desk }));
    this.listenForRejections(uploader);
  }

  /** Takes note of the vehicle's other messages. */
  hear(event: VehicleEvent): void {
    this.heardAt = performance.now();
    if (event.type === 'battery') this.streams.hear('battery');
    if (event.type === 'fix' && event.valid) this.streams.hear('fix');
  }

  close(): void {
    this.closed.abort();
    this.session?.close();
    this.uploader?.close();
  }

  /** By its own word. A bridge that names no mode leaves only the mission file to go by. */
  private get autopilot(): Autopilot | undefined {
    const { node, state, vehicle } = this;
    const willSay = state
      ? state.mode !== '' || !state.connected
      : this.stateTopics.some((topic) => node.countPublishers(node.resolveTopicName(topic)) > 0);
    return this.kind ?? (willSay ? state && vehicle.autopilot : autopilotOf(vehicle));
  }

  /** PX4 rejects a route that was made before its fence was known. */
  private async settled(signal: AbortSignal): Promise<void> {
    const giveUpAt = (this.firstRouteDueAt ??= performance.now() + SETTINGS_WAIT_MS);
    await until(
      () => this.hasNoRawLink || this.session?.settings.settings || performance.now() > giveUpAt,
      signal,
    );
  }

  /** Call at each heartbeat. */
  private missSettings(): void {
    const { vehicle, autopilot, session } = this;
    this.settingsDueAt ??= performance.now() + SETTINGS_DUE_MS;
    if (!autopilot || session?.settings.settings || performance.now() < this.settingsDueAt) return;
    this.settingsDueAt = Infinity;
    this.desk.report({
      type: 'settings',
      vehicle: vehicle.name,
      settings: { autopilot, parameters: {} },
    });
  }

  private topics(name: string, given?: string): string[] {
    return given ? [given] : mavrosNamespaces(this.vehicle).map((one) => under(one, name));
  }

  private listenToState(): void {
    const { node, vehicle, streams } = this;
    const missing = missingInterface(STATE) ?? missingInterface(EXTENDED_STATE);
    if (missing) {
      return node
        .getLogger()
        .warn(`${vehicle.name}'s state is inferred from its fixes: ${missing}`);
    }
    subscribeToFirst(node, STATE, this.stateTopics, qos.telemetry(), (message) => {
      // A MAVROS that has just started numbers the first mode, as it has yet to learn whose that is.
      const isUnnamed = message.mode.startsWith('CMODE') && message.mode !== this.state?.mode;
      const event = isUnnamed ? undefined : stateEvent(vehicle, message);
      this.state = message;
      if (!message.connected) return;
      [this.kind, this.heardAt] = [event?.kind ?? this.kind, performance.now()];
      streams.requestMissing();
      if (event) this.desk.report(event);
      this.missSettings();
    });
    const extended = this.topics('extended_state', vehicle.topics?.extendedState);
    subscribeToFirst(node, EXTENDED_STATE, extended, qos.telemetry(), (message) => {
      const event = phaseEvent(vehicle, message.landed_state);
      streams.hear('phase');
      if (event) this.desk.report(event);
    });
  }

  private listenForRejections(uploader: Uploader): void {
    const { node } = this;
    const hear = (cause?: string): void => void (cause && uploader.hearRejection(cause));
    if (!missingInterface(TEXT)) {
      subscribeToFirst(node, TEXT, this.topics('statustext/recv'), qos.telemetry(), ({ text }) =>
        hear(rejectionInText(text)),
      );
    }
    if (!missingInterface(EVENT)) {
      subscribeToFirst(
        node,
        EVENT,
        this.topics('status_event'),
        qos.bestEffortEvents(),
        ({ px4_id }) => hear(rejectionInEvent(px4_id)),
      );
    }
  }

  private async contact(signal: AbortSignal): Promise<void> {
    const giveUpAt = performance.now() + CONTACT_MS.patience;
    const heard = (): boolean =>
      !this.state || (this.state.connected && performance.now() - this.heardAt < CONTACT_MS.fresh);
    await until(() => heard() || performance.now() > giveUpAt, signal);
    if (!heard()) throw new Error('MAVROS does not hear the vehicle');
  }
}
