import type { Distance } from './instance';

export function euclidean(points: number[][]): Distance {
  return (a, b) => Math.sqrt(squared(points[a], points[b]));
}

/** To so many decimals. The coordinates have at most three, so their squares are whole millionths. */
export function roundedDown(points: number[][], decimals: number): Distance {
  const whole = points.map((point) => point.map((value) => Math.round(1000 * value)));
  const step = 10 ** (3 - decimals);
  return (a, b) => Math.floor(Math.sqrt(squared(whole[a], whole[b])) / step) / 10 ** decimals;
}

function squared([ax, ay]: number[], [bx, by]: number[]): number {
  return (ax - bx) ** 2 + (ay - by) ** 2;
}

/** TSPLIB writes angles as degrees.minutes, and has its own pi and radius of the Earth. */
function geographic(a: number[], b: number[]): number {
  const [latA, lonA, latB, lonB] = [...a, ...b].map((angle) => {
    const degrees = Math.trunc(angle);
    return (3.141592 * (degrees + (5 * (angle - degrees)) / 3)) / 180;
  });
  const across = Math.cos(lonA - lonB);
  const cosine = ((1 + across) * Math.cos(latA - latB) - (1 - across) * Math.cos(latA + latB)) / 2;
  return Math.trunc(6378.388 * Math.acos(cosine) + 1);
}

const FORMULAS: Partial<Record<string, (a: number[], b: number[]) => number>> = {
  EUC_2D: (a, b) => Math.round(Math.sqrt(squared(a, b))),
  CEIL_2D: (a, b) => Math.ceil(Math.sqrt(squared(a, b))),
  ATT: (a, b) => Math.ceil(Math.sqrt(squared(a, b) / 10)),
  GEO: geographic,
};

export function byFormula(type: string, points: number[][]): Distance {
  const formula = FORMULAS[type];
  if (!formula) throw new Error(`the checker does not know EDGE_WEIGHT_TYPE ${type}`);
  return (a, b) => (a === b ? 0 : formula(points[a], points[b]));
}

const LISTED_CELLS: Partial<Record<string, (row: number, column: number) => boolean>> = {
  FULL_MATRIX: () => true,
  UPPER_ROW: (row, column) => column > row,
  LOWER_ROW: (row, column) => column < row,
  UPPER_DIAG_ROW: (row, column) => column >= row,
  LOWER_DIAG_ROW: (row, column) => column <= row,
};

export function byTable(format: string, size: number, weights: number[]): Distance {
  const isListed = LISTED_CELLS[format];
  if (!isListed) throw new Error(`the checker does not know EDGE_WEIGHT_FORMAT ${format}`);
  const table = Array.from({ length: size }, () => new Float64Array(size));
  let next = 0;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      if (isListed(row, column)) table[row][column] = table[column][row] = weights[next++];
    }
  }
  return (a, b) => table[a][b];
}
