import { availableParallelism } from 'node:os';
import { InputError } from '../input-error';
import { faultsOf } from './check';
import { constraintsOf } from './constraints';
import { solveExactly } from './exact';
import { type Problem, rewardOf, type Routes, targetsOf } from './problem';
import { largestReward, sharesOf } from './shares';
import { search } from './search';
import { soonerOf } from './sooner';
import { type Outcome, SHARE_ERROR, type Solver } from './solver';
import { solveWithTree } from './tree';
import { validate } from './validate';

const SOLVERS = {
  search,
  tree: solveWithTree,
  exact: solveExactly,
} satisfies Record<string, Solver>;

export type SolverName = keyof typeof SOLVERS;
export const SOLVER_NAMES = Object.keys(SOLVERS) as SolverName[];
export const DEFAULT_TIME_LIMIT = 1;
const PROGRESS_EVERY_MS = 100;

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
  /** Called ten times a second while the solver works. */
  onProgress?: (progress: Progress) => void;
}

export interface Progress {
  /** Since the solve began. */
  seconds: number;
  /** Of the best plan so far. Only from `search`. */
  reward?: number;
}

export interface Solution {
  routes: Routes;
  /** Of the targets on the routes. Starts and ends count for nothing. */
  reward: number;
  seconds: number;
  /** No plan collects more. Only from a solver that can prove it. */
  bound?: number;
  /** Whether `reward` meets `bound`. */
  optimal?: boolean;
  /** There, if its limit stopped the search long before it had settled. */
  cutShort?: true;
}

export function timeLimitOf({ timeLimit, iterations }: SolveOptions): number {
  return timeLimit ?? (iterations === undefined ? DEFAULT_TIME_LIMIT : Infinity);
}

/** Throws an `InputError` that names `place` unless `solver` can plan for so many vehicles. */
export function checkFleetSize(place: string, solver: SolverName, vehicles: number): void {
  if (solver !== 'exact' || vehicles <= 1) return;
  throw new InputError(
    place,
    `the exact solver plans for one vehicle, not ${vehicles}; use search`,
  );
}

/** Names the `constraints`, if `solver` cannot keep them. */
export function refusalOf(solver: SolverName, constraints: string[]): string | undefined {
  if (solver === 'search' || constraints.length === 0) return undefined;
  return `the ${solver} solver cannot keep ${constraints.join(', ')}; use search`;
}

/** Throws that as an `InputError` at `place`. */
export function checkConstraints(place: string, solver: SolverName, constraints: string[]): void {
  const refusal = refusalOf(solver, constraints);
  if (refusal) throw new InputError(place, refusal);
}

/** A solver's bound on the `shares` that it was given, in the unit of the problem's rewards. */
function proofOf(
  problem: Problem,
  shares: Problem,
  { routes, bound }: Outcome,
): Pick<Solution, 'bound' | 'optimal'> {
  if (bound === undefined) return {};
  const reward = rewardOf(problem, routes);
  if (bound <= rewardOf(shares, routes)) return { bound: reward, optimal: true };
  const most = bound * largestReward(problem) * (1 + SHARE_ERROR);
  const whole = targetsOf(problem).every((target) => Number.isInteger(problem.rewards[target]));
  const reported = Math.max(reward, whole ? Math.floor(most) : most);
  return { bound: reported, optimal: reported === reward };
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
  checkConstraints('solver', solver, constraintsOf(problem));
  checkFleetSize('solver', solver, problem.agents.length);
  const { shares, rewardOfShare } = sharesOf(problem);
  const { onProgress } = options;
  let bestReward: (() => number) | undefined;
  const tell = (): void => onProgress?.({ seconds: elapsed(), reward: bestReward?.() });
  const ticker = onProgress && setInterval(tell, PROGRESS_EVERY_MS);
  const outcome = await SOLVERS[solver](shares, {
    seconds: Math.max(0, timeLimitOf(options) - elapsed()),
    iterations: options.iterations ?? Infinity,
    seed: options.seed ?? 1,
    threads: options.threads ?? availableParallelism(),
    refine: options.refine ?? true,
    initial: options.initial,
    signal: options.signal,
    watch: (share) => (bestReward = () => rewardOfShare(share())),
  }).finally(() => clearInterval(ticker));
  const routes = soonerOf(shares, outcome.routes);
  const [fault] = faultsOf(problem, routes);
  if (fault) throw new Error(`the ${solver} solver made a faulty plan: ${fault}`);
  const proof = proofOf(problem, shares, outcome);
  return {
    routes,
    reward: rewardOf(problem, routes),
    ...proof,
    ...(outcome.isCutShort && { cutShort: true }),
    seconds: elapsed(),
  };
}
