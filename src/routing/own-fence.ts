// The circle and the ceiling that an autopilot enforces by itself.
import { metresBetween, type Position } from '../geo/geodesic';
import type { PlanningState } from './planning-state';
import { layerAt } from './terrain/altitudes';

/** Whether a vehicle may not be at a place, at its layer there unless an `altitude` is given. */
export function isBeyondOwnFence(
  state: PlanningState,
  place: Position,
  altitude?: number,
): boolean {
  const { ownFence: fence } = state;
  if (!fence) return false;
  if (metresBetween(fence.centre, place) > fence.radius) return true;
  return fence.ceiling < Infinity && (altitude ?? layerAt(state, place)) > fence.ceiling;
}
