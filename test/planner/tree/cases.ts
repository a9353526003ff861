import type { Agent, Problem } from '../../../src/planner/problem';
import { targetsOf } from '../../../src/planner/problem';
import type { Effort } from '../../../src/planner/solver';
import { lkhFor } from '../../../src/planner/tree/lkh';
import type { Task } from '../../../src/planner/tree/steps';
import { Vehicle } from '../../../src/planner/tree/vehicle';
import { Deadline } from '../../../src/planner/worker-deadline';

export type Point = [x: number, y: number, reward?: number];

export const NO_LIMIT = new Deadline(Infinity);
export const EFFORT: Effort = {
  seconds: Infinity,
  iterations: Infinity,
  seed: 1,
  threads: 1,
  refine: true,
};

/** A point's reward is 1, and an agent flies from and to node 0, unless they say otherwise. */
export function problemOf(points: Point[], ...agents: Partial<Agent>[]): Problem {
  const column = (index: number) => Float64Array.from(points, (point) => point[index] ?? 1);
  return {
    metric: { kind: 'plane', x: column(0), y: column(1), rounding: 'none' },
    rewards: column(2),
    agents: agents.map((agent) => ({ start: 0, end: 0, budget: 0, ...agent })),
  };
}

export function taskOf(problem: Problem): Task {
  return {
    vehicle: new Vehicle(problem, problem.agents[0]),
    targets: targetsOf(problem),
    deadline: NO_LIMIT,
    lkh: lkhFor(problem.metric, EFFORT, NO_LIMIT),
  };
}

/** Points in a square of side 100, with rewards from 1 to 10. */
export function scattered(count: number, seed: number): Point[] {
  let state = seed * 7919;
  const draw = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return Array.from({ length: count }, () => [100 * draw(), 100 * draw(), 1 + 9 * draw()]);
}

export function sorted(nodes: readonly number[]): number[] {
  return nodes.toSorted((a, b) => a - b);
}
