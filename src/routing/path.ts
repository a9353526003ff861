import { type EastNorth, magnitude, offset, type Position } from '../geo/geodesic';
import type { PlanningState } from './planning-state';

/** The way from one stop to the next: straight, or round the geofence. */
export interface Path {
  via: Position[];
  /** The geodesics between its corners. */
  stretches: EastNorth[];
}

/** The last path from each place. A route in force is priced again at every battery reading. */
const known = new WeakMap<
  Position,
  Path & Pick<PlanningState, 'airspace' | 'ground' | 'home'> & { to: Position }
>();

export function pathBetween(state: PlanningState, from: Position, to: Position): Path {
  const { airspace, ground, home } = state;
  const last = known.get(from);
  if (last?.to === to && last.airspace === airspace && last.ground === ground && last.home === home)
    return last;
  const via = airspace?.via(from, to, home) ?? [];
  const stretches = [...via, to].map((corner, index) => offset(via[index - 1] ?? from, corner));
  const path = { via, stretches, to, airspace, ground, home };
  known.set(from, path);
  return path;
}

export function metresAlong(state: PlanningState, from: Position, to: Position): number {
  return pathBetween(state, from, to).stretches.reduce((sum, one) => sum + magnitude(one), 0);
}
