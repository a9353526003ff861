import type Clipper from 'clipper-lib';
import { type EastNorth, towards } from '../geodesic';
import type { LocalFrame } from '../local-frame';
import { areaOf, ClipType, combine, grown, ringsOf } from './clipping';
import type { Geofence, Zone } from './zone';

/** Stands in for a keep-in zone: no place on Earth is this far from the frame's origin. */
const WORLD_M = 2.1e7;

/** A closed ring of a boundary, with the open side on its left. */
export type Ring = EastNorth[];

/** The boundary of where a vehicle may be, if it keeps `clearance` metres from every zone's edge. */
export function outline({ zones, keepIn }: Geofence, frame: LocalFrame, clearance: number): Ring[] {
  const areas = (keep: Zone['keep']): Clipper.Paths[] =>
    zones.filter((zone) => zone.keep === keep).map((zone) => areaOf(zone, frame));
  const forbidden = combine(ClipType.ctUnion, areas('out').flat(), []);
  const permitted = areas('in');
  if (permitted.length === 0) {
    const world = [315, 225, 135, 45].map((azimuth) => towards(azimuth, 2 * WORLD_M));
    return [world, ...ringsOf(grown(forbidden, clearance)).map((ring) => ring.reverse())];
  }
  const joining = keepIn === 'any' ? ClipType.ctUnion : ClipType.ctIntersection;
  const inside = permitted.reduce((all, area) => combine(joining, all, area));
  return ringsOf(grown(combine(ClipType.ctDifference, inside, forbidden), -clearance));
}
