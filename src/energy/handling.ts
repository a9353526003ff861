// The time that an autopilot loses against a flight at constant speeds.
import { cross, dot, type EastNorth, magnitude } from '../geo/geodesic';
import type { Airframe } from './airframe';

/** A leg that takes this long has seen two thirds of the lag. */
const LAG_SPAN_S = 3;
const HOVERING_M_S = 1;

/** A straight part of a route. */
export interface Stretch {
  way: EastNorth;
  /** Whether the vehicle stops at its end. */
  stops: boolean;
  /** If it is not the route's. */
  speed?: number;
}

/** The steady acceleration that reaches `speed` as soon as the vehicle does, but for its lag. */
export function meanAcceleration({ acceleration, handling }: Airframe, speed: number): number {
  return handling ? speed / (speed / acceleration + handling.easingSeconds) : acceleration;
}

/** What it loses on a long leg after a stop. */
export function lagSeconds({ handling }: Airframe, speed: number): number {
  return Math.max(handling?.leastLagSeconds ?? 0, speed * (handling?.lagPerSpeed ?? 0));
}

/** The most seconds that braking from `speed` and regaining it add to a flight. */
export function stopSeconds(airframe: Airframe, speed: number): number {
  return speed / meanAcceleration(airframe, speed) + lagSeconds(airframe, speed);
}

/** Autopilots round a corner inside a fixed radius, so the sharper it is the slower they go. */
export function turnSpeed({ handling }: Airframe, before: EastNorth, after: EastNorth): number {
  if (!handling || magnitude(before) * magnitude(after) === 0) return 0;
  const turn = Math.atan2(Math.abs(cross(before, after)), dot(before, after));
  return handling.rightAngleSpeed / Math.sqrt(Math.tan(turn / 2));
}

/** What it loses after passing from one stretch into the next without a stop. */
function settlingSeconds(
  { handling }: Airframe,
  before: Stretch | undefined,
  after: Stretch,
): number {
  if (!before || before.stops || !handling?.turnSeconds) return 0;
  const cosine = dot(before.way, after.way) / magnitude(before.way) / magnitude(after.way);
  return handling.turnSeconds * Math.min(1, 1 - cosine) ** 2 || 0;
}

/** The speed that it reaches between two stops so many metres apart. */
function topSpeed({ acceleration, handling }: Airframe, metres: number): number {
  const half = (acceleration * (handling?.easingSeconds ?? 0)) / 2;
  return Math.sqrt(half ** 2 + acceleration * metres) - half;
}

/** What the length of a stretch allows. */
interface Limits {
  length: number;
  acceleration: number;
  fastest: number;
}

function limitsOf(airframe: Airframe, speed: number, way: EastNorth): Limits {
  const length = magnitude(way);
  const top = Math.min(speed, topSpeed(airframe, length));
  const fastest = airframe.handling?.plansLegsFromRest ? top : speed;
  return { length, acceleration: length > 0 ? meanAcceleration(airframe, top) : 0, fastest };
}

/** The speed at the start of a flight from rest to rest, and at the end of each stretch. */
function cornerSpeeds(airframe: Airframe, stretches: Stretch[], limits: Limits[]): number[] {
  const reachable = (from: number, { acceleration, length, fastest }: Limits): number =>
    Math.min(fastest, Math.sqrt(from ** 2 + 2 * acceleration * length));
  const speeds = [0];
  stretches.forEach(({ way, stops }, at) => {
    const next = stretches.at(at + 1);
    const allowed = stops || !next ? 0 : turnSpeed(airframe, way, next.way);
    speeds.push(Math.min(allowed, reachable(speeds[at], limits[at])));
  });
  for (let at = stretches.length - 1; at > 0; at--) {
    speeds[at] = Math.min(speeds[at], reachable(speeds[at + 1], limits[at]));
  }
  return speeds;
}

/** The seconds that each stretch takes beyond its length at its speed. */
export function lostSeconds(airframe: Airframe, usual: number, stretches: Stretch[]): number[] {
  const limits = stretches.map(({ way, speed = usual }) => limitsOf(airframe, speed, way));
  const speeds = cornerSpeeds(airframe, stretches, limits);
  return limits.map(({ length, acceleration, fastest }, at) => {
    if (!(acceleration > 0)) return 0;
    const [entry, exit, { speed = usual }] = [speeds[at], speeds[at + 1], stretches[at]];
    const peak = Math.min(fastest, Math.sqrt(acceleration * length + (entry ** 2 + exit ** 2) / 2));
    const ramps = ((peak - entry) ** 2 + (peak - exit) ** 2) / (2 * acceleration * peak);
    // On a leg of a few metres the easing is cut short.
    const slowed = Math.min(
      ramps + length / peak - length / speed,
      speed / meanAcceleration(airframe, speed),
    );
    // Only the last of its speed comes slowly, and only if it has to be regained.
    const regained = (peak / speed) ** 4 - (entry / speed) ** 4;
    const lagS =
      regained * (1 - Math.exp(-length / speed / LAG_SPAN_S)) * lagSeconds(airframe, speed);
    const settlingS = settlingSeconds(airframe, stretches[at - 1], stretches[at]);
    return Math.min(
      slowed + lagS + settlingS,
      Math.max(slowed + lagS, stopSeconds(airframe, speed)),
    );
  });
}

/** What a vehicle that moves at `velocity` loses against one at rest, or gains, in setting out along `way`. */
export function turningSeconds(airframe: Airframe, velocity: EastNorth, way: EastNorth): number {
  const speed = magnitude(velocity);
  if (!(speed > HOVERING_M_S)) return 0;
  const away = (1 - dot(velocity, way) / speed / magnitude(way)) / 2;
  if (!airframe.handling || Number.isNaN(away)) return 0;
  // It brakes and flies back over its braking distance, or else has its speed already.
  return (
    1.25 * away ** 2 * stopSeconds(airframe, speed) - (1 - away) ** 2 * lagSeconds(airframe, speed)
  );
}
