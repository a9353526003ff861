// The formats that hold a short header and then `x y score` for each point.

import { LIMITS } from '../../limits';
import type { Agent, Problem } from '../../planner/problem';
import { quote } from '../cells';
import { type Line, MOST_NODES } from './line';

function problemOf(points: Line[], vehicles: number, agent: Agent): Problem {
  const [x, y, rewards] = [0, 1, 2].map(() => new Float64Array(points.length));
  points.forEach((line, node) => {
    const fields = line.fields('x', 'y', 'score');
    x[node] = line.number('x', fields[0]);
    y[node] = line.number('y', fields[1]);
    rewards[node] = line.amount('the score', fields[2]);
  });
  const agents = Array.from({ length: vehicles }, () => ({ ...agent }));
  return { metric: { kind: 'plane', x, y, rounding: 'none' }, rewards, agents };
}

/** `budget vehicles`, then the points. The first is the start and the second the end. */
export function readTsiligirides([header, ...points]: Line[]): Problem {
  const fields = header.fields('budget', 'vehicles');
  const budget = header.amount('the budget', fields[0]);
  const vehicles = header.count('the number of vehicles', fields[1], 1, LIMITS.vehicles);
  if (points.length < 2) throw (points[0] ?? header).error('the file ends before its end point');
  if (points.length > MOST_NODES) throw points[MOST_NODES].error(`more than ${MOST_NODES} points`);
  return problemOf(points, vehicles, { start: 0, end: 1, budget });
}

/** `n`, `m` and `tmax`, then the points, from start to end. Dang's files add semicolons. */
export function readChao(lines: Line[]): Problem {
  const last = lines[lines.length - 1];
  const value = (index: number, key: string): string => {
    const line = lines.at(index);
    if (!line) throw last.error(`the file ends before ${key}`);
    const words = line.words();
    if (words.length === 2 && words[0].toLowerCase() === key) return words[1];
    throw line.error(`expected ${key} and its value: ${quote(line.text)}`);
  };
  const [n, m, tmax] = ['n', 'm', 'tmax'].map((key, index) => value(index, key));
  const size = lines[0].count('n', n, 2, MOST_NODES);
  const vehicles = lines[1].count('m', m, 1, LIMITS.vehicles);
  const budget = lines[2].amount('tmax', tmax);
  const points = lines.slice(3);
  if (points.length < size) throw last.error(`the file ends after ${points.length} of ${n} points`);
  if (points.length > size) throw points[size].error(`more than the ${n} points that n announces`);
  return problemOf(points, vehicles, { start: 0, end: size - 1, budget });
}
