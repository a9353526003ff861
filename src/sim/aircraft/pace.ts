// How fast a simulated flight controller takes a leg, and the corner at its end.
import type { Airframe } from '../../energy/airframe';
import { turnSpeed } from '../../energy/handling';
import { dot, type EastNorth, magnitude } from '../../geo/geodesic';

export const CREEPING_M_S = 0.5;
const LEVEL_WITHIN_M = 0.5;
/** The cosine of a turn so slight that any follower flies through it. */
const STRAIGHT_ON = 0.995;

/** On a slope it flies no faster than lets it keep to the line. */
export function slopeSpeed(
  { climbSpeed, descentSpeed }: Pick<Airframe, 'climbSpeed' | 'descentSpeed'>,
  length: number,
  rise: number,
): number {
  const allowed = ((rise > 0 ? climbSpeed : descentSpeed) * length) / Math.abs(rise);
  return Math.abs(rise) < LEVEL_WITHIN_M ? Infinity : Math.max(CREEPING_M_S, allowed);
}

/** At a waypoint without a hold. A follower stops there, unless it is a `via` on a straight line. */
export function cornerSpeed(
  airframe: Airframe,
  before: EastNorth,
  after: EastNorth,
  isVia: boolean,
): number {
  if (airframe.handling) return turnSpeed(airframe, before, after);
  const isStraight = dot(before, after) > STRAIGHT_ON * magnitude(before) * magnitude(after);
  return isVia && isStraight ? Infinity : 0;
}
