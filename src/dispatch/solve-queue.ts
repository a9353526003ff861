/** News this early in a solve restarts it, so that a burst makes one plan. */
const RESTART_WITHIN = 0.25;
/** The least that a solve gets: this share of the limit, up to `LEAST_SECONDS`. */
const LEAST_SHARE = 0.25;
const LEAST_SECONDS = 0.05;

export const MORE_TIME = 'more time for a hurried plan';

/** Plans for these reasons, within so many seconds. An aborted signal means: give out nothing. */
export type PlanOnce = (reasons: string[], seconds: number, signal: AbortSignal) => Promise<void>;

interface Request {
  reasons: Set<string>;
  /** When the oldest of them was heard, in seconds of wall clock. */
  since: number;
}

/**
 * Runs one solve at a time, and answers every reason within about one time limit of hearing it.
 * What arrives during a solve waits for the next, which gets only the rest of that time.
 */
export class SolveQueue {
  private waiting?: Request;
  private running?: Request & { controller: AbortController; done: Promise<void> };
  private closed = false;

  constructor(
    private readonly timeLimit: number,
    private readonly planOnce: PlanOnce,
    private readonly wallClock: () => number = () => performance.now() / 1000,
  ) {}

  get isIdle(): boolean {
    return !this.waiting && !this.running;
  }

  request(reason: string): void {
    (this.waiting ??= { reasons: new Set(), since: this.wallClock() }).reasons.add(reason);
  }

  /** While there is nobody to plan for, waiting reasons do not grow urgent. */
  hold(): void {
    if (this.waiting) this.waiting.since = this.wallClock();
  }

  poll(): void {
    const { waiting, running, timeLimit } = this;
    if (!waiting || this.closed) return;
    if (!running) return this.start(waiting);
    const early = this.wallClock() - running.since < RESTART_WITHIN * timeLimit;
    if (!early || timeLimit === Infinity || running.controller.signal.aborted) return;
    running.controller.abort();
    const reasons = new Set([...running.reasons, ...waiting.reasons]);
    this.waiting = { reasons, since: running.since };
  }

  async settled(): Promise<void> {
    await this.running?.done;
  }

  async close(): Promise<void> {
    this.closed = true;
    this.running?.controller.abort();
    await this.settled();
  }

  private start(request: Request): void {
    const { timeLimit } = this;
    const least = Math.min(LEAST_SECONDS, LEAST_SHARE * timeLimit);
    const seconds = Math.max(least, timeLimit - (this.wallClock() - request.since));
    const controller = new AbortController();
    this.waiting = undefined;
    const done = this.planOnce([...request.reasons], seconds, controller.signal).finally(() => {
      this.running = undefined;
      if (seconds < timeLimit / 2 && !this.waiting) this.request(MORE_TIME);
    });
    this.running = { ...request, controller, done };
  }
}
