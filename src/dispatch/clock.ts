/** A simulator's clock reads 0 until its first tick, which may be any later time. */
const FIRST_TICK_S = 1;

/** Seconds since the first event. They never run backwards, even when a simulator restarts. */
export class Clock {
  now = 0;
  /** The last time that was passed in. */
  external = NaN;

  /** Returns the seconds that have passed. */
  set(time: number): number {
    if (!Number.isFinite(time)) return 0;
    const starting = this.external === 0 && time > FIRST_TICK_S;
    const passed = time > this.external && !starting ? time - this.external : 0;
    this.external = time;
    this.now += passed;
    return passed;
  }
}
