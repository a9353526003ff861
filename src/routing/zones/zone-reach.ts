// A country's zones are too many to route round, and most are too far away to matter.
import { reachesInto } from '../../geo/fence/nearness';
import { Excerpt } from '../../geo/fence/reshape';
import { type Circle, cornerCount, type Zone } from '../../geo/fence/zone';
import { metresBetween } from '../../geo/geodesic';
import { LIMITS } from '../../limits';
import type { Vehicle } from '../../mission/model';

/** For a vehicle that launches from beside its home, and for ways round what lies at the rim. */
const BEYOND_RANGE_M = 1000;
const TOLERANCES_M = [0.5, 1, 2.5, 5, 10, 25];
/** Routes seldom get to the outer half of the reach, so zones there may be so much coarser. */
export const COARSER_FAR_OUT = 10;

/** How far a full battery carries a vehicle in still air. */
export function fullRangeOf({ airframe }: Vehicle): number {
  return (3600 * airframe.capacityWh * airframe.cruiseSpeed) / airframe.cruisePower;
}

/**
 * Circles that no route leaves: about twice as wide as a flight out and back needs, which allows
 * for wind. Nothing if a home is not known.
 */
export function reachOf(vehicles: Vehicle[], clearance: number): Circle[] | undefined {
  const circles = vehicles.flatMap((vehicle) => {
    const { home, position = home } = vehicle;
    if (!home || !position) return [];
    const radius =
      fullRangeOf(vehicle) + metresBetween(home, position) + clearance + BEYOND_RANGE_M;
    return { centre: home, radius };
  });
  return circles.length > 0 && circles.length === vehicles.length ? circles : undefined;
}

export interface Simplified {
  zones: Zone[];
  /** About how far an edge in the inner half of the reach may have moved outwards. 0 if the zones are as they were. */
  grownM: number;
}

/** Within the limit on corners, if cutting keep-out zones to `reach` and simplifying them can do that. */
export function withinCornerLimit(zones: Zone[], reach: Circle[] | undefined): Simplified {
  const fits = (some: Zone[]): boolean => cornerCount(some) <= LIMITS.fenceCorners;
  if (fits(zones) || !reach) return { zones, grownM: 0 };
  const excerpts = zones.map((zone) =>
    zone.keep === 'out' ? new Excerpt(zone, reach) : undefined,
  );
  const inner = reach.map((circle) => ({ ...circle, radius: circle.radius / 2 }));
  const scales = zones.map((zone) => (reachesInto(zone, inner) ? 1 : COARSER_FAR_OUT));
  for (const metres of TOLERANCES_M) {
    const simpler = zones.flatMap((zone, index): Zone[] => {
      const { keep, name, source } = zone;
      const parts = excerpts[index]
        ?.simplified(scales[index] * metres)
        .map((part) => ({ keep, name, source, ...part }));
      return parts && cornerCount(parts) < cornerCount([zone]) ? parts : [zone];
    });
    if (fits(simpler)) return { zones: simpler, grownM: 2 * metres };
  }
  return { zones, grownM: 0 };
}
