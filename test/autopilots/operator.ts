import type { Wind } from '../../src/energy/airframe';
import type { Target } from '../../src/mission/model';
import type { FleetStatusMessage, RouteMessage } from '../../src/ros/messages';
import * as qos from '../../src/ros/qos';
import { type Node, startNode, stopRos } from '../../src/ros/rcl';
import { CODES } from '../../src/ros/status-message';
import { advertise, subscribe } from '../../src/ros/topics';

export const NAMES = ['alpha', 'bravo'];
const SERVICES = ['recall', 'resume', 'bravo/recall', 'bravo/resume'] as const;

/** The planner's topics and services, and the clock that it follows. */
export class Operator {
  status?: FleetStatusMessage;
  /** Each with its vehicle's own time when it came. Two simulators do not keep in step. */
  routes: (RouteMessage & { time: number })[] = [];
  /** On the clock that the node follows. */
  missionStart = NaN;
  timeOf: (vehicle: string) => number = () => 0;
  /** The last words of every alarm that has been raised. */
  readonly alarms = new Map<string, string>();
  private readonly clock;
  private readonly targets;
  private readonly wind;
  private readonly services;

  private constructor(node: Node) {
    this.clock = advertise(node, 'rosgraph_msgs/msg/Clock', '/clock', qos.standard());
    this.targets = advertise(node, 'sortie_planner/msg/TargetArray', 'targets', qos.events());
    this.wind = advertise(node, 'geometry_msgs/msg/Vector3Stamped', 'wind', qos.standard());
    const client = (name: string) => node.createClient('std_srvs/srv/Trigger', name);
    this.services = Object.fromEntries(SERVICES.map((name) => [name, client(name)]));
    subscribe(node, 'sortie_planner/msg/FleetStatus', 'status', qos.latched(), (status) => {
      this.status = status;
      for (const { code, message } of status.alarms) {
        this.alarms.set(Object.entries(CODES).find((entry) => entry[1] === code)![0], message);
      }
    });
    subscribe(
      node,
      'sortie_planner/msg/Schedule',
      'schedule',
      qos.latched(),
      ({ header, now_s }) => {
        this.missionStart = header.stamp.sec + header.stamp.nanosec / 1e9 - now_s;
      },
    );
    for (const name of NAMES) {
      subscribe(node, 'sortie_planner/msg/Route', `${name}/route`, qos.latched(), (route) =>
        this.routes.push({ ...route, time: this.timeOf(name) }),
      );
    }
    node.spin();
  }

  static async start() {
    return new Operator(await startNode('operator', []));
  }

  route(name: string) {
    return this.routes.findLast(({ vehicle }) => vehicle === name);
  }

  isRaised(code: keyof typeof CODES) {
    return this.status?.alarms.some((alarm) => alarm.code === CODES[code]);
  }

  forget() {
    [this.status, this.routes] = [undefined, []];
    this.alarms.clear();
  }

  tell(time: number) {
    this.clock({ clock: { sec: Math.floor(time), nanosec: Math.round((time % 1) * 1e3) * 1e6 } });
  }

  reportWind({ east, north }: Wind) {
    this.wind({ vector: { x: east, y: north, z: 0 } });
  }

  announce(targets: Target[]) {
    this.targets({ targets });
  }

  call(service: (typeof SERVICES)[number]) {
    return this.services[service].sendRequestAsync({}, { signal: AbortSignal.timeout(10_000) });
  }

  close() {
    stopRos();
  }
}
