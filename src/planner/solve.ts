import { availableParallelism } from 'node:os';
import { searchFleet } from './addon';
import { faultsOf } from './check';
import { type Problem, rewardOf, type Routes, targetsOf } from './problem';
import type { Solver } from './solver';
import { solveWithTree } from './tree';
import { validate } from './validate';

const SOLVERS = {
  search: async (problem, effort) => ({ routes: await searchFleet(problem, effort) }),
  tree: solveWithTree,
} satisfies Record<string, Solver>;

export type SolverName = keyof typeof SOLVERS;
export const SOLVER_NAMES = Object.keys(SOLVERS) as SolverName[];
export const DEFAULT_TIME_LIMIT = 1;

export interface SolveOptions {
  /** Default `search`. */
  solver?: SolverName;
  /** Seconds of wall clock. Default 1, or no limit when `iterations` is given. */
  timeLimit?: number;
  /** A bound on work. With it and no time limit, a seed always gives the same plan. */
  iterations?: number;
  /** Default 1. */
  seed?: number;
  /** Default: every core. */
  threads?: number;
  /** Whether `tree` runs its fifth step. Default true. */
  refine?: boolean;
  /** A plan for `search` to start from. It need not be feasible. */
  initial?: Routes;
  /** Ends the solve early, with the best plan so far. */
  signal?: AbortSignal;
}

export interface Solution {
  routes: Routes;
  /** Of the targets on the routes. Starts and ends count for nothing. */
  reward: number;
  seconds: number;
  /** No plan collects more. Only from a solver that can prove it. */
  bound?: number;
  optimal?: boolean;
}

export function timeLimitOf({ timeLimit, iterations }: SolveOptions): number {
  return timeLimit ?? (iterations === undefined ? DEFAULT_TIME_LIMIT : Infinity);
}

/** Drops the last 13 bits, where the traces of a change of unit are. */
function rounded(value: number): number {
  const shifted = value * (2 ** 13 + 1);
  return shifted - (shifted - value);
}

/** Solvers see rewards as shares of the largest, so that their unit cannot change a plan. */
function normalised(problem: Problem): Problem {
  const targets = targetsOf(problem);
  const unit = targets.reduce((most, target) => Math.max(most, problem.rewards[target]), 0);
  const rewards = new Float64Array(problem.rewards.length);
  for (const target of targets) rewards[target] = rounded(problem.rewards[target] / unit);
  return { ...problem, rewards };
}

/**
 * Solves a team orienteering problem off the main thread. Every plan is checked before it returns.
 *
 * @example
 * const { routes, reward } = await solve({ metric, rewards, agents }, { timeLimit: 0.5 });
 */
export async function solve(problem: Problem, options: SolveOptions = {}): Promise<Solution> {
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  validate(problem);
  const { solver = 'search' } = options;
  const { routes } = await SOLVERS[solver](normalised(problem), {
    seconds: Math.max(0, timeLimitOf(options) - elapsed()),
    iterations: options.iterations ?? Infinity,
    seed: options.seed ?? 1,
    threads: options.threads ?? availableParallelism(),
    refine: options.refine ?? true,
    initial: options.initial,
    signal: options.signal,
  });
  const [fault] = faultsOf(problem, routes);
  if (fault) throw new Error(`the ${solver} solver made a faulty plan: ${fault}`);
  return { routes, reward: rewardOf(problem, routes), seconds: elapsed() };
}
