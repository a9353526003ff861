import type { Position } from '../geo/geodesic';
import { LocalFrame } from '../geo/local-frame';
import type { Route, Vehicle } from '../mission/model';
import type { FleetStatus } from '../mission/status';
import { ownTurn } from '../slices';
import { pathMessage, routeMessage, scheduleMessage } from './convert';
import { diagnosticsMessage } from './diagnostics';
import type { Header } from './messages';
import * as qos from './qos';
import type { Node } from './rcl';
import { statusMessage } from './status-message';
import { advertise, type Publish } from './topics';

/** The dispatcher reports once a second of its own clock, which a simulator may slow or stop. */
const REPEAT_STATUS_MS = 1200;

interface VehicleOutlets {
  route: Publish<'sortie_planner/msg/Route'>;
  path: Publish<'nav_msgs/msg/Path'>;
}

/** Everything that the planner publishes. Routes leave at once, and what only shows them waits. */
export class Publishers {
  private readonly vehicles = new Map<string, VehicleOutlets>();
  private readonly status: Publish<'sortie_planner/msg/FleetStatus'>;
  private readonly schedule: Publish<'sortie_planner/msg/Schedule'>;
  private readonly diagnostics: Publish<'diagnostic_msgs/msg/DiagnosticArray'>;
  /** By topic, so that a newer message replaces one that has not left. */
  private readonly waiting = new Map<object, () => void>();
  private repeat?: NodeJS.Timeout;

  constructor(
    private readonly node: Node,
    vehicles: readonly Vehicle[],
  ) {
    for (const { name } of vehicles) {
      this.vehicles.set(name, {
        route: advertise(node, 'sortie_planner/msg/Route', `${name}/route`, qos.latched()),
        path: advertise(node, 'nav_msgs/msg/Path', `${name}/path`, qos.latched()),
      });
    }
    this.status = advertise(node, 'sortie_planner/msg/FleetStatus', 'status', qos.latched());
    this.schedule = advertise(node, 'sortie_planner/msg/Schedule', 'schedule', qos.latched());
    this.diagnostics = advertise(
      node,
      'diagnostic_msgs/msg/DiagnosticArray',
      '/diagnostics',
      qos.standard(),
    );
  }

  sendRoute(route: Route, revision: number, origin: Position | undefined): void {
    const publishers = this.vehicles.get(route.vehicle)!;
    const header = this.header();
    publishers.route(routeMessage(route, revision, header));
    this.later(publishers.path, () => pathMessage(route, origin && new LocalFrame(origin), header));
  }

  /** `look` is called once for all the changes of a moment, as a status takes long to work out. */
  sendStatus(look: () => FleetStatus): void {
    const name = this.node.getFullyQualifiedName();
    this.enqueue(this, () => {
      // `unplanned` and `schedule` are worked out when they are read, and must agree with the rest.
      const [status, header] = [{ ...look() }, this.header()];
      const { schedule } = status;
      this.later(this.status, () => statusMessage(status, header));
      if (schedule) this.later(this.schedule, () => scheduleMessage(schedule, header));
      this.later(this.diagnostics, () => diagnosticsMessage(status, name, header));
    });
    clearTimeout(this.repeat);
    this.repeat = setTimeout(() => this.sendStatus(look), REPEAT_STATUS_MS);
  }

  /** Drops what has not left. */
  close(): void {
    clearTimeout(this.repeat);
    this.waiting.clear();
  }

  private later<Message>(publish: (message: Message) => void, compose: () => Message): void {
    this.enqueue(publish, () => publish(compose()));
  }

  private enqueue(key: object, send: () => void): void {
    if (this.waiting.size === 0) void this.sendWaiting();
    this.waiting.set(key, send);
  }

  /** One message for each turn of the event loop, so that telemetry gets in between. */
  private async sendWaiting(): Promise<void> {
    do {
      await ownTurn();
      const [[topic, send] = []] = this.waiting;
      send?.();
      if (topic) this.waiting.delete(topic);
    } while (this.waiting.size > 0);
  }

  private header(): Header {
    return { stamp: this.node.now().toMsg(), frame_id: 'map' };
  }
}
