import { finish, type Job, loadAddon } from '../addon';
import type { Metric } from './metric';
import { type Problem, type Routes, withDefaults } from './problem';
import type { Effort, Outcome } from './solver';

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

/** With fewer steps for each stop, a search has tried only a few of the places that each could have. */
const LEAST_SWEEPS = 50;

type Search = Job<Int32Array[]> & { reward(): number; sweeps(): number };
type NativeEffort = Effort & { vectors: boolean };

/** Its searches take no field as optional. */
interface Addon {
  tour(metric: Metric, nodes: Int32Array, options: TourOptions): Job<Int32Array>;
  search(problem: Problem, initial: Int32Array[], effort: NativeEffort): Search;
  timedSearch(problem: Problem, drafts: Int32Array[][], effort: NativeEffort): Search;
}

export function addon(): Addon {
  return loadAddon() as Addon;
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
async function search(effort: Effort, start: (effort: NativeEffort) => Search): Promise<Outcome> {
  const job = start({ ...effort, vectors: process.env.SORTIE_VECTORS !== 'off' });
  effort.watch?.(() => job.reward());
  const routes = (await finish(job, effort.signal)).map((route) => Array.from(route));
  return { routes, isCutShort: job.sweeps() < LEAST_SWEEPS };
}

function withDwells(problem: Problem): Problem {
  const { rewards, dwells = new Float64Array(rewards.length), agents } = problem;
  return { ...problem, dwells, agents: agents.map(withDefaults) };
}

/** Runs the search that knows only budgets. */
export function searchFleet(problem: Problem, effort: Effort): Promise<Outcome> {
  const initial = packed(effort.initial ?? []);
  return search(effort, (native) => addon().search(withDwells(problem), initial, native));
}

/** Runs the search that keeps times and barred targets too, from the best of `drafts`. */
export function searchTimed(problem: Problem, drafts: Routes[], effort: Effort): Promise<Outcome> {
  const size = problem.rewards.length;
  const {
    opens = new Float64Array(size),
    closes = new Float64Array(size).fill(Infinity),
    required = new Uint8Array(size),
  } = problem;
  const whole = { ...withDwells(problem), opens, closes, required };
  return search(effort, (native) => addon().timedSearch(whole, drafts.map(packed), native));
}
