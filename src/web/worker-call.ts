import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { Refusal } from './access';
import { built } from './built';
import type { FileTasks } from './file-worker';

/** Does heavy work on a thread of its own, so that planning does not wait for it. */
export async function callWorker<Name extends keyof FileTasks>(
  name: Name,
  ...args: Parameters<FileTasks[Name]>
): Promise<ReturnType<FileTasks[Name]>> {
  const worker = new Worker(built('file-worker.js'), { workerData: { name, args }, execArgv: [] });
  try {
    const [result] = (await once(worker, 'message')) as [ReturnType<FileTasks[Name]>];
    return result;
  } catch (error) {
    const fault = error as Error;
    throw fault.name === 'InputError' ? new Refusal(400, fault.message) : fault;
  }
}
