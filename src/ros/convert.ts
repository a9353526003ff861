// Between the mission's types and ROS messages.
import type { LocalFrame } from '../geo/local-frame';
import type { FixEvent } from '../mission/events';
import type { Route, RouteStatus, Waypoint } from '../mission/model';
import type { FleetStatus } from '../mission/status';
import type {
  FleetStatusMessage,
  Header,
  NavSatFixMessage,
  PathMessage,
  RouteMessage,
  WaypointMessage,
} from './messages';

// In the order of the constants in Waypoint.msg and Route.msg.
const KINDS: Waypoint['kind'][] = ['start', 'target', 'via', 'home'];
const STATUSES: RouteStatus[] = ['planned', 'idle', 'returning', 'stranded', 'unavailable'];

const [STATUS_NO_FIX, STATUS_FIX] = [-1, 0];

export function fixEvent(vehicle: string, message: NavSatFixMessage): FixEvent {
  const { latitude, longitude, altitude } = message;
  const valid = message.status.status >= STATUS_FIX;
  return { type: 'fix', vehicle, latitude, longitude, altitude, valid };
}

export function fixMessage({ latitude, longitude, altitude, valid }: FixEvent): NavSatFixMessage {
  return { status: { status: valid ? STATUS_FIX : STATUS_NO_FIX }, latitude, longitude, altitude };
}

export function waypointOf({ kind, target_id, ...place }: WaypointMessage): Waypoint {
  return { kind: KINDS[kind], targetId: target_id, ...place };
}

function waypointMessage(waypoint: Waypoint): WaypointMessage {
  const { kind, targetId, latitude, longitude, altitude, dwell } = waypoint;
  return { kind: KINDS.indexOf(kind), target_id: targetId, latitude, longitude, altitude, dwell };
}

export function routeMessage(route: Route, revision: number, header: Header): RouteMessage {
  return {
    header,
    vehicle: route.vehicle,
    revision,
    status: STATUSES.indexOf(route.status),
    speed: route.speed,
    waypoints: route.waypoints.map(waypointMessage),
    distance_m: route.distanceM,
    duration_s: route.durationS,
    energy_wh: route.energyWh,
    available_wh: route.availableWh,
  };
}

/** There is no frame while no home is known, and until then no route has waypoints. */
export function pathMessage(
  route: Route,
  frame: LocalFrame | undefined,
  header: Header,
): PathMessage {
  if (!frame) return { header, poses: [] };
  const poses = route.waypoints.map((waypoint) => {
    const { east, north } = frame.toLocal(waypoint);
    const position = { x: east, y: north, z: waypoint.altitude };
    return { header, pose: { position, orientation: { x: 0, y: 0, z: 0, w: 1 } } };
  });
  return { header, poses };
}

export function statusMessage(status: FleetStatus, header: Header): FleetStatusMessage {
  return {
    header,
    vehicles: status.vehicles.map((vehicle) => ({
      name: vehicle.name,
      status: STATUSES.indexOf(vehicle.status),
      revision: vehicle.revision,
      airborne: vehicle.airborne,
      charge: vehicle.charge,
      landing_charge: vehicle.landingCharge,
      targets_left: vehicle.targetsLeft,
      targets_visited: vehicle.targetsVisited,
      reward_collected: vehicle.rewardCollected,
    })),
    targets_open: status.targetsOpen,
    targets_planned: status.targetsPlanned,
    targets_visited: status.targetsVisited,
    reward_planned: status.rewardPlanned,
    reward_collected: status.rewardCollected,
  };
}
