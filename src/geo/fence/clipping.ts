// Areas on Clipper's grid, and what is done with them.
import Clipper from 'clipper-lib';
import type { EastNorth, Position } from '../geodesic';
import type { LocalFrame } from '../local-frame';
import { type Circle, CIRCLE_CORNERS, cornersOf, type Zone } from './zone';

/** Clipper works in whole numbers. */
export const UNITS_PER_METRE = 1000;
/** A grown corner stays one waypoint, unless that would lie over so many clearances away. */
const MITRE_LIMIT = 2;

export const { ClipType, EndType } = Clipper;
const { PolyFillType, PolyType } = Clipper;

export function combine(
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

export function grown(
  paths: Clipper.Paths,
  metres: number,
  ends = EndType.etClosedPolygon,
): Clipper.Paths {
  const offset = new Clipper.ClipperOffset(MITRE_LIMIT);
  const result: Clipper.Paths = [];
  offset.AddPaths(paths, Clipper.JoinType.jtMiter, ends);
  offset.Execute(result, metres * UNITS_PER_METRE);
  return result;
}

export function pathOf(places: Position[], frame: LocalFrame): Clipper.Path {
  return places.map((place) => {
    const { east, north } = frame.toLocal(place);
    return { X: Math.round(east * UNITS_PER_METRE), Y: Math.round(north * UNITS_PER_METRE) };
  });
}

export function ringsOf(paths: Clipper.Paths): EastNorth[][] {
  return paths.map((path) =>
    path.map(({ X, Y }) => ({ east: X / UNITS_PER_METRE, north: Y / UNITS_PER_METRE })),
  );
}

/** The polygon errs on the safe side: outside a keep-out circle, and inside a keep-in one. */
function ringOf({ centre, radius, keep }: Circle & Zone): Position[] {
  const reach = keep === 'out' ? radius / Math.cos(Math.PI / CIRCLE_CORNERS) : radius;
  return cornersOf({ centre, radius: reach });
}

/** Its outline, and then its holes. */
export function outlinesOf(zone: Zone, frame: LocalFrame): Clipper.Paths {
  return ('rings' in zone ? zone.rings : [ringOf(zone)]).map((ring) => pathOf(ring, frame));
}

export function areaOf(zone: Zone, frame: LocalFrame): Clipper.Paths {
  return areaWithin(outlinesOf(zone, frame));
}

export function areaWithin(rings: Clipper.Paths): Clipper.Paths {
  // Whichever way round each was drawn, and even if it crosses itself.
  const [outline, ...holes] = rings.map((ring) => combine(ClipType.ctUnion, [ring], []));
  return holes.length > 0 ? combine(ClipType.ctDifference, outline, holes.flat()) : outline;
}
