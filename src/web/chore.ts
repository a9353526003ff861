import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { Refusal } from './access';
import { built } from './built';
import type { Chores } from './chore-worker';

/** Does heavy work on a thread of its own, so that planning does not wait for it. */
export async function chore<Name extends keyof Chores>(
  name: Name,
  ...args: Parameters<Chores[Name]>
): Promise<ReturnType<Chores[Name]>> {
  const worker = new Worker(built('chore-worker.js'), { workerData: { name, args }, execArgv: [] });
  try {
    const [result] = (await once(worker, 'message')) as [ReturnType<Chores[Name]>];
    return result;
  } catch (error) {
    const fault = error as Error;
    throw fault.name === 'InputError' ? new Refusal(400, fault.message) : fault;
  }
}
