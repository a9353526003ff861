// The distances and times by which vehicles are kept apart.
import { metresBetween, type Position } from '../../geo/geodesic';
import { FIX_ERROR_M } from '../../mission/assumptions';
import {
  DEFAULT_SEPARATION,
  DEFAULT_VERTICAL_SEPARATION,
  type PlannerSettings,
  type Vehicle,
} from '../../mission/model';
import type { Separation } from './encounters';
import type { Timing } from './trajectory';

/** For routes that nobody corrects in flight. Real autopilots keep to 5% of a predicted time. */
export const UNWATCHED: Timing = { earlyS: 5, lateS: 5, share: 0.05, growsForS: Infinity };

/** `errorM` allows for the receivers. Both are 0 if either setting is: vehicles are then always far enough apart. */
export function separationOf(settings: PlannerSettings, errorM = FIX_ERROR_M): Separation {
  const {
    separation = DEFAULT_SEPARATION,
    verticalSeparation: vertical = DEFAULT_VERTICAL_SEPARATION,
  } = settings;
  return separation > 0 && vertical > 0
    ? { horizontal: separation + errorM, vertical }
    : { horizontal: 0, vertical: 0 };
}

export function tooNear(
  a: Position | undefined,
  b: Position | undefined,
  { horizontal }: Separation,
): boolean {
  return !!a && !!b && metresBetween(a, b) < horizontal;
}

/** Advice for a fleet whose pads are too near each other to be used at once. */
export function padAdvice(
  vehicles: Pick<Vehicle, 'name' | 'home'>[],
  settings: PlannerSettings,
): string | undefined {
  const separation = separationOf(settings);
  const names = vehicles
    .filter((one) =>
      vehicles.some((other) => other !== one && tooNear(one.home, other.home, separation)),
    )
    .map(({ name }) => name);
  if (names.length === 0) return undefined;
  return (
    `${names.join(', ')} share a pad, so they launch and land in turn, and the crew must clear it for each. ` +
    `Pads ${2 * separation.horizontal} m or more apart avoid that`
  );
}
