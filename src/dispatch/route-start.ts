// An upload takes seconds, in which the vehicle flies on. Its new route must be safe from there too.
import { turningSeconds } from '../energy/handling';
import { displaced, metresBetween, offset, type Position, towards } from '../geo/geodesic';
import type { Route, Waypoint } from '../mission/model';
import { metresAlong } from '../routing/path';
import type { PlanningState } from '../routing/planning-state';
import { price } from '../routing/price';
import type { FleetMember } from './fleet-member';
import { placesAhead } from './places-ahead';

/** An autopilot that is this far under its layer would leave on a slope. */
const BELOW_LAYER_M = 5;
/** Where a first corner is looked for, about the places that the vehicle may be at. */
const ASIDE = { metres: [20, 60], directions: [0, 45, 90, 135, 180, 225, 270, 315] };

function isLow({ height, vehicle }: PlanningState): boolean {
  return height < vehicle.altitude - BELOW_LAYER_M;
}

/** Whether a goal can be flown to in a straight line from all of `places`. */
function clearTest(
  { airspace, position }: PlanningState,
  [start, first]: Waypoint[],
  places: Position[],
): (goal: Position) => boolean {
  // A vehicle that is in a zone, or shut in by them, has nothing better to wait for.
  if (!airspace || airspace.forbids(position) || !airspace.isWellClear(start, first))
    return () => true;
  return (goal) => places.every((place) => airspace.isWellClear(place, goal));
}

/** Of the corners that `isClear`, the one with the shortest way from amid `places` to the first stop. */
function leadOf(
  state: PlanningState,
  route: Route,
  places: Position[],
  isClear: (goal: Position) => boolean,
): Position | undefined {
  const [middle, last] = [places[places.length >> 1], places[places.length - 1]];
  const aside = [middle, last].flatMap((place) =>
    ASIDE.metres.flatMap((metres) =>
      ASIDE.directions.map((to) => displaced(place, towards(to, metres))),
    ),
  );
  const stop = route.targets.at(0) ?? state.home;
  const length = (corner: Position): number =>
    metresBetween(middle, corner) + metresAlong(state, corner, stop);
  return [...places, ...aside]
    .filter((corner) => state.airspace?.reaches(state.home, corner) && isClear(corner))
    .map((corner) => ({ corner, metres: length(corner) }))
    .sort((a, b) => a.metres - b.metres)
    .at(0)?.corner;
}

/**
 * `route`, with a first corner added if it needs one to be safe wherever it arrives within `seconds`.
 * Nothing if no corner would do, and it has to wait. Its price includes the upload and the turn.
 * `resumed` is whether the vehicle has just been given back, and so may be at any height.
 */
export function withSafeStart(
  route: Route,
  member: FleetMember,
  seconds: number,
  resumed: boolean,
): Route | undefined {
  const { planningState: state, vehicle } = member;
  if (!vehicle.upload || !state?.airborne || route.waypoints.length === 0) return route;
  const { status, availableWh, targets, speed } = route;
  const { velocity } = member.telemetry.locator.motion;
  const by = (lead?: Position): Route => {
    const way = offset(state.position, lead ?? route.waypoints[1]);
    const waitS =
      member.onboard.pauseSeconds + turningSeconds(state.vehicle.airframe, velocity, way);
    if (!lead && waitS === 0) return route;
    return { ...price({ ...state, lead, waitS }, targets, speed), status, availableWh };
  };
  if (resumed && isLow(state)) return by(state.position);
  if (!state.airspace) return by();
  const places = placesAhead(member, state, seconds);
  const isClear = clearTest(state, route.waypoints, places);
  if (isClear(route.waypoints[1])) return by();
  const lead = leadOf(state, route, places, isClear);
  return lead && by(lead);
}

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
  const ahead = waypoints.slice(1);
  const isClear = clearTest(
    state,
    waypoints,
    state.airspace ? placesAhead(member, state, seconds) : [],
  );
  // Its first corner may be there for it to climb at.
  if (isLow(state)) return isClear(ahead[0]) ? 0 : undefined;
  const stop = ahead.findIndex(
    ({ kind, targetId }) => kind === 'home' || (kind === 'target' && isOpen(targetId)),
  );
  const isBehind = (at: number): boolean =>
    metresBetween(state.position, ahead[at + 1]) < metresBetween(ahead[at], ahead[at + 1]) &&
    isClear(ahead[at + 1]);
  let passed = ahead.slice(0, stop).findLastIndex(({ kind }) => kind === 'target') + 1;
  while (passed < stop && (isBehind(passed) || !isClear(ahead[passed]))) passed++;
  return isClear(ahead[passed]) ? passed : undefined;
}
