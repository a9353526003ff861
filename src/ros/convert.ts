// Between the mission's types and ROS messages.
import type { Wind } from '../energy/airframe';
import type { LocalFrame } from '../geo/local-frame';
import type { BatteryEvent, FixEvent, WindEvent } from '../mission/events';
import type { Route, RouteStatus, Target, Waypoint } from '../mission/model';
import type { Schedule } from '../mission/schedule';
import type {
  BatteryStateMessage,
  Header,
  NavSatFixMessage,
  PathMessage,
  RouteMessage,
  ScheduleMessage,
  TaskMessage,
  Vector3,
  WaypointMessage,
} from './messages';

// In the order of the constants in Waypoint.msg and Route.msg.
const KINDS: Waypoint['kind'][] = ['start', 'target', 'via', 'home'];
export const STATUSES: RouteStatus[] = ['planned', 'idle', 'returning', 'stranded', 'unavailable'];

const [STATUS_NO_FIX, STATUS_FIX] = [-1, 0];

export function batteryEvent(vehicle: string, message: BatteryStateMessage): BatteryEvent {
  const { percentage, voltage, current, present, location, header } = message;
  return {
    type: 'battery',
    vehicle,
    percentage,
    voltage,
    current,
    present,
    location,
    frameId: header.frame_id,
  };
}

export function batteryMessage(event: BatteryEvent): BatteryStateMessage {
  const {
    percentage,
    voltage = NaN,
    current = NaN,
    present = true,
    location = '',
    frameId = '',
  } = event;
  return { header: { frame_id: frameId }, percentage, voltage, current, present, location };
}

export function windEvent({ x, y }: Vector3): WindEvent {
  return { type: 'wind', wind: { east: x, north: y } };
}

export function windVector({ east, north }: Wind): Vector3 {
  return { x: east, y: north, z: 0 };
}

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

export function taskMessage({
  notBefore = 0,
  deadline = 0,
  required = false,
  needs = [],
  ...plain
}: Target): TaskMessage {
  return { ...plain, not_before: notBefore, deadline, required, needs };
}

export function scheduleMessage(schedule: Schedule, header: Header): ScheduleMessage {
  return {
    header,
    now_s: schedule.nowS,
    start_time: schedule.startTime,
    end_by: schedule.endBy ?? Infinity,
    sorties: schedule.sorties.map(({ swap, startS, endS, visits, ...rest }) => ({
      ...rest,
      swap_start_s: swap?.startS ?? NaN,
      swap_end_s: swap?.endS ?? NaN,
      start_s: startS,
      end_s: endS,
      target_ids: visits.map(({ id }) => id),
      arrivals_s: visits.map(({ arrivalS }) => arrivalS),
    })),
    at_risk: schedule.atRisk.map(({ id }) => id),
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
