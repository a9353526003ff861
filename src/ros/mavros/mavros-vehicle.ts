import { autopilotOf } from '../../formats/out/mission-items';
import type { VehicleEvent } from '../../mission/events';
import type { Autopilot, Vehicle } from '../../mission/model';
import { mavrosNamespaces, under } from '../../mission/stacks';
import type { StateMessage } from '../messages';
import * as qos from '../qos';
import { missingInterface, type Node } from '../rcl';
import { subscribeToFirst } from '../topics';
import { Uploader, type UploaderOptions } from '../../link/uploader';
import { MavrosLink } from './mission-link';
import { rejectionInEvent, rejectionInText } from './rejection';
import { until } from './services';
import { extendedStateEvent, stateEvent } from './state';
import { type Need, StreamRequests } from './streams';

const STATE = 'mavros_msgs/msg/State';
const EXTENDED_STATE = 'mavros_msgs/msg/ExtendedState';
const TEXT = 'mavros_msgs/msg/StatusText';
const EVENT = 'mavros_msgs/msg/StatusEvent';
/** A call begins only this soon after a message from the vehicle, and waits that long for one. */
const CONTACT_MS = { fresh: 600, patience: 3000 };

export function isBehindMavros({ stack, upload }: Vehicle): boolean {
  return stack === 'mavros' || upload === 'mavros';
}

/** All that passes between the node and one vehicle's MAVROS, but for its battery and fixes. */
export class MavrosVehicle {
  readonly uploader?: Uploader;
  private readonly streams: StreamRequests;
  private readonly closed = new AbortController();
  private readonly stateTopics: string[];
  private state?: StateMessage;
  private kind?: Autopilot;
  private heardAt = -Infinity;

  constructor(
    private readonly node: Node,
    private readonly vehicle: Vehicle,
    private readonly report: (event: VehicleEvent) => void,
    entryInto: UploaderOptions['entryInto'],
  ) {
    const needs: Need[] = vehicle.stack === 'mavros' ? ['battery', 'fix', 'phase'] : ['phase'];
    this.streams = new StreamRequests(node, vehicle, needs, this.closed.signal);
    this.stateTopics = this.topics('state', vehicle.topics?.state);
    this.listenToState();
    if (!vehicle.upload) return;
    const uploader = (this.uploader = new Uploader({
      vehicle,
      link: new MavrosLink(
        node,
        vehicle,
        () => this.autopilot,
        (signal) => this.contact(signal),
        (index) => this.uploader?.hearCurrent(index),
      ),
      autopilot: () => this.autopilot,
      report,
      entryInto,
      now: () => Number(node.now().nanoseconds) / 1e9,
    }));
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
      const event = stateEvent(vehicle, (this.state = message));
      if (!message.connected) return;
      [this.kind, this.heardAt] = [event?.kind ?? this.kind, performance.now()];
      streams.requestMissing();
      if (event) this.report(event);
    });
    const extended = this.topics('extended_state', vehicle.topics?.extendedState);
    subscribeToFirst(node, EXTENDED_STATE, extended, qos.telemetry(), (message) => {
      const event = extendedStateEvent(vehicle, message);
      streams.hear('phase');
      if (event) this.report(event);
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
