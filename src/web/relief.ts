import type { Terrain } from '../geo/terrain/terrain';
import { inSlices } from '../slices';
import { type Bounds, metresPerTurn, unproject } from './mercator';
import { type Relief, TOP_LEVEL } from './scene';

/** That is 530 kB of JSON. */
export const MOST_CELLS = 200_000;
const FINEST_CELL_M = 5;
/** Sampled square by square, as rasters are stored, so that each part of a file is read once. */
const BLOCK = 16;
/** A wide area of a very fine raster would have all of a huge file read, just for a picture. */
const PATIENCE_MS = 4000;

type Grid = Pick<Relief, 'x' | 'y' | 'cell' | 'columns' | 'rows'>;

interface Block {
  column: number;
  row: number;
  /** From 0 in the middle to 1 at the edge. Those under any one value make a rectangle. */
  out: number;
}

function gridOver({ centre, width, height }: Bounds): Grid {
  const finest = FINEST_CELL_M / metresPerTurn(centre.y);
  const cell = Math.max(finest, Math.sqrt((width * height) / MOST_CELLS));
  const [columns, rows] = [width, height].map((side) => Math.floor(side / cell));
  return {
    x: centre.x - (cell * columns) / 2,
    y: centre.y - (cell * rows) / 2,
    cell,
    columns,
    rows,
  };
}

function blocksOutwards({ columns, rows }: Grid): Block[] {
  const outOf = (first: number, count: number): number => Math.abs((2 * first + BLOCK) / count - 1);
  const blocks: Block[] = [];
  for (let row = 0; row < rows; row += BLOCK) {
    for (let column = 0; column < columns; column += BLOCK) {
      blocks.push({ column, row, out: Math.max(outOf(column, columns), outOf(row, rows)) });
    }
  }
  return blocks.sort((a, b) => a.out - b.out);
}

function packed(elevations: Float32Array): Pick<Relief, 'range' | 'levels'> {
  let [lowest, highest] = [Infinity, -Infinity];
  // NaN fails both tests.
  for (const elevation of elevations) {
    if (elevation < lowest) lowest = elevation;
    if (elevation > highest) highest = elevation;
  }
  const perMetre = (TOP_LEVEL - 1) / (highest - lowest || 1);
  const bytes = Buffer.alloc(2 * elevations.length);
  for (let index = 0; index < elevations.length; index++) {
    const level = 1 + Math.round((elevations[index] - lowest) * perMetre);
    if (!Number.isNaN(level)) bytes.writeUInt16LE(level, 2 * index);
  }
  return {
    range: lowest <= highest ? [lowest, highest] : undefined,
    levels: bytes.toString('base64'),
  };
}

/** The ground of an area, from the middle outwards. A step is one cell, as any may wait for a file. */
class Survey {
  readonly steps: number;
  private readonly grid: Grid;
  private readonly blocks: Block[];
  private readonly elevations: Float32Array;
  private readonly deadline: number;
  /** How far out it had got when its time was up. */
  private limit = Infinity;
  private broken?: Block;

  constructor(
    private readonly terrain: Terrain,
    area: Bounds,
    patienceMs: number,
  ) {
    this.grid = gridOver(area);
    this.blocks = blocksOutwards(this.grid);
    this.elevations = new Float32Array(this.grid.columns * this.grid.rows).fill(NaN);
    this.steps = this.blocks.length * BLOCK ** 2;
    this.deadline = performance.now() + patienceMs;
  }

  sample(step: number): void {
    const { x, y, cell, columns, rows } = this.grid;
    const [block, within] = [this.blocks[Math.floor(step / BLOCK ** 2)], step % BLOCK ** 2];
    if (within === 0 && block.out > this.blocks[0].out && performance.now() >= this.deadline) {
      this.limit = Math.min(this.limit, block.out);
    }
    const [column, row] = [block.column + (within % BLOCK), block.row + Math.floor(within / BLOCK)];
    if (column >= columns || row >= rows || block.out >= this.limit || block === this.broken)
      return;
    const place = unproject({ x: x + (column + 0.5) * cell, y: y + (row + 0.5) * cell });
    try {
      this.elevations[row * columns + column] = this.terrain.elevationAt(place);
    } catch {
      // A file may be damaged where no route goes. That ground is unknown, and the plan stands.
      this.broken = block;
    }
  }

  /** Cut to what was sampled, so that the rest is not shown as unknown. */
  finish(): Relief {
    const {
      grid,
      grid: { x, y, cell },
    } = this;
    const done = this.blocks.filter(({ out }) => out < this.limit);
    const [lefts, tops] = [done.map(({ column }) => column), done.map(({ row }) => row)];
    const [left, top] = [Math.min(...lefts), Math.min(...tops)];
    const columns = Math.min(grid.columns, Math.max(...lefts) + BLOCK) - left;
    const rows = Math.min(grid.rows, Math.max(...tops) + BLOCK) - top;
    const kept = new Float32Array(columns * rows);
    for (let row = 0; row < rows; row++) {
      const first = (top + row) * grid.columns + left;
      kept.set(this.elevations.subarray(first, first + columns), row * columns);
    }
    return { x: x + left * cell, y: y + top * cell, cell, columns, rows, ...packed(kept) };
  }
}

/** For a command, which has nothing else to do meanwhile. */
export function reliefOf(terrain: Terrain, area: Bounds, patienceMs = PATIENCE_MS): Relief {
  const survey = new Survey(terrain, area, patienceMs);
  for (let step = 0; step < survey.steps; step++) survey.sample(step);
  return survey.finish();
}

/** For the node, whose event loop must go on. */
export async function reliefInSlices(terrain: Terrain, area: Bounds): Promise<Relief> {
  const survey = new Survey(terrain, area, PATIENCE_MS);
  await inSlices(survey.steps, (step) => survey.sample(step));
  return survey.finish();
}
