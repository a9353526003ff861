import { LOST, overlapOf, type Posts } from './posts';

/** A square of cells, with the posts on all four of its sides. */
export interface Tile {
  column: number;
  row: number;
  posts: Float32Array;
  /** Where posts are pooled: the extremes of each cell, at the index of its first post. */
  lowest?: Float32Array;
  highest?: Float32Array;
  /** Whether any of its unknown posts were `LOST`. */
  lost: boolean;
}

/** The cache spans so many cells each way: 68 MB at most, or 57 MB of pooled cells. */
const CELLS_ACROSS = 4096;
const POOLED_CELLS_ACROSS = 2048;
const MOST_POSTS_AT_ONCE = 2 ** 17;

/** Puts NaN for each `LOST` post, and says whether there was one. */
function voidLost(posts: Float32Array): boolean {
  if (!posts.includes(LOST)) return false;
  for (let at = 0; at < posts.length; at++) if (posts[at] === LOST) posts[at] = NaN;
  return true;
}

/** Reads tiles as they are needed. A tile gives way only to one that is a whole span away. */
export class Tiles {
  /** A tile has 2 to this power of cells each way. */
  readonly shift: number;
  /** The posts in one of a tile's rows. */
  readonly stride: number;
  private readonly across: number;
  private readonly slots: (Tile | undefined)[];
  private readonly unknown: Float32Array;

  /** A cell spans `pool` of the source's posts each way. */
  constructor(
    private readonly source: Posts,
    private readonly pool: number,
  ) {
    this.shift = pool > 8 ? 4 : 6;
    this.stride = 2 ** this.shift + 1;
    this.across = (pool > 1 ? POOLED_CELLS_ACROSS : CELLS_ACROSS) >> this.shift;
    this.slots = new Array<Tile | undefined>(this.across ** 2).fill(undefined);
    this.unknown = new Float32Array(this.stride ** 2).fill(NaN);
  }

  holding(cellColumn: number, cellRow: number): Tile {
    const { shift, across } = this;
    const x = cellColumn >> shift;
    const y = cellRow >> shift;
    const slot = (y & (across - 1)) * across + (x & (across - 1));
    const tile = this.slots[slot];
    if (tile !== undefined && tile.column === x << shift && tile.row === y << shift) return tile;
    return (this.slots[slot] = this.read(x << shift, y << shift));
  }

  private read(column: number, row: number): Tile {
    const { source, pool, stride } = this;
    const side = (stride - 1) * pool + 1;
    const window = { column: column * pool, row: row * pool, width: side, height: side };
    const empty = source.extents?.every((extent) => !overlapOf(extent, window));
    if (!empty && pool > 1) return this.readPooled(column, row);
    const posts = empty ? this.unknown : source.read(window);
    const lost = !empty && voidLost(posts);
    return { column, row, posts, lowest: undefined, highest: undefined, lost };
  }

  private readPooled(column: number, row: number): Tile {
    const { source, pool, stride } = this;
    const cells = stride - 1;
    const width = cells * pool + 1;
    const [posts, lowest, highest] = [0, 1, 2].map(() => this.unknown.slice());
    const band = Math.max(1, Math.floor(MOST_POSTS_AT_ONCE / (width * pool)));
    let lost = false;
    for (let first = 0; first < cells; first += band) {
      const count = Math.min(band, cells - first);
      const height = count * pool + 1;
      const fine = source.read({ column: column * pool, row: (row + first) * pool, width, height });
      if (voidLost(fine)) lost = true;
      for (let y = 0; y <= count; y++) {
        for (let x = 0; x <= cells; x++) {
          const at = (first + y) * stride + x;
          const corner = (y * width + x) * pool;
          posts[at] = fine[corner];
          if (x === cells || y === count) continue;
          let low = Infinity;
          let high = -Infinity;
          for (let start = corner; start <= corner + pool * width; start += width) {
            for (let post = start; post <= start + pool; post++) {
              low = Math.min(low, fine[post]);
              high = Math.max(high, fine[post]);
            }
          }
          lowest[at] = low;
          highest[at] = high;
        }
      }
    }
    return { column, row, posts, lowest, highest, lost };
  }
}
