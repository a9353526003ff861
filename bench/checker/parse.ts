import { byFormula, byTable, euclidean } from './distances';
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

/** Reads the text of a TSPLIB, OPLib, Chao, Dang or Tsiligirides file. */
export function parseInstance(text: string): Instance {
  const lines = text.trim().split(/\s*\n\s*/);
  if (lines[0].includes(':')) return fromTsplib(lines);
  if (lines[0].startsWith('n')) {
    const [size, count, budget] = lines.slice(0, 3).map((line) => numbersIn(line)[1]);
    return fromPoints(lines.slice(3), count, { start: 0, end: size - 1, budget });
  }
  const [budget, count] = numbersIn(lines[0]);
  return fromPoints(lines.slice(1), count, { start: 0, end: 1, budget });
}
