import { byFormula, byTable, euclidean, roundedDown } from './distances';
import type { Instance, Vehicle } from './instance';

function numbersIn(line: string): number[] {
  return line.split(/[\s;]+/).map(Number);
}

function fromPoints(lines: string[], count: number, vehicle: Vehicle): Instance {
  const points = lines.map(numbersIn);
  const vehicles = Array<Vehicle>(count).fill(vehicle);
  return { scores: points.map(([, , score]) => score), vehicles, distance: euclidean(points) };
}

function fromTsplib(lines: string[]): Instance {
  const header: Record<string, string> = {};
  const sections: Partial<Record<string, number[][]>> = {};
  let section: number[][] = [];
  for (const line of lines) {
    const [key, value] = line.split(/\s*:\s*/);
    if (key.endsWith('_SECTION')) section = sections[key] = [];
    else if (/^[A-Z]/.test(key)) header[key] = value;
    else section.push(numbersIn(line));
  }
  const size = Number(header.DIMENSION);
  const scores = Array<number>(size).fill(0);
  for (const [id, score] of sections.NODE_SCORE_SECTION ?? []) scores[id - 1] = score;
  const points: number[][] = [];
  for (const [id, x, y] of sections.NODE_COORD_SECTION ?? []) points[id - 1] = [x, y];
  const depot = (sections.DEPOT_SECTION?.[0][0] ?? 1) - 1;
  return {
    scores,
    vehicles: [{ start: depot, end: depot, budget: Number(header.COST_LIMIT ?? Infinity) }],
    distance: sections.EDGE_WEIGHT_SECTION
      ? byTable(header.EDGE_WEIGHT_FORMAT, size, sections.EDGE_WEIGHT_SECTION.flat())
      : byFormula(header.EDGE_WEIGHT_TYPE, points),
  };
}

function withWindows(lines: string[], count: number): Instance {
  const rows = lines.map(numbersIn);
  const points = rows.map(([, x, y]) => [x, y]);
  return {
    scores: rows.map((row) => row[4]),
    vehicles: Array<Vehicle>(count).fill({ start: 0, end: 0, budget: Infinity }),
    distance: roundedDown(points, points.flat().every(Number.isInteger) ? 1 : 2),
    windows: rows.map((row) => ({ opens: row.at(-2)!, closes: row.at(-1)!, service: row[3] })),
  };
}

/** Reads a TSPLIB, OPLib, Chao, Dang or Tsiligirides file, or one with windows for so many `vehicles`. */
export function parseInstance(text: string, vehicles = 1): Instance {
  const lines = text.trim().split(/\s*\n\s*/);
  if (lines[0].includes(':')) return fromTsplib(lines);
  if (lines[0].startsWith('n')) {
    const [size, count, budget] = lines.slice(0, 3).map((line) => numbersIn(line)[1]);
    return fromPoints(lines.slice(3), count, { start: 0, end: size - 1, budget });
  }
  if (numbersIn(lines[0]).length === 4) return withWindows(lines.slice(2), vehicles);
  const [budget, count] = numbersIn(lines[0]);
  return fromPoints(lines.slice(1), count, { start: 0, end: 1, budget });
}
