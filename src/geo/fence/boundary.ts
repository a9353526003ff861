import { between, cross, dot, type EastNorth, magnitude, minus, span } from '../geodesic';
import type { Ring } from './outline';

/** How far off the boundary a path runs. It keeps every crossing test clear of rounding. */
export const STAND_OFF_M = 0.02;
/** The region of a place where no vehicle may be. */
export const CLOSED = -1;

/** Far below Clipper's grid, and far above rounding. */
const HAIR_M = 1e-7;
/** Of the stand-off, to try in a gap that is too narrow for all of it. */
const NARROW_SHARES = [1 / 2, 1 / 8, 1 / 32, 1 / 128];
/** Even there, a place must be so far from every edge, to be plainly on one side of it. */
const NARROW_MARGIN_M = 1e-5;

/** The open side is on its left. */
export interface Edge {
  from: EastNorth;
  to: EastNorth;
  ring: number;
}

/** Positive when `point` is on the edge's open side. */
export function sideOf({ from, to }: Pick<Edge, 'from' | 'to'>, point: EastNorth): number {
  return (
    (to.east - from.east) * (point.north - from.north) -
    (to.north - from.north) * (point.east - from.east)
  );
}

/** Whether the way from one place to another runs into an edge from its open side. */
export function blocks(edge: Edge, from: EastNorth, to: EastNorth): boolean {
  if (sideOf(edge, from) < 0 || sideOf(edge, to) >= 0) return false;
  const way = { from, to };
  return sideOf(way, edge.from) <= 0 && sideOf(way, edge.to) >= 0;
}

function nearestOn({ from, to }: Edge, point: EastNorth): EastNorth {
  const along = minus(to, from);
  return between(
    from,
    to,
    Math.min(1, Math.max(0, dot(minus(point, from), along) / dot(along, along))),
  );
}

function unit(vector: EastNorth): EastNorth {
  const length = magnitude(vector);
  return { east: vector.east / length, north: vector.north / length };
}

/** The corner, moved into the open along the bisector of its edges. */
export function stoodOff(before: EastNorth, corner: EastNorth, after: EastNorth): EastNorth {
  const [into, out] = [unit(minus(corner, before)), unit(minus(after, corner))];
  const left = unit({ east: -into.north - out.north, north: into.east + out.east });
  const metres = STAND_OFF_M / Math.max(0.05, cross(into, left));
  return { east: corner.east + metres * left.east, north: corner.north + metres * left.north };
}

/** The edges of the open air, which may fall into several regions that do not connect. */
export class Boundary {
  readonly edges: Edge[];
  /** Horizontal bands, each with the edges that reach into it. */
  private readonly bands: Edge[][];
  private readonly bandTops: number[];
  private readonly regions: number[] = [];

  constructor(readonly rings: Ring[]) {
    this.edges = rings.flatMap((corners, ring) =>
      corners.map((from, index) => ({ from, to: corners[(index + 1) % corners.length], ring })),
    );
    const heights = this.edges.map(({ from }) => from.north).sort((a, b) => a - b);
    this.bandTops = heights.filter((_, index) => index % 16 === 15);
    this.bands = Array.from({ length: this.bandTops.length + 1 }, () => []);
    for (const edge of this.edges) {
      const [low, high] = [Math.min, Math.max].map((pick) => pick(edge.from.north, edge.to.north));
      const last = this.bandAt(high + STAND_OFF_M);
      for (let band = this.bandAt(low - STAND_OFF_M); band <= last; band++)
        this.bands[band].push(edge);
    }
  }

  /** A number for the region that holds `point`, or `CLOSED`. Within `margin` of an edge is closed. */
  regionAt(point: EastNorth, margin = STAND_OFF_M / 10): number {
    const touches = (edge: Edge): boolean =>
      magnitude(minus(nearestOn(edge, point), point)) < margin;
    if (this.bands[this.bandAt(point.north)].some(touches)) return CLOSED;
    return this.regionEastOf(point);
  }

  /**
   * Open places that are nearest to `point`, one for each edge, nearest first. Those in gaps too
   * narrow for the stand-off count only in a given `region`, as a sliver may lead nowhere.
   */
  *entrances(point: EastNorth, region?: number): Generator<EastNorth> {
    const candidates = this.edges
      .filter(({ ring }) => region === undefined || this.regionOfRing(ring) === region)
      .map((edge) => ({ edge, distance: magnitude(minus(nearestOn(edge, point), point)) }))
      .sort((a, b) => a.distance - b.distance);
    for (const { edge } of candidates) {
      const corners = this.rings[edge.ring];
      const index = corners.indexOf(edge.from);
      const at = (step: number): EastNorth =>
        corners.at((index + step) % corners.length) ?? edge.from;
      const [from, to] = [0, 1].map((step) => stoodOff(at(step - 1), at(step), at(step + 1)));
      const usual = nearestOn({ ...edge, from, to }, point);
      if (this.regionAt(usual) === this.regionOfRing(edge.ring)) yield usual;
      else if (region !== undefined) {
        const foot = nearestOn(edge, point);
        const nearer = NARROW_SHARES.map((share) => between(foot, usual, share));
        const place = nearer.find((one) => this.regionAt(one, NARROW_MARGIN_M) === region);
        if (place) yield place;
      }
    }
  }

  /** Whether it touches itself anywhere, in a gap of no width. */
  isPinched(): boolean {
    return this.edges.some(({ from: corner }) => {
      let touching = 0;
      for (const edge of this.bands[this.bandAt(corner.north)]) {
        if (span(nearestOn(edge, corner), corner) <= HAIR_M) touching++;
      }
      return touching > 2;
    });
  }

  /** Metres from a corner to the nearest edge that faces it, up to `most`. */
  roomAt(corner: EastNorth, most: number): number {
    let room = most;
    const last = this.bandAt(corner.north + most);
    for (let band = this.bandAt(corner.north - most); band <= last; band++) {
      for (const edge of this.bands[band]) {
        if (sideOf(edge, corner) <= 0) continue;
        const metres = span(nearestOn(edge, corner), corner);
        if (metres > HAIR_M) room = Math.min(room, metres);
      }
    }
    return room;
  }

  isClear(from: EastNorth, to: EastNorth): boolean {
    const [first, last] = [from, to].map(({ north }) => this.bandAt(north)).sort((a, b) => a - b);
    const isBlocked = (band: Edge[]): boolean => band.some((edge) => blocks(edge, from, to));
    return !this.bands.slice(first, last + 1).some(isBlocked);
  }

  private bandAt(north: number): number {
    let [low, high] = [0, this.bandTops.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.bandTops[middle] < north) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The first edge due east of an open place runs north, since its open side is its left. */
  private regionEastOf({ east, north }: EastNorth): number {
    let first: Edge | undefined;
    let least = Infinity;
    // A hair north of the place, so that two edges that meet due east of it are told apart.
    const line = north + HAIR_M;
    for (const edge of this.bands[this.bandAt(north)]) {
      const { from, to } = edge;
      if (from.north > line === to.north > line) continue;
      const crossing = between(from, to, (line - from.north) / (to.north - from.north)).east;
      if (crossing > east && crossing < least) [first, least] = [edge, crossing];
    }
    return first && first.to.north > first.from.north ? this.regionOfRing(first.ring) : CLOSED;
  }

  /** A region is numbered by its outer ring. An island belongs to whatever lies east of it. */
  private regionOfRing(ring: number): number {
    if (ring in this.regions) return this.regions[ring];
    const corners = this.rings[ring];
    const area = corners.reduce(
      (sum, at, index) => sum + cross(corners.at(index - 1) ?? at, at),
      0,
    );
    const tip = corners.reduce((best, corner) => (corner.east > best.east ? corner : best));
    const beyond = { east: tip.east + STAND_OFF_M / 100, north: tip.north };
    return (this.regions[ring] = area > 0 ? ring : this.regionEastOf(beyond));
  }
}
