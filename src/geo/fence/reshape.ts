// Zones made from lines, and zones made simpler. Each result covers all that it was made from.
import type Clipper from 'clipper-lib';
import type { Position } from '../geodesic';
import { LocalFrame } from '../local-frame';
import {
  areaOf,
  ClipType,
  combine,
  EndType,
  grown,
  pathOf,
  ringsOf,
  UNITS_PER_METRE,
} from './clipping';
import { nested } from './nesting';
import type { Circle, Polygon, Zone } from './zone';

function polygonsOf(paths: Clipper.Paths, frame: LocalFrame): Polygon[] {
  const loose = ringsOf(paths).map((ring) => ring.map((corner) => frame.toGlobal(corner)));
  return nested(loose).map((rings) => ({ rings }));
}

/** The ground within `metres` of a line. */
export function stripAlong(points: Position[], metres: number): Polygon[] {
  const frame = new LocalFrame(points[0]);
  return polygonsOf(grown([pathOf(points, frame)], metres, EndType.etOpenSquare), frame);
}

function distanceTo(
  { X, Y }: Clipper.IntPoint,
  from: Clipper.IntPoint,
  to: Clipper.IntPoint,
): number {
  const [dx, dy] = [to.X - from.X, to.Y - from.Y];
  const along = ((X - from.X) * dx + (Y - from.Y) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.min(1, Math.max(0, along));
  return Math.hypot(X - from.X - share * dx, Y - from.Y - share * dy);
}

/** By Douglas and Peucker's method. No corner that is left out is over `units` from the result. */
function thinned(ring: Clipper.Path, units: number): Clipper.Path {
  const kept = new Set([0]);
  const spans = [[0, ring.length]];
  for (let span = spans.pop(); span; span = spans.pop()) {
    const [first, last] = span;
    let [farthest, most] = [first, units];
    for (let at = first + 1; at < last; at++) {
      const distance = distanceTo(ring[at], ring[first], ring[last % ring.length]);
      if (distance > most) [farthest, most] = [at, distance];
    }
    if (farthest === first) continue;
    kept.add(farthest);
    spans.push([first, farthest], [farthest, last]);
  }
  return ring.filter((_, at) => kept.has(at));
}

/** The part of a keep-out zone that lies in any of `circles`, which may be none of it. */
export class Excerpt {
  private readonly frame: LocalFrame;
  private readonly paths: Clipper.Paths;

  constructor(zone: Zone, circles: Circle[]) {
    const frame = (this.frame = new LocalFrame(circles[0].centre));
    const window = circles.flatMap((circle) => areaOf({ ...circle, keep: 'out' }, frame));
    this.paths = combine(ClipType.ctIntersection, areaOf(zone, frame), window);
  }

  get isEmpty(): boolean {
    return this.paths.length === 0;
  }

  /** With fewer corners, and its edges moved outwards by up to about twice `metres`. */
  simplified(metres: number): Polygon[] {
    // Grown first, so that a narrow part does not shrink to a line. Thinning takes back no more than that.
    const wider = grown(this.paths, 1.01 * metres);
    const rings = wider.map((ring) => thinned(ring, metres * UNITS_PER_METRE));
    return polygonsOf(combine(ClipType.ctUnion, rings, []), this.frame);
  }
}
