// What Sortie takes for granted about vehicles, receivers and crews. Other distances and
// times are derived from these, and from each vehicle's own speed and height.
import type { Vehicle } from './model';

/** Nearly every fix is within this of the truth. */
export const FIX_ERROR_M = 4;
/** A vehicle is at a waypoint within the first of these, and has left it once it is the second further off. */
export const AT_M = 2 * FIX_ERROR_M;
export const LEFT_M = 4 * FIX_ERROR_M;
/** In one flight, an altitude drifts by less than this. */
export const ALTITUDE_DRIFT_M = 15;
/** Fixes further apart than this may have missed a whole stop. */
export const GAP_S = 2;
/** An autopilot turns for its next waypoint no further than this from the present one. */
export const WIDEST_TURN_M = 40;
/** A vehicle that stands this near its home may be carried there before its launch. */
export const CARRIED_M = 50;
/** From a fix until a vehicle acts on a route that was made from it, if that arrives at once. */
export const REACTION_S = 1.5;
/** Until the link has been measured. It is what 100 ms each way gives, with a second to spare. */
export const USUAL_UPLOAD_S = 6;
/** A failsafe turns a vehicle for home within this time of losing its link. */
export const FAILSAFE_S = 30;
/** Batteries are reported in steps of this, so less charge than this cannot be told from noise. */
export const CHARGE_STEP = 0.01;
/** A route that nothing is known to have changed is checked this often. */
export const CHECK_S = 3;
/** Vehicles and their fields change so slowly that what is costly to work out holds for this long. */
export const REVIEW_S = 5;

/** From a route being sent until the vehicle lifts off. A crew is slower than a program. */
export function launchSeconds({ upload }: Vehicle): number {
  return upload ? 15 : 1;
}
