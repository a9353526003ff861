import type { Problem, Routes } from './problem';

/** Solvers see rewards as shares of the largest, cut to 40 bits. This bounds their relative error. */
export const SHARE_ERROR = 2 ** -39;

/** What a solver is given beside the problem. */
export interface Effort {
  /** Seconds of wall clock from now; may be 0 or `Infinity`. */
  seconds: number;
  /** A bound on work that, unlike time, repeats exactly; may be `Infinity`. */
  iterations: number;
  seed: number;
  threads: number;
  /** A plan to start from. It may be over budget, or name nodes that are no longer targets. */
  initial?: Routes;
  /** Whether `tree` runs its fifth step. */
  refine: boolean;
  /** Makes the solver return what it has, soon. */
  signal?: AbortSignal;
  /** Is given a way to ask for the best reward so far, by a solver that has one. */
  watch?: (reward: () => number) => void;
}

export interface Outcome {
  routes: Routes;
  /** No plan collects more than this. Only from solvers that can prove it. */
  bound?: number;
  /** Whether its limit stopped it long before it had settled. */
  isCutShort?: boolean;
}

/** Solvers work off the main thread, and are given only valid problems. */
export type Solver = (problem: Problem, effort: Effort) => Promise<Outcome>;
