// MAVROS's mission services, as a link to an autopilot.
import { setTimeout as delay } from 'node:timers/promises';
import type { MissionItem } from '../../formats/out/mission-items';
import type { Autopilot, Vehicle } from '../../mission/model';
import { mavrosNamespaces, under } from '../../mission/stacks';
import type { MavrosWaypointMessage, Messages } from '../messages';
import * as qos from '../qos';
import { isSourced, missingInterface, type Node } from '../rcl';
import { subscribeToFirst } from '../topics';
import type { HeldMission, Link } from '../../link/link';
import { MavrosService, until } from './services';

const SERVICES = {
  push: 'WaypointPush',
  pull: 'WaypointPull',
  set_current: 'WaypointSetCurrent',
  clear: 'WaypointClear',
};
const LIST = 'mavros_msgs/msg/WaypointList';
/** The services of one node are all discovered within this. */
const DISCOVERY_MS = 2000;
/** The list that a pull has read is published beside its reply, and may be this much behind it. */
const LIST_LAG_MS = 60;
/** An autopilot has reported its new current item within this. A speed item is passed at once. */
const REPORT_MS = 2500;

type Service = keyof typeof SERVICES;

interface Reply {
  success: boolean;
  /** Sic. */
  wp_transfered?: number;
  wp_received?: number;
}

/** Throws if some vehicle uploads and cannot, because none of its routes would ever count. */
export function checkMavros(vehicles: readonly Vehicle[]): void {
  const uploading = vehicles.find(({ upload }) => upload === 'mavros');
  const missing = uploading && missingInterface(`mavros_msgs/srv/${SERVICES.push}`);
  if (!missing) return;
  const name = `ros-${process.env.ROS_DISTRO ?? 'DISTRO'}-mavros-msgs`;
  const cure = `. Install ${name}, and run \`npm run setup\` or \`colcon build\` again`;
  const cause = `${missing}${isSourced('mavros_msgs') ? '' : cure}`;
  throw new Error(`the node cannot start: ${uploading.name} has "upload: mavros", but ${cause}.`);
}

function waypointMessage(item: MissionItem, isCurrent: boolean): MavrosWaypointMessage {
  const [param1, param2, param3, param4] = item.params;
  return {
    frame: item.frame,
    command: item.command,
    is_current: isCurrent,
    autocontinue: true,
    ...{ param1, param2, param3, param4 },
    ...{ x_lat: item.latitude, y_long: item.longitude, z_alt: item.altitude },
  };
}

/**
 * PX4 flags each item that is current as it is read, and `current_seq` may be from its last mission.
 * ArduCopter 4.6 flags the items whose command number equals its index, so its flags mean nothing.
 * Nor does an index of 0, which MAVROS gives until it has heard another.
 */
export function heldMissionOf(
  { waypoints, current_seq }: Messages[typeof LIST],
  autopilot?: Autopilot,
): HeldMission {
  const flagged = waypoints.findLastIndex(({ is_current }) => is_current);
  const ofPx4 = flagged >= 0 ? flagged : current_seq;
  return {
    items: waypoints.map((one) => ({
      frame: one.frame,
      command: one.command,
      params: [one.param1, one.param2, one.param3, one.param4],
      ...{ latitude: one.x_lat, longitude: one.y_long, altitude: one.z_alt },
    })),
    current: autopilot === 'px4' ? ofPx4 : current_seq || undefined,
  };
}

interface Surroundings {
  autopilot(): Autopilot | undefined;
  /** Resolves when the vehicle is being heard. A call begun in an outage blocks for 30 s. */
  contact(signal: AbortSignal): Promise<void>;
  /** Resolves once its settings have been read, or have been waited for in vain. */
  settled(signal: AbortSignal): Promise<void>;
  hearCurrent(index: number): void;
  /** The way past MAVROS's plugins, while there is one. */
  direct(): Link | undefined;
}

export class MavrosLink implements Link {
  private readonly services: Record<Service, MavrosService<Reply>>;
  private list?: Messages[typeof LIST];
  private unreadable = false;

  constructor(
    private readonly node: Node,
    private readonly vehicle: Vehicle,
    private readonly around: Surroundings,
  ) {
    const service = (name: Service): MavrosService<Reply> =>
      new MavrosService(node, vehicle, `mission/${name}`, SERVICES[name]);
    this.services = {
      push: service('push'),
      pull: service('pull'),
      set_current: service('set_current'),
      clear: service('clear'),
    };
    if (missingInterface(LIST)) return;
    const topics = mavrosNamespaces(vehicle).map((one) => under(one, 'mission/waypoints'));
    subscribeToFirst(node, LIST, topics, qos.latched(), (list) => {
      this.list = list;
      around.hearCurrent(heldMissionOf(list, around.autopilot()).current ?? list.current_seq);
    });
  }

  /** MAVROS's own partial push names one item too many, for which ArduPilot then waits in vain. */
  get write(): Link['write'] {
    return this.around.direct()?.write;
  }

  get readPart(): Link['readPart'] {
    return this.around.direct()?.readPart;
  }

  get pushFence(): Link['pushFence'] {
    return this.around.direct()?.pushFence;
  }

  async open(signal: AbortSignal): Promise<void> {
    await until(() => this.services.push.available, signal);
    await this.around.settled(signal);
  }

  async read(signal: AbortSignal): Promise<HeldMission | undefined> {
    if (!(await this.canRead(signal))) return undefined;
    const before = this.list;
    const { wp_received: count } = await this.call('pull', {}, signal);
    await delay(LIST_LAG_MS, undefined, { signal });
    await until(() => this.list !== before && this.list?.waypoints.length === count, signal);
    return this.list && heldMissionOf(this.list, this.around.autopilot());
  }

  async push(items: MissionItem[], current: number, signal: AbortSignal): Promise<void> {
    const waypoints = items.map((item, index) => waypointMessage(item, index === current));
    const { wp_transfered: taken } = await this.call('push', { start_index: 0, waypoints }, signal);
    if (taken !== items.length) throw new Error(`only ${taken} of ${items.length} items arrived`);
  }

  async setCurrent(index: number, signal: AbortSignal): Promise<void> {
    await this.call('set_current', { wp_seq: index }, signal);
    // MAVROS takes any report of the current item for the answer, and hears none during a reading.
    const giveUpAt = performance.now() + REPORT_MS;
    const isThere = (): boolean => !this.list || [0, 1].includes(this.list.current_seq - index);
    await until(() => isThere() || performance.now() > giveUpAt, signal);
  }

  async clear(signal: AbortSignal): Promise<void> {
    await this.call('clear', {}, signal);
  }

  /** MAVROS always can. A bridge of the user's own may offer only the other three services. */
  private async canRead(signal: AbortSignal): Promise<boolean> {
    const { pull, push } = this.services;
    const giveUpAt = performance.now() + (this.unreadable ? 0 : DISCOVERY_MS);
    await until(() => pull.available || (push.available && performance.now() >= giveUpAt), signal);
    if (!pull.available && !this.unreadable) {
      const words = 'has no mission/pull, so its uploads are not read back';
      this.node.getLogger().warn(`${this.vehicle.name} ${words}`);
    }
    this.unreadable = !pull.available;
    return pull.available;
  }

  private async call(service: Service, request: object, signal: AbortSignal): Promise<Reply> {
    await this.around.contact(signal);
    const reply = await this.services[service].call(request, signal);
    if (reply.success) return reply;
    throw new Error(
      `mission/${service} failed: MAVROS is busy, or the autopilot refused or is silent`,
    );
  }
}
