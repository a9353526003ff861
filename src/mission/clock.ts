import type { Mission } from './model';
import { fromStart } from './times';

/** The mission's start as a Unix time, and the `seconds` since then at `time` on the clock of the events. */
export interface StoredClock {
  startTime: number;
  seconds: number;
  time: number;
}

/** The time of the events. It never runs backwards, even when a simulator restarts. */
export class Clock {
  /** Seconds since this dispatcher's first event. */
  now = 0;
  /** The last time that was passed in. */
  external = NaN;
  /** The mission's start, as a Unix time. */
  readonly startTime: number;
  /** In the mission's time. */
  readonly endBy?: number;
  /** The mission's time at this dispatcher's first event. After a restart, the first event tells. */
  private resumedAt?: number;

  /** `unixTime` is when this dispatcher was started. */
  constructor(
    { endBy }: Pick<Mission, 'endBy'>,
    private readonly unixTime: number,
    private readonly restored?: StoredClock,
  ) {
    this.startTime = restored?.startTime ?? unixTime;
    this.endBy = fromStart(endBy, this.startTime);
    if (!restored) this.resumedAt = 0;
  }

  /** Seconds since the mission's start, which is the first event of its first dispatcher. */
  get missionTime(): number {
    return this.resumedAt === undefined ? this.restored!.seconds : this.resumedAt + this.now;
  }

  /** Returns the seconds that have passed. */
  set(time: number): number {
    if (!Number.isFinite(time)) return 0;
    // A simulator's clock reads 0 until its first tick, which may be any later time.
    const isFirstTick = this.external === 0 && time > 1;
    const passed = time > this.external && !isFirstTick ? time - this.external : 0;
    this.external = time;
    this.now += passed;
    const { restored } = this;
    if (restored && (time !== 0 || restored.time === 0))
      this.resumedAt ??= this.missionTimeAfter(restored) - this.now;
    return passed;
  }

  stored(): StoredClock | undefined {
    const { startTime, external } = this;
    const isRunning = !Number.isNaN(external) && this.resumedAt !== undefined;
    return isRunning ? { startTime, seconds: this.missionTime, time: external } : this.restored;
  }

  /** By the clock of the events, unless that has started again. */
  private missionTimeAfter({ startTime, seconds, time }: StoredClock): number {
    const away = this.external - time;
    return away >= 0 ? seconds + away : Math.max(seconds, this.unixTime - startTime);
  }
}
