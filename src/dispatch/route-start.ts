// An upload takes seconds, in which the vehicle flies on. Its new route must be safe from there too.
import { turningSeconds } from '../energy/handling';
import {
  displaced,
  magnitude,
  metresBetween,
  offset,
  type Position,
  towards,
} from '../geo/geodesic';
import type { Point, Route, Waypoint } from '../mission/model';
import { metresAlong } from '../routing/path';
import type { PlanningState, Wait } from '../routing/planning-state';
import { price } from '../routing/price';
import { layerAt, startAltitude } from '../routing/terrain/altitudes';
import type { FleetMember } from './fleet-member';
import { altitudesFrom, brakingSeconds, whileTurning } from './ground-check';
import { type PlaceAhead, placesAhead } from './places-ahead';

/** An autopilot that is this far under its layer would leave on a slope. */
const BELOW_LAYER_M = 5;
/** Where a first corner is looked for, about the places that the vehicle may be at. */
const ASIDE = { metres: [20, 60], directions: [0, 45, 90, 135, 180, 225, 270, 315] };
/** Over terrain it is also looked for this far along the new route. */
const ONWARD_M = 150;
/** Above the terrain clearance: for a new route, and for one that has been on its way. */
const MARGIN_M = { making: 2, entering: 0.5 };

function isLow(state: PlanningState): boolean {
  return state.height < startAltitude(state) - BELOW_LAYER_M;
}

/** Whether a goal can be flown to in a straight line from all of `places`, past the zones. */
function zoneTest(
  { airspace, position }: PlanningState,
  [start, first]: Waypoint[],
  places: Position[],
): (goal: Position) => boolean {
  // A vehicle that is in a zone, or shut in by them, has nothing better to wait for.
  if (!airspace || airspace.forbids(position) || !airspace.isWellClear(start, first))
    return () => true;
  return (goal) => places.every((place) => airspace.isWellClear(place, goal));
}

/** The altitudes at which all of `places` have a straight way to a goal. */
function altitudesAt(
  state: PlanningState,
  places: Point[],
  goal: Position,
  marginM: number,
): { least: number; most: number } {
  const ranges = places.map((place) => altitudesFrom(state, place, goal, marginM));
  return {
    least: Math.max(...ranges.map(({ least }) => least)),
    most: Math.min(...ranges.map(({ most }) => most)),
  };
}

function keepsToGround(state: PlanningState, places: PlaceAhead[], goal: Point): boolean {
  if (!state.ground) return true;
  const lowered = whileTurning(state, places, goal);
  const range = lowered && altitudesAt(state, lowered, goal, MARGIN_M.making);
  return !!range && range.least <= goal.altitude && goal.altitude <= range.most;
}

/** A corner at the altitude nearest the vehicle's own that all of `places` can fly to, if there is one. */
function raised(state: PlanningState, places: PlaceAhead[], corner: Position): Point | undefined {
  const { latitude, longitude } = corner;
  if (!state.ground) return { latitude, longitude, altitude: layerAt(state, corner) };
  const lowered = whileTurning(state, places, corner);
  if (!lowered || state.ground.faultAt(corner)) return undefined;
  const { least, most } = altitudesAt(state, lowered, corner, MARGIN_M.making);
  const height = Math.max(least, Math.min(most, places[places.length - 1].altitude));
  const altitude = startAltitude({ ...state, position: corner, height });
  return least <= altitude + 1e-6 && altitude <= most
    ? { latitude, longitude, altitude }
    : undefined;
}

/** Of the corners that will do, the one with the shortest way from amid `places` to the first stop. */
function leadOf(
  state: PlanningState,
  route: Route,
  places: PlaceAhead[],
  isClear: (goal: Position) => boolean,
): Point | undefined {
  const [middle, last] = [places[places.length >> 1], places[places.length - 1]];
  const aside = [middle, last].flatMap((place) =>
    ASIDE.metres.flatMap((metres) =>
      ASIDE.directions.map((to) => displaced(place, towards(to, metres))),
    ),
  );
  const way = offset(state.position, route.waypoints[1]);
  const share = Math.min(1, ONWARD_M / magnitude(way));
  const onward = state.ground
    ? [displaced(state.position, { east: share * way.east, north: share * way.north })]
    : [];
  const stop = route.waypoints.find(
    ({ kind, dwell }, at) => at > 0 && (kind !== 'via' || dwell > 0),
  )!;
  const length = (corner: Position): number =>
    metresBetween(middle, corner) +
    metresAlong(state, corner, stop.kind === 'home' ? state.home : stop);
  const corners = [...onward, ...places, ...aside]
    .filter((corner) => state.airspace?.reaches(state.home, corner) !== false && isClear(corner))
    .map((corner) => ({ corner, metres: length(corner) }))
    .sort((a, b) => a.metres - b.metres);
  for (const { corner } of corners) {
    const lead = raised(state, places, corner);
    if (lead) return lead;
  }
  if (!state.ground || !isClear(last)) return undefined;
  // To keep its floor, it flies on and may go above its ceiling.
  const { least } = altitudesAt(state, places, last, MARGIN_M.making);
  return {
    latitude: last.latitude,
    longitude: last.longitude,
    altitude: Math.max(least, last.altitude),
  };
}

export interface Start {
  /** The longest that the route takes to arrive. */
  seconds: number;
  /** Whether the vehicle has just been given back, and so may be at any height. */
  resumed: boolean;
  wait?: Wait;
}

/**
 * `route` with the wait, and with a first corner if it needs one to be safe wherever it arrives.
 * Nothing if no corner would do, and it has to be held back. Its price includes the upload and the turn.
 */
export function withSafeStart(
  chosen: Route,
  member: FleetMember,
  { seconds, resumed, wait }: Start,
): Route | undefined {
  const { planningState: state, vehicle } = member;
  if (!state?.airborne || chosen.waypoints.length === 0) return chosen;
  const { status, availableWh, targets, speed } = chosen;
  const priced = (start: Partial<PlanningState>): Route => ({
    ...price({ ...state, wait, ...start }, targets, speed),
    status,
    availableWh,
  });
  const route = wait ? priced({}) : chosen;
  if (!vehicle.upload && !state.ground) return route;
  const { velocity } = member.telemetry.locator.motion;
  const by = (lead?: Point): Route => {
    const way = offset(state.position, lead ?? route.waypoints[1]);
    const delayS =
      member.onboard.pauseSeconds + turningSeconds(state.vehicle.airframe, velocity, way);
    return !lead && delayS === 0 ? route : priced({ lead: lead && [lead], delayS });
  };
  // A follower climbs to its first waypoint by itself.
  if (resumed && vehicle.upload && (isLow(state) || state.ground)) return by(route.waypoints[0]);
  if ((!state.airspace && !state.ground) || member.state === 'taking_off') return by();
  const places = placesAhead(member, state, seconds + (state.ground ? brakingSeconds(state) : 0));
  places[0].altitude = route.waypoints[0].altitude;
  const isClear = vehicle.upload
    ? zoneTest(state, route.waypoints, places)
    : zoneTest(state, route.waypoints, [state.position]);
  if (isClear(route.waypoints[1]) && keepsToGround(state, places, route.waypoints[1])) return by();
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
