import { Footprint } from '../../geo/fence/footprint';
import type { Zone } from '../../geo/fence/zone';
import { metresBetween, type Position } from '../../geo/geodesic';
import { type Terrain, TERRAIN_REACH_M } from '../../geo/terrain/terrain';
import type { Vehicle } from '../../mission/model';
import { fullRangeOf } from './zone-reach';

/** The squares of `rangeAbout` overlap a little, so that they leave no gap. */
const STEP_M = 1.8 * TERRAIN_REACH_M;
/** About 1,300 km², and a second or two. */
const MOST_PLACES = 4_000_000;

/** Half of a full battery's range is for the way back. The rest allows for a wind that turns. */
const OUTWARD_SHARE = 0.6;

export interface Ground {
  /** Of what is known. With none of that, they are Infinity and -Infinity. */
  lowest: number;
  highest: number;
  /** Why they may not be the whole truth. */
  doubt?: string;
}

/** A circle that no vehicle leaves. */
function reachOf(vehicles: Vehicle[]): { centre?: Position; radius: number } {
  const centre = vehicles[0].home;
  const radii = vehicles.map((vehicle) => {
    const { home, position = home } = vehicle;
    if (!centre || !home || !position) return Infinity;
    const away = Math.max(metresBetween(centre, home), metresBetween(centre, position));
    return away + OUTWARD_SHARE * fullRangeOf(vehicle);
  });
  const radius = Math.max(...radii);
  return radius < Infinity ? { centre, radius } : { radius };
}

/** The ground under a zone, where vehicles can get to. It stops once `settled` has seen enough. */
export function groundUnder(
  zone: Zone,
  terrain: Terrain,
  vehicles: Vehicle[],
  settled: (ground: Ground) => boolean = () => false,
): Ground {
  const { centre, radius } = reachOf(vehicles);
  const ground: Ground = { lowest: Infinity, highest: -Infinity };
  let count = 0;
  for (const place of new Footprint(zone, STEP_M, centre).places(STEP_M, radius)) {
    if (++count > MOST_PLACES) return { ...ground, doubt: 'it is too large to search' };
    const { lowest, highest } = terrain.rangeAbout(place);
    if (lowest >= ground.lowest && highest <= ground.highest) continue;
    if (Number.isNaN(lowest)) ground.doubt = 'some of the ground under it is not in the terrain';
    else {
      ground.lowest = Math.min(ground.lowest, lowest);
      ground.highest = Math.max(ground.highest, highest);
    }
    if (settled(ground)) break;
  }
  return ground;
}
