import { Worker } from 'node:worker_threads';

const WATCHDOG = `
  const { limitMs, message } = require('node:worker_threads').workerData;
  setTimeout(() => {
    try {
      require('node:fs').writeSync(2, message + '\\n');
    } finally {
      process.kill(process.pid, 'SIGKILL');
    }
  }, limitMs);
`;

/** Kills this process if `call` blocks for too long. It takes a thread: ours runs no timers then. */
export function killIfStuck(call: () => void, limitMs: number, message: string): void {
  const workerData = { limitMs, message };
  const watchdog = new Worker(WATCHDOG, { eval: true, execArgv: [], workerData });
  try {
    call();
  } finally {
    void watchdog.terminate();
  }
}
