// A country's zones are too many to route round, and most are too far away to matter.
import { meetsAny, reachesInto } from '../../geo/fence/nearness';
import { FINEST_M, partWithin, polygonsOf, Sketch } from '../../geo/fence/reshape';
import { type Circle, cornerCount, type Zone } from '../../geo/fence/zone';
import { metresBetween, type Position } from '../../geo/geodesic';
import { LocalFrame } from '../../geo/local-frame';
import { LIMITS } from '../../limits';
import type { Vehicle } from '../../mission/model';

/** For a vehicle that launches from beside its home, and for ways round what lies at the rim. */
const BEYOND_RANGE_M = 1000;
const TOLERANCES_M = [0.5, 1, 1.5, 2.5, 4, 6, 10, 15, 25, 40];
/** Routes seldom get to the outer half of the reach, so zones there may be so much coarser. */
export const COARSER_FAR_OUT = 25;

/** A zone with fewer corners gains nothing from being cut to the reach. */
const CUT_FROM_CORNERS = 50;

/** The way in to a place between zones is taken to lie within this of it. */
const POCKET_M = 500;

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
  /** The same, but with hardly any change to the zones beside those places. */
  finerAbout?(this: void, places: Position[]): Zone[];
}

/** Within the limit on corners, if cutting keep-out zones to `reach` and simplifying them can do that. */
export function withinCornerLimit(zones: Zone[], reach: Circle[] | undefined): Simplified {
  if (cornerCount(zones) <= LIMITS.fenceCorners || !reach) return { zones, grownM: 0 };
  const frame = new LocalFrame(reach[0].centre);
  const inner = reach.map((circle) => ({ ...circle, radius: circle.radius / 2 }));
  const keepOuts = zones
    .filter(({ keep }) => keep === 'out')
    .map((zone) => ({
      zone,
      sketch: new Sketch(zone, frame),
      scale: reachesInto(zone, inner) ? 1 : COARSER_FAR_OUT,
    }));
  const keepIns = zones.filter(({ keep }) => keep === 'in');
  const room = LIMITS.fenceCorners - cornerCount(keepIns);
  const cornersAt = (metres: number): number =>
    keepOuts.reduce((sum, { sketch, scale }) => sum + sketch.cornersAt(scale * metres), 0);
  // Counting is far quicker than simplifying, but knows nothing of what lies beyond the reach.
  const promising = TOLERANCES_M.filter(
    (metres, at) => at === TOLERANCES_M.length - 1 || cornersAt(metres) <= room,
  );
  const simplified = ({ zone, sketch }: (typeof keepOuts)[number], metres: number): Zone[] => {
    const { keep, name, source } = zone;
    const area = sketch.areaAt(metres);
    const cut = sketch.cornersAt(metres) > CUT_FROM_CORNERS ? partWithin(area, reach, frame) : area;
    const parts = polygonsOf(cut, frame).map((part) => ({ keep, name, source, ...part }));
    return cornerCount(parts) < cornerCount([zone]) ? parts : [zone];
  };
  for (const metres of promising) {
    const simpler = keepOuts.map((one) => simplified(one, one.scale * metres));
    if (cornerCount(simpler.flat()) > room) continue;
    const finerAbout = (places: Position[]): Zone[] => {
      const beside = places
        .filter((centre) => meetsAny({ centre, radius: 0 }, inner))
        .map((centre) => ({ centre, radius: POCKET_M }));
      let spare = LIMITS.fenceCorners;
      return keepIns.concat(
        keepOuts.flatMap((one, at) => {
          const isFiner = spare > 0 && beside.length > 0 && reachesInto(one.zone, beside);
          const parts = isFiner ? simplified(one, FINEST_M) : simpler[at];
          spare -= cornerCount(parts) - cornerCount(simpler[at]);
          return parts;
        }),
      );
    };
    return { zones: [...keepIns, ...simpler.flat()], grownM: 2 * metres, finerAbout };
  }
  return { zones, grownM: 0 };
}
