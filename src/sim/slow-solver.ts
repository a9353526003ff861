import { assign } from '../routing/solving/assign';

/** The mission's solver on a virtual clock: each answer comes at a set time, after the world has moved on. */
export class SlowSolver {
  private waiting: { dueAt: number; release: () => void }[] = [];
  private onCall?: () => void;

  /** `dueAt` gives the time at which a solve with these options, begun now, is to end. */
  constructor(private readonly dueAt: (options: Parameters<typeof assign>[3]) => number) {}

  readonly solve: typeof assign = async (...task) => {
    await new Promise<void>((release) => {
      this.waiting.push({ dueAt: this.dueAt(task[3]), release });
      this.onCall?.();
    });
    return assign(...task);
  };

  /** Ends the solves that are due. Resolves when that has `settled`, or has begun another. */
  async runUntil(time: number, settled: () => Promise<void>): Promise<void> {
    // A plan may need no solve, and then only waits for its turns of the event loop.
    if (this.waiting.length > 0 && this.waiting.every(({ dueAt }) => dueAt > time)) return;
    const called = new Promise<void>((resolve) => (this.onCall = resolve));
    for (const { release } of this.waiting.splice(0)) release();
    await Promise.race([called, settled()]);
  }
}
