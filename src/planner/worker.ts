import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { startThread } from '../thread';
import type { Solver } from './solver';
import { now } from './worker-deadline';
import type { Job, Reply } from './worker-main';

const MOST_IDLE_WORKERS = 2;

const idle: Worker[] = [];

function release(worker: Worker): void {
  worker.unref();
  if (idle.length < MOST_IDLE_WORKERS) idle.push(worker);
  else void worker.terminate();
}

/**
 * Runs a solver listed in `worker-main.ts` on a thread of its own. Threads are used again, and an
 * idle one does not keep the process alive.
 */
export function inWorker(solver: Job['solver']): Solver {
  return async (problem, { signal, ...effort }) => {
    const askedAt = now();
    const worker = idle.pop() ?? startThread(__dirname, 'worker-main');
    const cancelled = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    // The flag stops a busy loop, which reads no messages; the message stops the addon.
    const cancel = (): void => {
      Atomics.store(cancelled, 0, 1);
      worker.postMessage('cancel');
    };
    if (signal?.aborted) cancel();
    signal?.addEventListener('abort', cancel);
    try {
      worker.ref();
      // Functions cannot cross to another thread.
      const plain = { ...effort, watch: undefined };
      worker.postMessage({ solver, problem, effort: plain, askedAt, cancelled } satisfies Job);
      const [reply] = (await once(worker, 'message')) as [Reply];
      if ('error' in reply) throw reply.error;
      release(worker);
      return reply.outcome;
    } catch (error) {
      void worker.terminate();
      throw error;
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  };
}
