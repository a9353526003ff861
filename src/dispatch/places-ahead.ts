import { displaced, magnitude, offset, type Position } from '../geo/geodesic';
import { pathBetween } from '../routing/path';
import type { PlanningState } from '../routing/planning-state';
import type { FleetMember } from './fleet-member';

const STEP_M = 8;
const MOST_STEPS = 25;

/** Places along the route on board, from where a vehicle is to where it may be in `seconds`. */
export function placesAhead(
  member: FleetMember,
  state: PlanningState,
  seconds: number,
): Position[] {
  const { flown, leadsHome } = member.onboard;
  const places = [state.position];
  if (member.state !== 'following') return places;
  let left = seconds * state.vehicle.airframe.cruiseSpeed;
  const step = Math.max(STEP_M, left / MOST_STEPS);
  for (const stop of [...flown.ahead, ...(leadsHome ? [state.home] : [])]) {
    for (const corner of [...pathBetween(state, places[places.length - 1], stop).via, stop]) {
      const from = places[places.length - 1];
      const way = offset(from, corner);
      const length = magnitude(way);
      const after = (metres: number): Position =>
        displaced(from, {
          east: (way.east * metres) / length,
          north: (way.north * metres) / length,
        });
      for (let metres = step; metres < Math.min(length, left); metres += step)
        places.push(after(metres));
      if (length > left) return [...places, after(left)];
      left -= length;
      places.push(corner);
    }
  }
  return places;
}
