/** What a quick solve gets. The steps are about what two cores do in that time. */
export const QUICK = { seconds: 0.03, iterations: 15_000 };
/** News within this share of the time limit restarts a solve, so that a burst makes one plan. */
const EARLY_SHARE = 0.25;

export const MORE_TIME = 'a longer search';

/** Plans for these reasons, within so many seconds. An aborted signal means: give out nothing. */
export type PlanOnce = (
  reasons: string[],
  seconds: number,
  signal: AbortSignal,
  quick: boolean,
) => Promise<void>;

interface Request {
  reasons: Set<string>;
  /** When the oldest of them was heard, in seconds of wall clock. */
  since: number;
  /** As of the last poll. */
  wantsQuick?: boolean;
}

interface Running extends Request {
  quick: boolean;
  began: number;
  controller: AbortController;
}

/**
 * Runs one solve at a time, and answers every reason within about one time limit of hearing it.
 * What arrives during a solve waits for the next, which gets only the rest of that time. A quick
 * solve waits only for another, and the rest of the time goes to a full one after it.
 */
export class SolveQueue {
  private waiting?: Request;
  private running?: Running;
  /** With those that a quick solve has cut short. */
  private readonly unfinished = new Set<Promise<void>>();
  private closed = false;

  constructor(
    private readonly timeLimit: number,
    private readonly planOnce: PlanOnce,
    private readonly wallClock: () => number = () => performance.now() / 1000,
  ) {}

  request(reason: string): void {
    (this.waiting ??= { reasons: new Set(), since: this.wallClock() }).reasons.add(reason);
  }

  /** While there is nobody to plan for, waiting reasons do not grow urgent. */
  hold(): void {
    if (this.waiting) this.waiting.since = this.wallClock();
  }

  poll(quick = false): void {
    const { waiting, running, timeLimit } = this;
    if (!waiting || this.closed) return;
    waiting.wantsQuick = quick;
    if (!running) return this.start(waiting, quick);
    if (timeLimit === Infinity || !this.givesWay(running, quick)) return;
    running.controller.abort();
    const reasons = new Set([...running.reasons, ...waiting.reasons]);
    if (quick) reasons.delete(MORE_TIME);
    this.waiting = { reasons, since: running.since };
    if (quick) this.start(this.waiting, true);
  }

  async settled(): Promise<void> {
    while (this.unfinished.size > 0) await Promise.all(this.unfinished);
  }

  async close(): Promise<void> {
    this.closed = true;
    this.running?.controller.abort();
    await this.settled();
  }

  private givesWay(running: Running, toQuick: boolean): boolean {
    const now = this.wallClock();
    if (running.quick) return toQuick && now - running.began < QUICK.seconds;
    return toQuick || now - running.since < EARLY_SHARE * this.timeLimit;
  }

  private start(request: Request, quick: boolean): void {
    const { timeLimit } = this;
    const least = Math.min(2 * QUICK.seconds, EARLY_SHARE * timeLimit);
    const seconds = Math.max(least, timeLimit - (this.wallClock() - request.since));
    const controller = new AbortController();
    this.waiting = undefined;
    const { reasons, since } = request;
    const done = this.planOnce([...reasons], seconds, controller.signal, quick).finally(() => {
      this.unfinished.delete(done);
      if (this.running?.controller !== controller) return;
      this.running = undefined;
      if (this.waiting?.wantsQuick) return this.poll(true);
      if (this.waiting || this.closed) return;
      if (quick) this.start({ reasons: new Set([MORE_TIME]), since }, false);
      else if (seconds < timeLimit / 2) this.request(MORE_TIME);
    });
    this.unfinished.add(done);
    this.running = { ...request, quick, began: this.wallClock(), controller };
  }
}
