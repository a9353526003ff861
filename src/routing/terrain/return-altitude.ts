// A failsafe flies straight home, at the vehicle's height or at its return altitude if that is more.
import { placesBetween } from '../../geo/line';
import { TERRAIN_REACH_M } from '../../geo/terrain/terrain';
import { pointAt, type Route } from '../../mission/model';
import type { Ground } from './ground';

/** Returns are tried from about so many places along a route, and its waypoints. */
const STARTS = 24;
const MOST_SAMPLES = 200;
/** A return may eat into the clearance by this share. The route itself has little to spare. */
const EATEN = 0.5;
/** Rounded up to this, so that the advice does not change with every route. */
const STEP_M = 10;

/** The return altitude, above home, that clears the ground from all of a route. 0 if its own heights do. */
export function returnAltitudeFor(
  { waypoints, distanceM }: Route,
  ground: Ground,
  homeElevation: number,
): number {
  const { terrain, clearance } = ground;
  const starts = waypoints.slice(1).flatMap((to, at) => {
    const from = waypoints[at];
    return placesBetween(from, to, Math.max(TERRAIN_REACH_M, distanceM / STARTS)).map(
      (place, step, { length }) =>
        pointAt(place, from.altitude + ((to.altitude - from.altitude) * step) / (length - 1)),
    );
  });
  const every = Math.ceil(starts.length / (4 * STARTS));
  let needed = 0;
  for (const start of starts.filter((_, at) => at % every === 0)) {
    const way = placesBetween(
      start,
      waypoints.at(-1)!,
      Math.max(TERRAIN_REACH_M, distanceM / 2 / MOST_SAMPLES),
    );
    const rises = way.map((place) => terrain.elevationAt(place) - homeElevation || 0);
    const highest = Math.max(...rises);
    if (start.altitude < highest + (1 - EATEN) * clearance)
      needed = Math.max(needed, highest + clearance);
  }
  return STEP_M * Math.ceil(needed / STEP_M);
}
