// The waypoints of a route: round the geofence and over the terrain.
import { type EastNorth, offset, type Position } from '../geo/geodesic';
import type { Target, Waypoint } from '../mission/model';
import { type Path, pathBetween } from './path';
import type { PlanningState } from './planning-state';
import { layerAt, startAltitude } from './terrain/altitudes';
import type { Ground, GroundFault } from './terrain/ground';
import { type Profile, profileOf } from './terrain/profile';

/** A waypoint, and the geodesic that leads to it. */
export interface Step {
  waypoint: Waypoint;
  stretch: EastNorth;
  /** The metres that it gains on the way. */
  rise: number;
}

/** The last profile of each path, for the two elevations that it was made for. */
const profiles = new WeakMap<Path, Profile & { ends: [number, number] }>();

export function waypointAt(kind: Waypoint['kind'], place: Position, altitude: number): Waypoint {
  const { latitude, longitude } = place;
  return { kind, targetId: '', latitude, longitude, altitude, dwell: 0 };
}

function profileBetween(
  state: PlanningState,
  ground: Ground,
  [from, to]: [Position, Position],
  altitude: number,
): Profile {
  const { homeElevation = 0 } = state;
  const path = pathBetween(state, from, to);
  const ends: [number, number] = [homeElevation + altitude, homeElevation + layerAt(state, to)];
  const known = profiles.get(path);
  if (known?.ends[0] === ends[0] && known.ends[1] === ends[1]) return known;
  const profile = { ends, ...profileOf(ground, [from, to], path, ends) };
  profiles.set(path, profile);
  return profile;
}

function altitudeAt(state: PlanningState, place: Position): number {
  return place === state.position ? startAltitude(state) : layerAt(state, place);
}

/** From one stop to the next, all as `via` waypoints. */
export function stepsBetween(
  state: PlanningState,
  from: Position,
  to: Position,
  altitude = altitudeAt(state, from),
): Step[] {
  const { ground, homeElevation = 0, vehicle } = state;
  if (!ground) {
    const { via, stretches } = pathBetween(state, from, to);
    return stretches.map((stretch, at) => ({
      waypoint: waypointAt('via', via[at] ?? to, vehicle.altitude),
      stretch,
      rise: 0,
    }));
  }
  let last = altitude;
  return profileBetween(state, ground, [from, to], altitude).points.map(
    ({ place, elevation, stretch }) => {
      const waypoint = waypointAt('via', place, elevation - homeElevation);
      const rise = waypoint.altitude - last;
      last = waypoint.altitude;
      return { waypoint, stretch, rise };
    },
  );
}

/** What is wrong with the ground between two stops, if anything is. */
export function groundFault(
  state: PlanningState,
  from: Position,
  to: Position,
): GroundFault | undefined {
  return (
    state.ground && profileBetween(state, state.ground, [from, to], altitudeAt(state, from)).fault
  );
}

export function stepsThrough(state: PlanningState, targets: Target[]): Step[] {
  const { home, lead, wait, settleS = 0 } = state;
  const steps: Step[] = [];
  let [from, altitude] = [state.position, startAltitude(state)];
  const stopAt = (place: Position, kind: Waypoint['kind'], dwell = 0, targetId = ''): void => {
    for (const step of stepsBetween(state, from, place, altitude)) steps.push(step);
    const { waypoint } = steps[steps.length - 1];
    [waypoint.kind, waypoint.dwell, waypoint.targetId] = [kind, dwell, targetId];
    [from, altitude] = [place, waypoint.altitude];
  };
  for (const corner of lead ?? []) {
    const waypoint = waypointAt('via', corner, corner.altitude);
    steps.push({ waypoint, stretch: offset(from, corner), rise: corner.altitude - altitude });
    [from, altitude] = [corner, corner.altitude];
  }
  for (let index = 0; index <= targets.length; index++) {
    const target = targets.at(index);
    if (wait?.before === index) stopAt(wait.place, 'via', wait.seconds);
    if (target) stopAt(target, 'target', target.dwell + settleS, target.id);
    else stopAt(home, 'home');
  }
  return steps;
}

/** The steps of a route that has been made. */
export function stepsAlong(waypoints: Waypoint[]): Step[] {
  return waypoints.slice(1).map((waypoint, at) => ({
    waypoint,
    stretch: offset(waypoints[at], waypoint),
    rise: waypoint.altitude - waypoints[at].altitude,
  }));
}
