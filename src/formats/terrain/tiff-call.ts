import { extname, join } from 'node:path';
import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  Worker,
} from 'node:worker_threads';
import type { TiffTasks } from './tiff-worker';

/** A thread that is killed cannot say so, and the one that waits for it hears no events. */
const START_PATIENCE_MS = 30_000;
const PATIENCE_MS = 5000;

/** It answers every call, also when its module does not load or it is about to end. */
const THREAD = `
  const { entry, port, answered } = require('node:worker_threads').workerData;
  const load = require('node:module').createRequire(entry);
  const answer = (reply) => {
    port.postMessage(reply);
    Atomics.store(answered, 0, 1);
    Atomics.notify(answered, 0);
  };
  const tasks = (async () => {
    // A thread does not inherit the hook through which ts-node loads the sources.
    const projectSearchDir = require('node:path').dirname(entry);
    if (entry.endsWith('.ts')) load('ts-node').register({ projectSearchDir });
    return load(entry).tasks;
  })();
  tasks.catch(() => {});
  process.on('exit', () => answer({ lost: 'it ended' }));
  port.on('message', ({ name, args }) =>
    tasks.then(
      (all) => all[name](...args).then((result) => answer({ result })).catch(
        (error) => answer({ error: String(error?.message ?? error) })),
      (error) => answer({ lost: error.message.split('\\n')[0] }),
    ));`;

interface Thread {
  worker: Worker;
  port: MessagePort;
  answered: Int32Array;
}

type Reply = { result: unknown } | { error: string } | { lost: string };

/** The fault lies with the thread, and perhaps not with the file. */
export class ReaderLost extends Error {}

let thread: Thread | undefined;

function startThread(): Thread {
  const entry = join(__dirname, `tiff-worker${extname(__filename)}`);
  const { port1, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const worker = new Worker(THREAD, {
    eval: true,
    execArgv: [],
    workerData: { entry, port: port2, answered },
    transferList: [port2],
    resourceLimits: { maxYoungGenerationSizeMb: 4 },
  });
  worker.on('error', () => undefined);
  worker.on('exit', () => {
    if (thread?.worker === worker) thread = undefined;
  });
  worker.unref();
  return { worker, port: port1, answered };
}

/** Runs a task of `tiff-worker.ts` and waits for it, because missions are read synchronously. */
export function callTiff<Name extends keyof TiffTasks>(
  name: Name,
  ...args: Parameters<TiffTasks[Name]>
): Awaited<ReturnType<TiffTasks[Name]>> {
  const patience = thread ? PATIENCE_MS : START_PATIENCE_MS;
  const { worker, port, answered } = (thread ??= startThread());
  Atomics.store(answered, 0, 0);
  port.postMessage({ name, args });
  let reply: Reply | undefined;
  // The last call's wake-up may come late, and end this wait before there is an answer.
  while (!(reply = receiveMessageOnPort(port)?.message as Reply | undefined)) {
    if (Atomics.wait(answered, 0, 0, patience) === 'timed-out') break;
    Atomics.store(answered, 0, 0);
  }
  reply ??= { lost: `no answer in ${patience / 1000} s` };
  if ('result' in reply) return reply.result as Awaited<ReturnType<TiffTasks[Name]>>;
  if ('error' in reply) throw new Error(reply.error);
  thread = undefined;
  void worker.terminate();
  throw new ReaderLost(`the thread that reads GeoTIFF failed: ${reply.lost}`);
}
