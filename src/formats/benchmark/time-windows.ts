// Solomon's and Cordeau's files, as they are used for team orienteering with time windows.

import { distanceOf, type MatrixMetric } from '../../planner/metric';
import type { Problem } from '../../planner/problem';
import { quote } from '../cells';
import type { Line } from './line';

/** Their distances are rounded in a way that needs a table. */
const MOST_POINTS = 3000;

interface Point {
  x: number;
  y: number;
  dwell: number;
  score: number;
  opens: number;
  closes: number;
}

/** `number x y service score`, some values of no use here, and `opening closing`. */
function pointOf(line: Line, node: number): Point {
  const words = line.words();
  if (words.length < 9)
    throw line.error(
      `expected at least 9 values (number, x, y, service, score, ..., opening, closing): ${quote(line.text)}`,
    );
  if (line.number('the number', words[0]) !== node)
    throw line.error(`expected point ${node}: ${quote(line.text)}`);
  const listed = line.count('the length of the list', words[6], 0, MOST_POINTS);
  if (words.length !== 9 + listed)
    throw line.error(
      `expected ${9 + listed} values, with a list of ${listed}: ${quote(line.text)}`,
    );
  const [opens, closes] = [
    line.amount('the opening', words[7 + listed]),
    line.amount('the closing', words[8 + listed]),
  ];
  if (closes < opens) throw line.error(`it closes at ${closes}, before it opens at ${opens}`);
  return {
    x: line.number('x', words[1]),
    y: line.number('y', words[2]),
    dwell: line.amount('the service time', words[3]),
    score: line.amount('the score', words[4]),
    opens,
    closes,
  };
}

/** Rounded down: to one decimal, or to two if a coordinate has decimals. */
function tableOf(x: Float64Array, y: Float64Array): MatrixMetric {
  const [size, distance] = [x.length, distanceOf({ kind: 'plane', x, y, rounding: 'none' })];
  const scale = [...x, ...y].every(Number.isInteger) ? 10 : 100;
  const costs = new Float64Array(size * size).map(
    (_, cell) => Math.floor(scale * distance(Math.floor(cell / size), cell % size) + 1e-9) / scale,
  );
  return { kind: 'matrix', size, costs };
}

/** Two lines of header, then the depot, whose window bounds every route, and the other points. */
export function readTimeWindows([header, ...lines]: Line[]): Problem {
  const size = 1 + header.count('the number of points', header.words()[2], 0, MOST_POINTS - 1);
  const rows = lines.slice(1);
  if (rows.length < size)
    throw (lines.at(-1) ?? header).error(`the file ends after ${rows.length} of ${size} points`);
  if (rows.length > size)
    throw rows[size].error(`more than the ${size} points that the first line announces`);
  const points = rows.map(pointOf);
  const column = (key: keyof Point): Float64Array =>
    Float64Array.from(points, (point) => point[key]);
  const [{ opens: readyAt, closes: endBy }] = points;
  return {
    metric: tableOf(column('x'), column('y')),
    rewards: column('score'),
    dwells: column('dwell'),
    opens: column('opens'),
    closes: column('closes'),
    agents: [{ start: 0, end: 0, budget: Infinity, readyAt, endBy }],
  };
}
