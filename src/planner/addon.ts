import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Metric } from './metric';
import { type Problem, type Routes, withDefaults } from './problem';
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

type Search = Job<Int32Array[]> & { reward(): number };
type NativeEffort = Effort & { vectors: boolean };

/** Its searches take no field as optional. */
interface Addon {
  tour(metric: Metric, nodes: Int32Array, options: TourOptions): Job<Int32Array>;
  search(problem: Problem, initial: Int32Array[], effort: NativeEffort): Search;
  timedSearch(problem: Problem, drafts: Int32Array[][], effort: NativeEffort): Search;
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

function packed(routes: Routes): Int32Array[] {
  return routes.map((route) => Int32Array.from(route));
}

/** `SORTIE_VECTORS=off` forces the portable insertion scan. */
async function search(effort: Effort, start: (effort: NativeEffort) => Search): Promise<Routes> {
  const job = start({ ...effort, vectors: process.env.SORTIE_VECTORS !== 'off' });
  effort.watch?.(() => job.reward());
  return (await finish(job, effort.signal)).map((route) => Array.from(route));
}

function withDwells(problem: Problem): Problem {
  const { rewards, dwells = new Float64Array(rewards.length), agents } = problem;
  return { ...problem, dwells, agents: agents.map(withDefaults) };
}

/** Runs the search that knows only budgets. */
export function searchFleet(problem: Problem, effort: Effort): Promise<Routes> {
  const initial = packed(effort.initial ?? []);
  return search(effort, (native) => addon().search(withDwells(problem), initial, native));
}

/** Runs the search that keeps times and barred targets too, from the best of `drafts`. */
export function searchTimed(problem: Problem, drafts: Routes[], effort: Effort): Promise<Routes> {
  const size = problem.rewards.length;
  const {
    opens = new Float64Array(size),
    closes = new Float64Array(size).fill(Infinity),
    required = new Uint8Array(size),
  } = problem;
  const whole = { ...withDwells(problem), opens, closes, required };
  return search(effort, (native) => addon().timedSearch(whole, drafts.map(packed), native));
}
