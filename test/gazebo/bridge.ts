// Gazebo's side of the planner's topics.
import type { EventEmitter } from 'node:events';
import { batteryMessage, fixMessage, waypointOf, windVector } from '../../src/ros/convert';
import type { FleetStatusMessage, RouteMessage } from '../../src/ros/messages';
import * as qos from '../../src/ros/qos';
import type { Node } from '../../src/ros/rcl';
import { advertise, subscribe } from '../../src/ros/topics';
import { Follower } from './follower';
import type { Frame, State } from './gazebo';
import { announcementOf, GROUND_ALTITUDE_M, positionOf, type Scenario } from './scenario';

export class Bridge {
  readonly followers: Follower[] = [];
  /** Every route, in the order heard. */
  readonly routes: RouteMessage[] = [];
  status?: FleetStatusMessage;
  private readonly senders: ((frame: Frame) => void)[] = [];

  constructor(
    private readonly node: Node,
    { vehicles, targets }: Scenario,
    news: EventEmitter,
  ) {
    const clock = advertise(node, 'rosgraph_msgs/msg/Clock', '/clock', qos.events());
    const air = advertise(node, 'geometry_msgs/msg/Vector3Stamped', 'wind', qos.telemetry());
    const detector = advertise(node, 'sortie_planner/msg/TargetArray', 'targets', qos.events());
    this.senders.push(({ time, wind }) => {
      clock({ clock: { sec: Math.floor(time), nanosec: Math.floor((time % 1) * 1e9) } });
      air({ vector: windVector(wind) });
      const seen = targets.filter(({ appears = Infinity }) => appears <= time);
      if (seen.length > 0) detector({ targets: seen.map(announcementOf) });
    });
    for (const [index, { name }] of vehicles.entries()) {
      const report = this.connect(name);
      this.senders.push((frame) => report(frame.vehicles[index]));
    }
    subscribe(node, 'sortie_planner/msg/FleetStatus', 'status', qos.latched(), (status) => {
      this.status = status;
      news.emit('news');
    });
  }

  send(frame: Frame): void {
    for (const send of this.senders) send(frame);
  }

  /** There is no `visited`: the planner has to see visits from the fixes. */
  private connect(vehicle: string): (state: State) => void {
    const { node } = this;
    const follower = new Follower();
    this.followers.push(follower);
    subscribe(node, 'sortie_planner/msg/Route', `${vehicle}/route`, qos.latched(), (route) => {
      this.routes.push(route);
      follower.follow(route.waypoints.map(waypointOf), route.speed);
    });
    const telemetry = qos.telemetry();
    const fix = advertise(node, 'sensor_msgs/msg/NavSatFix', `${vehicle}/fix`, telemetry);
    const pack = advertise(node, 'sensor_msgs/msg/BatteryState', `${vehicle}/battery`, telemetry);
    return (state) => {
      const altitude = GROUND_ALTITUDE_M + state.up;
      fix(fixMessage({ type: 'fix', vehicle, ...positionOf(state), altitude, valid: true }));
      pack(batteryMessage({ type: 'battery', vehicle, percentage: state.charge }));
    };
  }
}
