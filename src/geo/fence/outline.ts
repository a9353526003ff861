import Clipper from 'clipper-lib';
import { type EastNorth, type Position, towards } from '../geodesic';
import type { LocalFrame } from '../local-frame';
import { type Circle, CIRCLE_CORNERS, cornersOf, type Geofence, type Zone } from './zone';

/** Clipper works in whole numbers. */
const UNITS_PER_METRE = 1000;
/** A grown corner stays one waypoint, unless that would lie over so many clearances away. */
const MITRE_LIMIT = 2;
/** Stands in for a keep-in zone: no place on Earth is this far from the frame's origin. */
const WORLD_M = 2.1e7;

/** A closed ring of a boundary, with the open side on its left. */
export type Ring = EastNorth[];

const { ClipType, PolyFillType, PolyType } = Clipper;

function combine(
  type: Clipper.ClipType,
  subject: Clipper.Paths,
  clip: Clipper.Paths,
): Clipper.Paths {
  const clipper = new Clipper.Clipper();
  const result: Clipper.Paths = [];
  clipper.AddPaths(subject, PolyType.ptSubject, true);
  clipper.AddPaths(clip, PolyType.ptClip, true);
  clipper.Execute(type, result, PolyFillType.pftNonZero, PolyFillType.pftNonZero);
  return result;
}

function grown(paths: Clipper.Paths, metres: number): Clipper.Paths {
  const offset = new Clipper.ClipperOffset(MITRE_LIMIT);
  const result: Clipper.Paths = [];
  offset.AddPaths(paths, Clipper.JoinType.jtMiter, Clipper.EndType.etClosedPolygon);
  offset.Execute(result, metres * UNITS_PER_METRE);
  return result;
}

/** The polygon errs on the safe side: outside a keep-out circle, and inside a keep-in one. */
function ringOf({ centre, radius, keep }: Circle & Zone): Position[] {
  const reach = keep === 'out' ? radius / Math.cos(Math.PI / CIRCLE_CORNERS) : radius;
  return cornersOf({ centre, radius: reach });
}

function areaOf(zone: Zone, frame: LocalFrame): Clipper.Paths {
  const [outline, ...holes] = ('rings' in zone ? zone.rings : [ringOf(zone)]).map((ring) => {
    const path = ring.map((corner) => {
      const { east, north } = frame.toLocal(corner);
      return { X: Math.round(east * UNITS_PER_METRE), Y: Math.round(north * UNITS_PER_METRE) };
    });
    // Whichever way round it was drawn, and even if it crosses itself.
    return combine(ClipType.ctUnion, [path], []);
  });
  return combine(ClipType.ctDifference, outline, holes.flat());
}

function ringsOf(paths: Clipper.Paths): Ring[] {
  return paths.map((path) =>
    path.map(({ X, Y }) => ({ east: X / UNITS_PER_METRE, north: Y / UNITS_PER_METRE })),
  );
}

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
