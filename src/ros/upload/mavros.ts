// MAVROS's mission services, as a link to an autopilot.
import { setTimeout as delay } from 'node:timers/promises';
import type { MissionItem } from '../../formats/out/mission-items';
import type { Vehicle } from '../../mission/model';
import { type Client, isSourced, type Node, rcl } from '../rcl';
import type { Link } from './link';

const SERVICES = {
  push: 'mavros_msgs/srv/WaypointPush',
  set_current: 'mavros_msgs/srv/WaypointSetCurrent',
  clear: 'mavros_msgs/srv/WaypointClear',
};
const LOOK_EVERY_MS = 50;

type Service = keyof typeof SERVICES;

interface Reply {
  success: boolean;
  /** Sic. */
  wp_transfered?: number;
}

/** Throws if some vehicle uploads and cannot, because none of its routes would ever count. */
export function checkMavros(vehicles: readonly Vehicle[]): void {
  const uploading = vehicles.find(({ upload }) => upload === 'mavros');
  if (!uploading) return;
  const refusal = `the node cannot start: ${uploading.name} has "upload: mavros", but mavros_msgs`;
  const rebuild = 'run `npm run setup` or `colcon build` again';
  if (!isSourced('mavros_msgs')) {
    const name = `ros-${process.env.ROS_DISTRO ?? 'DISTRO'}-mavros-msgs`;
    throw new Error(`${refusal} is not installed. Install ${name}, and ${rebuild}.`);
  }
  try {
    for (const type of Object.values(SERVICES)) rcl().require(type);
  } catch (cause) {
    throw new Error(`${refusal} was not there when Sortie was built: ${rebuild}.`, { cause });
  }
}

function waypointMessage(item: MissionItem, isCurrent: boolean): object {
  const [param1, param2, param3, param4] = item.params;
  return {
    frame: item.frame,
    command: item.command,
    is_current: isCurrent,
    autocontinue: true,
    param1,
    param2,
    param3,
    param4,
    x_lat: item.latitude,
    y_long: item.longitude,
    z_alt: item.altitude,
  };
}

/** A request to a service that has not been discovered is lost without a word. */
async function discovered(client: Client, signal: AbortSignal): Promise<void> {
  while (!client.isServiceServerAvailable()) await delay(LOOK_EVERY_MS, undefined, { signal });
}

/** MAVROS runs under the vehicle's name, as it does for its telemetry. */
export class MavrosLink implements Link {
  private readonly clients: Record<Service, Client>;

  constructor(node: Node, vehicle: string) {
    const client = (service: Service): Client =>
      node.createClient(SERVICES[service], `${vehicle}/mission/${service}`);
    this.clients = {
      push: client('push'),
      set_current: client('set_current'),
      clear: client('clear'),
    };
  }

  open(signal: AbortSignal): Promise<void> {
    return discovered(this.clients.push, signal);
  }

  async push(items: MissionItem[], current: number, signal: AbortSignal): Promise<void> {
    const waypoints = items.map((item, index) => waypointMessage(item, index === current));
    const { wp_transfered: taken } = await this.call('push', { start_index: 0, waypoints }, signal);
    if (taken !== items.length) throw new Error(`only ${taken} of ${items.length} items arrived`);
  }

  async setCurrent(index: number, signal: AbortSignal): Promise<void> {
    await this.call('set_current', { wp_seq: index }, signal);
  }

  async clear(signal: AbortSignal): Promise<void> {
    await this.call('clear', {}, signal);
  }

  private async call(service: Service, request: object, signal: AbortSignal): Promise<Reply> {
    const client = this.clients[service];
    await discovered(client, signal);
    const reply = (await client.sendRequestAsync(request, { signal })) as Reply;
    if (reply.success) return reply;
    throw new Error(
      `mission/${service} failed: MAVROS is busy, or the autopilot refused or is silent`,
    );
  }
}
