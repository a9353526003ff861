import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Metric } from './metric';
import type { Agent, Problem, Routes } from './problem';
import type { Effort } from './solver';

interface Job<Result> {
  result: Promise<Result>;
  cancel(): void;
}

export interface TourOptions {
  /** Keeps the edge from the last node to the first, so that the rest is an open path. */
  fixedEnds: boolean;
  /** Seconds of wall clock; may be `Infinity`. */
  seconds: number;
  /** The most kicked trials; may be `Infinity`. */
  trials: number;
  seed: number;
  signal?: AbortSignal;
}

interface Addon {
  tour(metric: Metric, nodes: Int32Array, options: TourOptions): Job<Int32Array>;
  search(
    problem: Required<Problem> & { agents: Required<Agent>[] },
    initial: Int32Array[],
    effort: Effort & { vectors: boolean },
  ): Job<Int32Array[]> & { reward(): number };
}

export const ADDON = path.resolve(__dirname, '../../build/Release/sortie.node');
/** Node's arguments for what the package's install script does. */
export const COMPILE_ADDON = [path.resolve(__dirname, '../../scripts/setup.mjs'), 'addon'];

let loaded: Addon | undefined;

/** Loaded on first use, so that commands that solve nothing start without it. */
export function addon(): Addon {
  if (!loaded && !existsSync(ADDON)) {
    const [script, part] = COMPILE_ADDON;
    throw new Error(`Sortie's solvers are not compiled. Run: node "${script}" ${part}`);
  }
  return (loaded ??= createRequire(__filename)(ADDON) as Addon);
}

async function finish<Result>(job: Job<Result>, signal?: AbortSignal): Promise<Result> {
  const cancel = (): void => job.cancel();
  if (signal?.aborted) cancel();
  signal?.addEventListener('abort', cancel);
  try {
    return await job.result;
  } finally {
    signal?.removeEventListener('abort', cancel);
  }
}

/**
 * Shortens the tour through `nodes` with LKH. The result is never longer than `nodes`, starts with
 * the same node and, with `fixedEnds`, ends with the same node.
 */
export async function shortenTour(
  metric: Metric,
  nodes: readonly number[],
  options: TourOptions,
): Promise<number[]> {
  const job = addon().tour(metric, Int32Array.from(nodes), options);
  return Array.from(await finish(job, options.signal));
}

/** Runs the fleet search. `SORTIE_VECTORS=off` forces the portable insertion scan. */
export async function searchFleet(problem: Problem, effort: Effort): Promise<Routes> {
  const dwells = problem.dwells ?? new Float64Array(problem.rewards.length);
  const agents = problem.agents.map((agent) => ({
    ...agent,
    stopCost: agent.stopCost ?? 0,
    dwellCost: agent.dwellCost ?? 0,
    pace: agent.pace ?? 1,
    delay: agent.delay ?? 0,
  }));
  const job = addon().search(
    { ...problem, dwells, agents },
    (effort.initial ?? []).map((route) => Int32Array.from(route)),
    { ...effort, vectors: process.env.SORTIE_VECTORS !== 'off' },
  );
  effort.watch?.(() => job.reward());
  return (await finish(job, effort.signal)).map((route) => Array.from(route));
}
