import { availableParallelism } from 'node:os';
import { finish, type Job, loadAddon } from '../../addon';
import { between, type EastNorth, minus, span } from '../geodesic';
import { type Boundary, type Edge, sideOf, STAND_OFF_M, stoodOff } from './boundary';

/** A corner that juts into the open. Shortest ways bend only at these. */
interface Corner {
  /** A little off the boundary. */
  place: EastNorth;
  /** From `place`, these lie in the directions of the corner's two edges. */
  before: EastNorth;
  after: EastNorth;
}

export interface Threads {
  threads?: number;
  /** Leaves the work unfinished. */
  signal?: AbortSignal;
}

interface NativeRoadmap {
  bendsBetween(from: EastNorth, to: EastNorth): Int32Array | undefined;
  lengthsFrom(source: EastNorth): (place: EastNorth) => number;
  lengthsAmong(places: EastNorth[], options: { first: number; threads: number }): Job<Float64Array>;
}

interface Addon {
  roadmap(boundary: { edges: Edge[]; corners: Corner[]; standOff: number }): NativeRoadmap;
}

/** Of a gap's width, what the corner on each side may take to stand off. */
const SHARE_OF_GAP = 1 / 3;

/**
 * Where ways pass a corner. In a gap too narrow for the usual stand-off, that is nearer to it: the
 * gap joins its two ends into one region, so there must be a way through.
 */
function placeBeside(boundary: Boundary, corner: EastNorth, usual: EastNorth): EastNorth {
  const wanted = span(corner, usual) / SHARE_OF_GAP;
  const room = boundary.roomAt(corner, wanted);
  return room < wanted ? between(corner, usual, room / wanted) : usual;
}

function juttingCorners(boundary: Boundary): Corner[] {
  return boundary.rings.flatMap((ring) =>
    ring.flatMap((corner, index) => {
      const [before, after] = [ring.at(index - 1) ?? corner, ring[(index + 1) % ring.length]];
      if (sideOf({ from: before, to: corner }, after) >= 0) return [];
      const place = placeBeside(boundary, corner, stoodOff(before, corner, after));
      const back = minus(corner, place);
      return { place, before: minus(before, back), after: minus(after, back) };
    }),
  );
}

/** Finds shortest ways through the open, with `native/fence`. A length is infinite where there is none. */
export class Roadmap {
  private readonly corners: Corner[];
  private readonly native: NativeRoadmap;

  constructor(boundary: Boundary) {
    const corners = (this.corners = juttingCorners(boundary));
    const { edges } = boundary;
    this.native = (loadAddon() as Addon).roadmap({ edges, corners, standOff: STAND_OFF_M });
  }

  /** For two places that do not see each other. Nothing if there is no way. */
  bendsBetween(from: EastNorth, to: EastNorth): EastNorth[] | undefined {
    const bends = this.native.bendsBetween(from, to);
    return bends && Array.from(bends, (corner) => this.corners[corner].place);
  }

  lengthsFrom(source: EastNorth): (place: EastNorth) => number {
    return this.native.lengthsFrom(source);
  }

  /** On other threads: between any two `places` by their indices, of which one is `first` or later. */
  async lengthsAmong(
    places: EastNorth[],
    first: number,
    { threads = availableParallelism(), signal }: Threads,
  ): Promise<(a: number, b: number) => number> {
    const lengths = await finish(this.native.lengthsAmong(places, { first, threads }), signal);
    const skipped = (first * (first - 1)) / 2;
    const below = (row: number, to: number): number =>
      lengths[(row * (row - 1)) / 2 - skipped + to];
    return (a, b) => (a > b ? below(a, b) : below(b, a));
  }
}
