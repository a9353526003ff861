import type { Mission } from '../mission/model';
import { fromStart } from '../mission/times';
import type { StoredClock } from '../state/store';
import type { Clock } from './clock';

/** Seconds since the mission's start, which is the first event of its first dispatcher. */
export class MissionClock {
  /** As a Unix time. */
  readonly startTime: number;
  readonly endBy?: number;
  /** The mission's time at this dispatcher's first event. */
  private offset?: number;

  constructor(
    private readonly clock: Clock,
    { endBy }: Mission,
    private readonly restored?: StoredClock,
    startTime = Date.now() / 1000,
  ) {
    this.startTime = restored?.startTime ?? startTime;
    this.endBy = fromStart(endBy, this.startTime);
  }

  get now(): number {
    const { clock, restored } = this;
    if (!restored) return clock.now;
    // A simulator's clock reads 0 until its first tick.
    const isUnset = Number.isNaN(clock.external) || (clock.external === 0 && restored.time !== 0);
    if (isUnset && this.offset === undefined) return restored.seconds;
    return (this.offset ??= this.resumedAt(restored) - clock.now) + clock.now;
  }

  stored(): StoredClock | undefined {
    const { clock, startTime, restored } = this;
    const isRunning = !Number.isNaN(clock.external) && (!restored || this.offset !== undefined);
    return isRunning ? { startTime, seconds: this.now, time: clock.external } : restored;
  }

  /** By the clock of the events, unless that has started again. */
  private resumedAt({ startTime, seconds, time }: StoredClock): number {
    const away = this.clock.external - time;
    return away >= 0 ? seconds + away : Math.max(seconds, Date.now() / 1000 - startTime);
  }
}
