import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Timer } from '../link/uploader';

/** Runs asynchronous code on a virtual clock. */
export class Timers {
  /** In seconds. */
  now = 0;
  private waiting: { at: number; action: () => void }[] = [];

  readonly after: Timer = (ms, action) => {
    const timer = { at: this.now + ms / 1000, action };
    this.waiting.push(timer);
    return () => (this.waiting = this.waiting.filter((one) => one !== timer));
  };

  /** Rejects if `signal` is aborted first. */
  sleep(seconds: number, signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      this.after(1000 * seconds, resolve);
      signal?.addEventListener('abort', () => reject(new Error('aborted')));
    });
  }

  /** Fires the timers that are due, and lets what waits for each run on before the next. */
  async runUntil(time: number): Promise<void> {
    while (this.waiting.some(({ at }) => at <= time)) {
      const first = this.waiting.reduce((a, b) => (b.at < a.at ? b : a));
      this.waiting = this.waiting.filter((one) => one !== first);
      this.now = Math.max(this.now, first.at);
      first.action();
      await nextTurn();
    }
    this.now = time;
  }
}
