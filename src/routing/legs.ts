import { type EastNorth, offset, type Position } from '../geo/geodesic';
import type { PlanningState } from './planning-state';

/** The way from one stop to the next: straight, or round the geofence. */
export interface Leg {
  via: Position[];
  /** The geodesics between its corners. */
  stretches: EastNorth[];
}

/** The last leg from each place. A route in force is priced again at every battery reading. */
const known = new WeakMap<
  Position,
  Leg & Pick<PlanningState, 'airspace' | 'home'> & { to: Position }
>();

export function legBetween({ airspace, home }: PlanningState, from: Position, to: Position): Leg {
  const last = known.get(from);
  if (last?.to === to && last.airspace === airspace && last.home === home) return last;
  const via = airspace?.via(from, to, home) ?? [];
  const stretches = [...via, to].map((corner, index) => offset(via[index - 1] ?? from, corner));
  const leg = { via, stretches, to, airspace, home };
  known.set(from, leg);
  return leg;
}
