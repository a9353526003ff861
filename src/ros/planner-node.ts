import { LocalFrame } from '../geo/local-frame';
import { Dispatcher } from '../mission/dispatcher';
import type { MissionEvent } from '../mission/events';
import type { Mission, Route, Vehicle } from '../mission/model';
import { topicsOf } from '../mission/stacks';
import { fixEvent, pathMessage, routeMessage, statusMessage } from './convert';
import type { Header, PathMessage, RouteMessage } from './messages';
import * as qos from './qos';
import type { Node, Publisher } from './rcl';

const TICK_MS = 50;

interface Outlet {
  route: Publisher<RouteMessage>;
  path: Publisher<PathMessage>;
}

/** Puts a dispatcher on ROS 2: messages become its events, and its routes become messages. */
export class PlannerNode {
  private readonly dispatcher: Dispatcher;
  private readonly outlets: Record<string, Outlet>;
  private readonly ticker: NodeJS.Timeout;

  constructor(
    private readonly node: Node,
    mission: Mission,
  ) {
    const status = node.createPublisher('sortie_planner/msg/FleetStatus', 'status', qos.latched());
    this.outlets = Object.fromEntries(
      mission.vehicles.map(({ name }) => [name, this.advertise(name)]),
    );
    this.dispatcher = new Dispatcher(mission, {
      route: (route, revision) => this.publish(route, revision),
      status: (fleet) => status.publish(statusMessage(fleet, this.header())),
      log: (level, message) => node.getLogger()[level](message),
    });
    node.createSubscription('sortie_planner/msg/TargetArray', 'targets', qos.events(), (message) =>
      this.handle({ type: 'targets', targets: message.targets }),
    );
    for (const vehicle of mission.vehicles) this.listenTo(vehicle);
    // On the wall clock, so that a paused simulator still gets its routes.
    this.ticker = setInterval(() => this.handle({ type: 'tick' }), TICK_MS);
  }

  async close(): Promise<void> {
    clearInterval(this.ticker);
    await this.dispatcher.close();
  }

  private advertise(name: string): Outlet {
    return {
      route: this.node.createPublisher('sortie_planner/msg/Route', `${name}/route`, qos.latched()),
      path: this.node.createPublisher('nav_msgs/msg/Path', `${name}/path`, qos.latched()),
    };
  }

  private listenTo(vehicle: Vehicle): void {
    const { node } = this;
    const { name } = vehicle;
    const { battery, fix } = topicsOf(vehicle);
    node.createSubscription('sensor_msgs/msg/BatteryState', battery, qos.telemetry(), (message) =>
      this.handle({ type: 'battery', vehicle: name, percentage: message.percentage }),
    );
    node.createSubscription('sensor_msgs/msg/NavSatFix', fix, qos.telemetry(), (message) =>
      this.handle(fixEvent(name, message)),
    );
    node.createSubscription('std_msgs/msg/String', `${name}/visited`, qos.events(), (message) =>
      this.handle({ type: 'visited', vehicle: name, id: message.data }),
    );
  }

  /** Events count from when they arrive, because vehicles' stamps are often unset or skewed. */
  private handle(event: MissionEvent): void {
    this.dispatcher.handle(event, Number(this.node.now().nanoseconds) / 1e9);
  }

  private publish(route: Route, revision: number): void {
    const { origin } = this.dispatcher;
    const outlet = this.outlets[route.vehicle];
    const header = this.header();
    outlet.route.publish(routeMessage(route, revision, header));
    outlet.path.publish(pathMessage(route, origin && new LocalFrame(origin), header));
  }

  private header(): Header {
    return { stamp: this.node.now().toMsg(), frame_id: 'map' };
  }
}
