// Zones made from lines, and zones made simpler. Each result forbids all that it was made from.
import type Clipper from 'clipper-lib';
import type { Position } from '../geodesic';
import { LocalFrame } from '../local-frame';
import {
  areaOf,
  areaWithin,
  ClipType,
  combine,
  EndType,
  grown,
  pathOf,
  ringsOf,
  outlinesOf,
  UNITS_PER_METRE,
} from './clipping';
import { nested } from './nesting';
import type { Circle, Polygon, Zone } from './zone';

/** No tolerance is finer. */
export const FINEST_M = 0.25;

export function polygonsOf(paths: Clipper.Paths, frame: LocalFrame): Polygon[] {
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
  return Math.sqrt((X - from.X - share * dx) ** 2 + (Y - from.Y - share * dy) ** 2);
}

/**
 * For each corner, the tolerance in metres from which Douglas and Peucker's method leaves it out. No
 * corner that it leaves out is further than the tolerance from what remains.
 */
function weightsOf(ring: Clipper.Path): Float64Array {
  const weights = new Float64Array(ring.length);
  weights[0] = Infinity;
  const spans = [[0, ring.length, Infinity]];
  for (let span = spans.pop(); span; span = spans.pop()) {
    const [first, last, above] = span;
    let [farthest, most] = [first, FINEST_M * UNITS_PER_METRE];
    for (let at = first + 1; at < last; at++) {
      const distance = distanceTo(ring[at], ring[first], ring[last % ring.length]);
      if (distance > most) [farthest, most] = [at, distance];
    }
    if (farthest === first) continue;
    const weight = (weights[farthest] = Math.min(above, most / UNITS_PER_METRE));
    spans.push([first, farthest, weight], [farthest, last, weight]);
  }
  return weights;
}

export function thinned(
  ring: Clipper.Path,
  metres: number,
  weights = weightsOf(ring),
): Clipper.Path {
  return ring.filter((_, at) => weights[at] > metres);
}

/** Whether it turns one way at every corner, and goes round once. */
function isConvex(ring: Clipper.Path): boolean {
  const turns = ring.map((b, at) => {
    const [a, c] = [ring.at(at - 1)!, ring[(at + 1) % ring.length]];
    const [ux, uy, vx, vy] = [b.X - a.X, b.Y - a.Y, c.X - b.X, c.Y - b.Y];
    return Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
  });
  return turns.every((turn) => turn * turns[0] > 0) && Math.abs(turns.reduce((a, b) => a + b)) < 7;
}

/** One zone, at any tolerance. */
export class Sketch {
  private readonly rings: { corners: Clipper.Path; weights: Float64Array }[];

  constructor(
    private readonly zone: Zone,
    frame: LocalFrame,
  ) {
    this.rings = outlinesOf(zone, frame).map((corners) => ({
      corners,
      weights: weightsOf(corners),
    }));
  }

  /** About as many as `areaAt` has. */
  cornersAt(metres: number): number {
    let count = 0;
    for (const { weights } of this.rings) {
      const kept = weights.reduce((sum, weight) => sum + Number(weight > metres), 0);
      count += Math.max(4, kept);
    }
    return count;
  }

  /** With fewer corners, and its edges moved by up to about twice `metres` into where vehicles may be. */
  areaAt(metres: number): Clipper.Paths {
    const rings = this.rings.map(({ corners, weights }) => thinned(corners, metres, weights));
    const [{ keep }, reach] = [this.zone, 1.01 * metres];
    // Growing a plain ring gives the same as what follows, in a third of the time.
    if (rings.length === 1 && rings[0].length > 2 && isConvex(rings[0]))
      return grown(rings, keep === 'out' ? reach : -reach);
    // The true edge lies in a strip along the thinned one, even where that has shrunk to a line.
    const strip = [
      ...grown(
        rings.filter(({ length }) => length > 2),
        reach,
        EndType.etClosedLine,
      ),
      ...grown(
        rings.filter(({ length }) => length <= 2),
        reach,
        EndType.etOpenSquare,
      ),
    ];
    return combine(
      keep === 'out' ? ClipType.ctUnion : ClipType.ctDifference,
      areaWithin(rings),
      strip,
    );
  }
}

/** The part of an area that lies in any of `circles`, or just outside them. */
export function partWithin(
  area: Clipper.Paths,
  circles: Circle[],
  frame: LocalFrame,
): Clipper.Paths {
  const window = circles.flatMap((circle) => areaOf({ ...circle, keep: 'out' }, frame));
  return combine(ClipType.ctIntersection, area, window);
}
