import type { MatrixMetric } from '../../planner/metric';
import type { TsplibDocument } from './tsplib-document';

/** Whether a cell is listed. One triangle by columns reads like the other by rows. */
const LAYOUTS = {
  FULL_MATRIX: () => true,
  UPPER_ROW: (row, column) => column > row,
  LOWER_COL: (row, column) => column > row,
  LOWER_ROW: (row, column) => column < row,
  UPPER_COL: (row, column) => column < row,
  UPPER_DIAG_ROW: (row, column) => column >= row,
  LOWER_DIAG_COL: (row, column) => column >= row,
  LOWER_DIAG_ROW: (row, column) => column <= row,
  UPPER_DIAG_COL: (row, column) => column <= row,
} satisfies Record<string, (row: number, column: number) => boolean>;

type Layout = keyof typeof LAYOUTS;

function* cellsOf(layout: Layout, size: number): Generator<[number, number], undefined> {
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      if (LAYOUTS[layout](row, column)) yield [row, column];
    }
  }
}

/** Reads `EDGE_WEIGHT_SECTION`, whose line breaks mean nothing. */
export function readMatrix(document: TsplibDocument, size: number): MatrixMetric {
  const layout = document.choice('EDGE_WEIGHT_FORMAT', Object.keys(LAYOUTS) as Layout[]);
  const { line: heading, rows } = document.get('EDGE_WEIGHT_SECTION');
  const shape = `${layout} with DIMENSION ${size}`;
  const cells = cellsOf(layout, size);
  const costs = new Float64Array(size * size);
  for (const line of rows) {
    for (const word of line.words()) {
      const cost = line.amount('a weight', word);
      const cell = cells.next().value;
      if (!cell) throw line.error(`too many weights for ${shape}`);
      const [from, to] = cell;
      // Some files fill the diagonal with a large number that means "never".
      if (from === to) continue;
      const back = costs[to * size + from];
      if (layout === 'FULL_MATRIX' && to < from && cost !== back) {
        const way = `${from + 1} to ${to + 1}`;
        throw line.error(`the matrix is not symmetric: ${way} costs ${cost}, and back ${back}`);
      }
      costs[from * size + to] = costs[to * size + from] = cost;
    }
  }
  if (!cells.next().done) throw (rows.at(-1) ?? heading).error(`too few weights for ${shape}`);
  return { kind: 'matrix', size, costs };
}
