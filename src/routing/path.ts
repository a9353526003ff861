import { type EastNorth, magnitude, offset, type Position } from '../geo/geodesic';
import type { PlanningState } from './planning-state';

/** The way from one stop to the next: straight, or round the geofence. */
export interface Path {
  via: Position[];
  /** The geodesics between its corners. */
  stretches: EastNorth[];
}

type Known = Path & Pick<PlanningState, 'airspace' | 'ground' | 'home'> & { to: Position };

/** A route in force is priced again at every battery reading, and beside those that may replace it. */
const KEPT_PATHS = 4;
const known = new WeakMap<Position, Known[]>();

export function pathBetween(state: PlanningState, from: Position, to: Position): Path {
  const { airspace, ground, home } = state;
  if (!airspace && !ground) return { via: [], stretches: [offset(from, to)] };
  const paths = known.get(from) ?? [];
  const same = paths.find(
    (one) =>
      one.to === to && one.airspace === airspace && one.ground === ground && one.home === home,
  );
  if (same) return same;
  const via = airspace?.via(from, to, home) ?? [];
  const stretches = [...via, to].map((corner, index) => offset(via[index - 1] ?? from, corner));
  const path = { via, stretches, to, airspace, ground, home };
  known.set(from, [path, ...paths.slice(0, KEPT_PATHS - 1)]);
  return path;
}

export function metresAlong(state: PlanningState, from: Position, to: Position): number {
  return pathBetween(state, from, to).stretches.reduce((sum, one) => sum + magnitude(one), 0);
}
