// The altitudes of a vehicle's waypoints. All are in metres above its home.
import { metresBetween, type Position } from '../../geo/geodesic';
import type { PlanningState } from '../planning-state';

/** A vehicle this near its home may be in its first climb. */
const OVER_HOME_M = 15;

/** Of the ground at a place: 0 without terrain, and NaN where it is unknown. */
export function groundAt({ ground, homeElevation = 0 }: PlanningState, place: Position): number {
  return ground ? ground.terrain.elevationAt(place) - homeElevation : 0;
}

function allowedAt(
  { ground, homeElevation = 0 }: PlanningState,
  place: Position,
  altitude: number,
): number {
  return ground ? ground.allowedAt(place, homeElevation + altitude) - homeElevation : altitude;
}

/** Where the vehicle stops over a place. Over unknown ground it keeps its present height. */
export function layerAt(state: PlanningState, place: Position): number {
  const { altitude } = state.vehicle;
  const layer = allowedAt(state, place, groundAt(state, place) + altitude);
  return Number.isNaN(layer) ? Math.max(altitude, state.height) : layer;
}

/** Where it sets out, after any climb. Over terrain a flying vehicle need not be in its layer. */
export function startAltitude(state: PlanningState): number {
  const { ground, airborne, position, home, height } = state;
  if (!ground || !airborne) return layerAt(state, position);
  const allowed = allowedAt(state, position, height);
  if (Number.isNaN(allowed)) return height;
  const overHome = metresBetween(position, home) <= OVER_HOME_M;
  return overHome ? Math.max(allowed, layerAt(state, position)) : allowed;
}
