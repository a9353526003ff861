// Clipping a grid may leave 0 where it knows nothing, and 0 is also what most grids have for the sea.
// The edge tells them apart: land slopes down to the sea, and a fill cuts it off at any height.
import { overlapOf, type Window } from './posts';
import type { Raster } from './raster';
import { LOWEST_LAND_M } from './water';

/** The posts each way of what is read at once, and of what is judged as one. */
const [CHUNK, CELL] = [64, 8];
/** Land that would still be this high one post further on ends in a cliff. */
const CLIFF_M = 15;
/** An edge is judged over so many posts to each side, as a coast has its steep places. */
const STRETCH = 24;
/** How many chunks away an edge is looked for. That spans a whole SRTM tile from its middle. */
const FARTHEST_CHUNK = 32;
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];

/** The edge that runs through one cell. */
interface Edge {
  column: number;
  row: number;
  cliffs: number;
  slopes: number;
}

/** Of the three posts inland of a zero. Resampling blends the first with that, so it is also left out. */
function endsInCliff(first: number, second: number, third: number): boolean {
  const [near, further] = [second - first, third - second].map((rise) => Math.max(0, rise || 0));
  return first - near > CLIFF_M || second - 2 * further > 2 * CLIFF_M;
}

class Edges {
  private readonly byChunk = new Map<number, Edge[]>();
  private readonly chunks: { across: number; down: number };

  constructor(
    private readonly raster: Raster,
    private readonly mayBeFill: (height: number) => boolean,
  ) {
    this.chunks = {
      across: Math.ceil(raster.width / CHUNK),
      down: Math.ceil(raster.height / CHUNK),
    };
  }

  /** For the cells of one chunk: whether the nearest edge is mostly a cliff. */
  judgeOf(x: number, y: number): (column: number, row: number) => boolean {
    const edges: Edge[] = [];
    const { across, down } = this.chunks;
    const last = Math.max(x, y, across - 1 - x, down - 1 - y);
    // The ring after the first with an edge may hold a nearer one.
    for (let ring = 0, until = Math.min(last, FARTHEST_CHUNK); ring <= until; ring++) {
      edges.push(...this.inRing(x, y, ring));
      if (edges.length > 0) until = Math.min(until, ring + 1);
    }
    // A file with no land at all is open sea. Of a larger one nothing is known.
    if (edges.length === 0) return () => last > 2 * FARTHEST_CHUNK;
    return (column, row) => {
      const away = (edge: Edge): number => (edge.column - column) ** 2 + (edge.row - row) ** 2;
      const nearest = edges.reduce((a, b) => (away(b) < away(a) ? b : a));
      let [balance, length] = [0, 0];
      for (const { column, row, cliffs, slopes } of edges) {
        if (Math.max(Math.abs(column - nearest.column), Math.abs(row - nearest.row)) > STRETCH)
          continue;
        balance += cliffs - slopes;
        length += cliffs + slopes;
      }
      // A short edge is that of a pit or a rock, and says nothing of what lies further off.
      return balance >= 0 && (length >= STRETCH || away(nearest) === 0);
    };
  }

  private inRing(x: number, y: number, ring: number): Edge[] {
    const [{ across, down }, edges] = [this.chunks, [] as Edge[]];
    for (let row = Math.max(0, y - ring); row <= Math.min(down - 1, y + ring); row++) {
      const step = Math.abs(row - y) === ring ? 1 : 2 * ring;
      for (let column = x - ring; column <= x + ring; column += step) {
        if (column < 0 || column >= across) continue;
        const key = row * across + column;
        if (!this.byChunk.has(key)) this.byChunk.set(key, this.inChunk(column, row));
        edges.push(...this.byChunk.get(key)!);
      }
    }
    return edges;
  }

  private inChunk(x: number, y: number): Edge[] {
    const { raster, mayBeFill } = this;
    const whole = { column: 0, row: 0, width: raster.width, height: raster.height };
    const window = overlapOf(whole, {
      column: x * CHUNK - 3,
      row: y * CHUNK - 3,
      width: CHUNK + 6,
      height: CHUNK + 6,
    })!;
    const posts = raster.read(window);
    if (posts.every((height) => height === posts[0]) || !posts.some(mayBeFill)) return [];
    const at = (column: number, row: number): number => {
      const [u, v] = [column - window.column, row - window.row];
      return u >= 0 && u < window.width ? (posts[v * window.width + u] ?? NaN) : NaN;
    };
    const edges = new Map<number, Edge>();
    for (let row = y * CHUNK; row < (y + 1) * CHUNK; row++) {
      for (let column = x * CHUNK; column < (x + 1) * CHUNK; column++) {
        const own = at(column, row);
        if (!mayBeFill(own)) continue;
        for (const [east, south] of SIDES) {
          const [first, second, third] = [1, 2, 3].map((step) =>
            at(column + step * east, row + step * south),
          );
          if (!Number.isFinite(first) || first === own || (own < 0 && first < LOWEST_LAND_M))
            continue;
          // Land that is one post wide is a rock or a ship.
          if (own === 0 && !second) continue;
          const cell = { column: column - (column % CELL), row: row - (row % CELL) };
          const key = cell.row * raster.width + cell.column;
          if (!edges.has(key)) edges.set(key, { ...cell, cliffs: 0, slopes: 0 });
          const isCliff = own < 0 ? first >= 0 : endsInCliff(first, second, third);
          edges.get(key)![isCliff ? 'cliffs' : 'slopes']++;
        }
      }
    }
    return [...edges.values()];
  }
}

/**
 * The raster with voids for its fills: for zeros, unless `zeroIsSea`, and for depths that no land has,
 * where the nearest edge is a cliff. `found` hears of the first post of each that is read.
 */
export function withoutFills(
  raster: Raster,
  zeroIsSea: boolean,
  found: (fill: { column: number; row: number; value: number }) => void,
): Raster {
  const mayBeFill = (height: number): boolean =>
    height < LOWEST_LAND_M || (height === 0 && !zeroIsSea);
  const edges = new Edges(raster, mayBeFill);
  const read = (window: Window): Float32Array => {
    const posts = raster.read(window);
    if (!posts.some(mayBeFill)) return posts;
    const judges = new Map<number, ReturnType<Edges['judgeOf']>>();
    const verdicts = new Map<number, boolean>();
    const isFill = (column: number, row: number, value: number): boolean => {
      const [x, y] = [Math.floor(column / CHUNK), Math.floor(row / CHUNK)];
      const [left, top] = [column - (column % CELL), row - (row % CELL)];
      const [chunk, cell] = [y * raster.width + x, top * raster.width + left];
      if (!verdicts.has(cell)) {
        if (!judges.has(chunk)) judges.set(chunk, edges.judgeOf(x, y));
        verdicts.set(cell, judges.get(chunk)!(left, top));
        if (verdicts.get(cell)) found({ column, row, value });
      }
      return verdicts.get(cell)!;
    };
    return posts.map((height, at) => {
      const [column, row] = [
        window.column + (at % window.width),
        window.row + Math.floor(at / window.width),
      ];
      return mayBeFill(height) && isFill(column, row, height) ? NaN : height;
    });
  };
  return { ...raster, read };
}
