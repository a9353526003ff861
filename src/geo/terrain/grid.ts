import type { Position } from '../geodesic';
import type { Placement, Spot } from './placement';
import type { Posts } from './posts';
import type { Terrain } from './terrain';
import { Tiles } from './tiles';

/** The extremes of the known ground in a square, and whether all of it is known. */
export interface Survey {
  lowest: number;
  highest: number;
  complete: boolean;
}

/** Posts that lie two or more to this distance are pooled, which bounds both time and memory. */
const POOLED_CELL_M = 5;
/** Cells are counted in 32 bits. */
const FARTHEST_CELL = 2 ** 30;
/** Only next to a pole does a square span more. */
const MOST_REACH_CELLS = 500;

/** On a post itself, a void beside it does not count. */
function mix(a: number, b: number, share: number): number {
  return share === 0 ? a : a + share * (b - a);
}

/** The bilinear surface over a regular grid of posts, which are read as they are needed. */
export class GridTerrain implements Terrain {
  /** If the last lookup met unknown ground: whether that may be for `LOST` posts. */
  metLoss = false;
  private readonly tiles: Tiles;
  private readonly cellsPerPost: number;
  private readonly spot: Spot = { x: NaN, y: NaN, reachX: NaN, reachY: NaN };
  private readonly found: Survey = { lowest: NaN, highest: NaN, complete: false };

  constructor(
    private readonly posts: Posts,
    private readonly placement: Placement,
    /** The greater distance between neighbouring posts. */
    readonly spacingM: number,
  ) {
    const pool = Math.max(1, Math.floor(POOLED_CELL_M / spacingM + 0.01));
    this.cellsPerPost = 1 / pool;
    this.tiles = new Tiles(posts, pool);
  }

  elevationAt(place: Position): number {
    const { spot, cellsPerPost } = this;
    this.placement.locate(place, spot);
    return this.surfaceAt(spot.x * cellsPerPost, spot.y * cellsPerPost);
  }

  rangeAbout(place: Position): { lowest: number; highest: number } {
    const { lowest, highest, complete } = this.survey(place);
    return { lowest: complete ? lowest : NaN, highest: complete ? highest : NaN };
  }

  /** The result holds until the next call. */
  survey(place: Position): Readonly<Survey> {
    const { spot, cellsPerPost, tiles, found } = this;
    this.placement.locateSquare(place, spot);
    const left = (spot.x - spot.reachX) * cellsPerPost;
    const right = (spot.x + spot.reachX) * cellsPerPost;
    const top = (spot.y - spot.reachY) * cellsPerPost;
    const bottom = (spot.y + spot.reachY) * cellsPerPost;
    let lowest = Infinity;
    let highest = -Infinity;
    const sound =
      Math.abs(left) + Math.abs(top) < FARTHEST_CELL &&
      right - left + bottom - top < 2 * MOST_REACH_CELLS;
    let complete = sound;
    this.metLoss = false;
    for (let row = Math.floor(top) | 0; sound && row < bottom; row++) {
      const v0 = top > row ? top - row : 0;
      const v1 = bottom < row + 1 ? bottom - row : 1;
      for (let column = Math.floor(left) | 0; column < right; column++) {
        const tile = tiles.holding(column, row);
        const at = (row - tile.row) * tiles.stride + column - tile.column;
        let low: number;
        let high: number;
        if (tile.lowest !== undefined && tile.highest !== undefined) {
          low = tile.lowest[at];
          high = tile.highest[at];
        } else {
          // Over a rectangle within one cell, a bilinear surface has its extremes at the corners.
          const { posts } = tile;
          const u0 = left > column ? left - column : 0;
          const u1 = right < column + 1 ? right - column : 1;
          const first = posts[at];
          const along = posts[at + 1] - first;
          const down = posts[at + tiles.stride] - first;
          const twist = posts[at + tiles.stride + 1] - first - along - down;
          const a = first + u0 * along + v0 * (down + u0 * twist);
          const b = first + u1 * along + v0 * (down + u1 * twist);
          const c = first + u0 * along + v1 * (down + u0 * twist);
          const d = first + u1 * along + v1 * (down + u1 * twist);
          low = Math.min(a, b, c, d);
          high = Math.max(a, b, c, d);
        }
        if (Number.isNaN(low)) {
          complete = false;
          this.metLoss ||= tile.lost;
        }
        if (low < lowest) lowest = low;
        if (high > highest) highest = high;
      }
    }
    found.lowest = lowest;
    found.highest = highest;
    found.complete = complete;
    return found;
  }

  /** The distance between the points of the surface, which is more than `spacingM` if pooled. */
  get cellM(): number {
    return this.spacingM / this.cellsPerPost;
  }

  /** For a place beyond the outermost posts, but within `metres`: the ground at their edge. */
  edgeNear(place: Position, metres: number): { away: number; elevation: number } | undefined {
    const { spot, cellsPerPost } = this;
    this.placement.locate(place, spot);
    const [x, y] = [spot.x * cellsPerPost, spot.y * cellsPerPost];
    const within = (value: number, first: number, count: number): number =>
      Math.min(
        Math.max(value, Math.ceil(first * cellsPerPost)),
        Math.floor((first + count - 1) * cellsPerPost) - 1e-6,
      );
    let nearest: { away: number; elevation: number } | undefined;
    for (const { column, row, width, height } of this.posts.extents ?? []) {
      const [edgeX, edgeY] = [within(x, column, width), within(y, row, height)];
      const away = Math.max(Math.abs(edgeX - x), Math.abs(edgeY - y)) * this.cellM;
      if (away <= (nearest?.away ?? metres))
        nearest = { away, elevation: this.surfaceAt(edgeX, edgeY) };
    }
    return nearest;
  }

  private surfaceAt(x: number, y: number): number {
    this.metLoss = false;
    if (!(Math.abs(x) + Math.abs(y) < FARTHEST_CELL)) return NaN;
    const column = Math.floor(x) | 0;
    const row = Math.floor(y) | 0;
    const { stride } = this.tiles;
    const tile = this.tiles.holding(column, row);
    const { posts, lowest } = tile;
    this.metLoss = tile.lost;
    const at = (row - tile.row) * stride + column - tile.column;
    if (lowest !== undefined && Number.isNaN(lowest[at])) return NaN;
    const upper = mix(posts[at], posts[at + 1], x - column);
    const lower = mix(posts[at + stride], posts[at + stride + 1], x - column);
    return mix(upper, lower, y - row);
  }
}
