/** Seconds on a clock that all threads share. */
export function now(): number {
  return Number(process.hrtime.bigint()) / 1e9;
}

/** A time limit that another thread may cut short by setting `cancelled[0]`. */
export class Deadline {
  constructor(
    private readonly end: number,
    private readonly cancelled: Int32Array = new Int32Array(1),
  ) {}

  secondsLeft(): number {
    return Atomics.load(this.cancelled, 0) ? 0 : Math.max(0, this.end - now());
  }

  /** An earlier deadline, after `fraction` of the time that is left. */
  share(fraction: number): Deadline {
    return new Deadline(now() + fraction * this.secondsLeft(), this.cancelled);
  }

  passed(): boolean {
    return this.secondsLeft() === 0;
  }

  /**
   * Whether time is left, asked so that other tasks of this thread get a turn first. Tasks that
   * loop on it advance together, and so none is left without a result when time runs out.
   */
  nextTurn(): Promise<boolean> {
    return Promise.resolve().then(() => !this.passed());
  }
}
