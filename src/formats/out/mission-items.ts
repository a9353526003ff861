// A route as the MAVLink mission that flies it, for files and uploads alike.
import type { Position } from '../../geo/geodesic';
import type { Autopilot, Point, Route, Vehicle } from '../../mission/model';

export type { Autopilot };

export const FRAME = { aboveSea: 0, nowhere: 2, aboveHome: 3 } as const;
export const COMMAND = { waypoint: 16, land: 21, takeOff: 22, changeSpeed: 178 } as const;

const GROUND_SPEED = 1;
const SAME_THROTTLE = -1;
/** ArduPilot stores whole centimetres, and takes an altitude of 0 for "keep the last one". */
const NEAREST_TO_ZERO_M = 0.05;

export interface MissionItem extends Position {
  frame: number;
  command: number;
  params: [number, number, number, number];
  altitude: number;
}

export function autopilotOf({ autopilot, stack }: Pick<Vehicle, 'autopilot' | 'stack'>): Autopilot {
  return autopilot ?? (stack === 'ardupilot_dds' ? 'ardupilot' : 'px4');
}

/** Item 0 of a `.waypoints` file and of an ArduPilot mission. It is never flown to. */
export function homeItem({ latitude, longitude }: Position): MissionItem {
  const place = { latitude, longitude, altitude: 0 };
  return { frame: FRAME.aboveSea, command: COMMAND.waypoint, params: [0, 0, 0, 0], ...place };
}

function speedItem(speed: number): MissionItem {
  return {
    frame: FRAME.nowhere,
    command: COMMAND.changeSpeed,
    params: [GROUND_SPEED, speed, SAME_THROTTLE, 0],
    latitude: 0,
    longitude: 0,
    altitude: 0,
  };
}

/**
 * What the vehicle is to do, without `homeItem`; nothing if it stays on the ground. The way home is
 * spelt out, because an autopilot's own return flies straight through the geofence.
 */
export function missionItems(route: Route, autopilot: Autopilot, airborne: boolean): MissionItem[] {
  if (route.waypoints.length === 0) return [];
  const [start, ...ahead] = route.waypoints;
  const home = ahead.at(-1) ?? start;
  // PX4 would take a yaw of 0 for north.
  const anyYaw = autopilot === 'px4' ? NaN : 0;
  // ArduCopter takes no radius from a mission.
  const radiusOf = (command: number): number =>
    autopilot === 'px4' && command === COMMAND.waypoint ? (route.waypointRadius ?? 0) : 0;
  const item = (command: number, place: Position, altitude: number, hold = 0): MissionItem => ({
    frame: FRAME.aboveHome,
    command,
    // ArduPilot keeps whole seconds, and a hold that is cut short is no visit.
    params: [autopilot === 'ardupilot' ? Math.ceil(hold) : hold, radiusOf(command), 0, anyYaw],
    latitude: place.latitude,
    longitude: place.longitude,
    altitude,
  });
  const altitudeOf = ({ altitude }: Point): number =>
    autopilot === 'ardupilot' && Math.abs(altitude) < NEAREST_TO_ZERO_M
      ? NEAREST_TO_ZERO_M
      : altitude;
  const items = ahead.flatMap((one, at) => [
    ...(at === 0 || one.speed !== ahead[at - 1].speed ? [speedItem(one.speed ?? route.speed)] : []),
    item(COMMAND.waypoint, one, altitudeOf(one), one.dwell),
  ]);
  return [
    ...(airborne ? [] : [item(COMMAND.takeOff, start, altitudeOf(start))]),
    ...items,
    item(COMMAND.land, home, 0),
  ];
}
