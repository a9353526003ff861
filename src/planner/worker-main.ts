// The entry point of a solver thread. It works on one job at a time.

import { parentPort } from 'node:worker_threads';
import { prove } from './exact/prove';
import type { Problem } from './problem';
import type { Effort, Outcome } from './solver';
import { planFleet } from './tree/fleet';
import { Deadline, now } from './worker-deadline';

/** `effort.signal` fires only while the solver awaits I/O; `deadline` shows a cancellation at once. */
type ThreadSolver = (problem: Problem, effort: Effort, deadline: Deadline) => Promise<Outcome>;

const SOLVERS = {
  tree: planFleet,
  exact: prove,
} satisfies Record<string, ThreadSolver>;

export interface Job {
  solver: keyof typeof SOLVERS;
  problem: Problem;
  effort: Omit<Effort, 'signal'>;
  askedAt: number;
  cancelled: Int32Array;
}

export type Reply = { outcome: Outcome } | { error: unknown };

async function run(job: Job, signal: AbortSignal): Promise<Reply> {
  const { solver, problem, effort, askedAt, cancelled } = job;
  // Starting this thread counts against the limit, but a slow start must not leave no time at all.
  const end = Math.max(askedAt + effort.seconds, now() + effort.seconds / 2);
  const deadline = new Deadline(end, cancelled);
  try {
    return { outcome: await SOLVERS[solver](problem, { ...effort, signal }, deadline) };
  } catch (error) {
    return { error };
  }
}

let current = new AbortController();

parentPort?.on('message', (message: Job | 'cancel') => {
  if (message === 'cancel') return current.abort();
  current = new AbortController();
  void run(message, current.signal).then((reply) => parentPort?.postMessage(reply));
});
