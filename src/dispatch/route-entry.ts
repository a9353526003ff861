import { metresBetween } from '../geo/geodesic';
import type { Waypoint } from '../mission/model';
import { altitudesAt, isLow, MARGIN_M, zoneTest } from './first-corner';
import type { FleetMember } from './fleet-member';
import { stopsTooLow } from './ground-check';
import { placesAhead } from './places-ahead';

/**
 * How many of a route's waypoints, after its start, a vehicle has left behind since it was made.
 * Nothing if it cannot safely take the route up within `seconds`.
 */
export function passedWaypoints(
  waypoints: Waypoint[],
  member: FleetMember,
  seconds: number,
  isOpen: (id: string) => boolean,
): number | undefined {
  const { planningState: state } = member;
  if (!state?.airborne || waypoints.length === 0) return 0;
  // A transfer that is tried again begins at another place than the route was made for.
  if (member.state === 'following' && stopsTooLow(member, state)) return undefined;
  const ahead = waypoints.slice(1);
  const places = state.airspace || state.ground ? placesAhead(member, state, seconds) : [];
  const isPastZones = zoneTest(state, waypoints, places);
  const isClear = (goal: Waypoint): boolean =>
    isPastZones(goal) &&
    (!state.ground || altitudesAt(state, places, goal, MARGIN_M.entering).least <= goal.altitude);
  // Its first corner may be there for it to climb at.
  const isAbove = !!state.ground && ahead[0].altitude > state.height + MARGIN_M.making;
  if (isLow(state)) return isClear(ahead[0]) ? 0 : undefined;
  const stop = ahead.findIndex(
    ({ kind, targetId, dwell }) =>
      kind === 'home' || (kind === 'target' ? isOpen(targetId) : dwell > 0),
  );
  const isBehind = (at: number): boolean =>
    !(at === 0 && isAbove) &&
    metresBetween(state.position, ahead[at + 1]) < metresBetween(ahead[at], ahead[at + 1]) &&
    isClear(ahead[at + 1]);
  let passed = ahead.slice(0, stop).findLastIndex(({ kind }) => kind === 'target') + 1;
  while (passed < stop && (isBehind(passed) || !isClear(ahead[passed]))) passed++;
  return isClear(ahead[passed]) ? passed : undefined;
}
