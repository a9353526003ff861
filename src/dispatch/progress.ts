import { metresBetween, type Position } from '../geo/geodesic';

const DEFAULT_TIMEOUT_S = 30;
/** More than fixes wander. */
const LEAST_GAIN_M = 8;
/** A stalled vehicle is back once it has flown this far, nearly straight at its goal. */
const RETURN_M = 40;
const STRAIGHT = 0.9;

/** Where a vehicle stands against the next place on its route. */
export interface Standing {
  /** Changes with that place. */
  goal: string;
  position: Position;
  /** Round any zones, with the climb or the descent. */
  metresToGo: number;
  /** The seconds that it may rightly stay where it is. */
  pauseS: number;
}

/** Notices a vehicle that does not follow its route, and when it does so again. */
export class Progress {
  stalled = false;
  private best?: Standing;
  private advancedAt = NaN;

  constructor(
    private readonly cruiseSpeed: number,
    private readonly timeout = DEFAULT_TIMEOUT_S,
  ) {}

  reset(): void {
    [this.stalled, this.best, this.advancedAt] = [false, undefined, NaN];
  }

  /** After a silence. Whether it was stalled is not forgotten. */
  restart(): void {
    [this.best, this.advancedAt] = [undefined, NaN];
  }

  watch(now: Standing, time: number): void {
    const { best, timeout } = this;
    if (best?.goal !== now.goal) {
      // A stream of new routes must not hide that none is followed.
      this.advancedAt = Math.max(this.advancedAt || time, time - timeout / 2);
      this.best = now;
      return;
    }
    const gain = best.metresToGo - now.metresToGo;
    if (this.stalled) {
      const moved = metresBetween(best.position, now.position);
      if (moved < RETURN_M) return;
      this.stalled = gain < STRAIGHT * moved;
      [this.best, this.advancedAt] = [now, time];
    } else if (gain >= LEAST_GAIN_M) [this.best, this.advancedAt] = [now, time];
    else if (
      time - this.advancedAt > timeout + now.pauseS ||
      -gain > (this.cruiseSpeed * timeout) / 2
    ) {
      [this.stalled, this.best] = [true, now];
    }
  }
}
