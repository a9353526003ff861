// Where a vehicle can fly straight to, from every place at which a new route may reach it.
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
import type { PlanningState } from '../routing/planning-state';
import { layerAt, startAltitude } from '../routing/terrain/altitudes';
import { altitudesFrom, whileTurning } from './ground-check';
import type { PlaceAhead } from './places-ahead';

/** An autopilot that is this far under its layer would leave on a slope. */
const BELOW_LAYER_M = 5;
/** Where a first corner is looked for, about the places that the vehicle may be at. */
const ASIDE = { metres: [20, 60], directions: [0, 45, 90, 135, 180, 225, 270, 315] };
/** Over terrain it is also looked for this far along the new route. */
const ONWARD_M = 150;
/** Above the terrain clearance: for a new route, and for one that has been on its way. */
export const MARGIN_M = { making: 2, entering: 0.5 };

export function isLow(state: PlanningState): boolean {
  return state.height < startAltitude(state) - BELOW_LAYER_M;
}

/** Whether a goal can be flown to in a straight line from all of `places`, past the zones. */
export function zoneTest(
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
export function altitudesAt(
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

export function keepsToGround(state: PlanningState, places: PlaceAhead[], goal: Point): boolean {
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
export function firstCornerOf(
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
