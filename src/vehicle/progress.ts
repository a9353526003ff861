import { metresBetween, type Position } from '../geo/geodesic';
import { AT_M, WIDEST_TURN_M } from '../mission/assumptions';

/** How far a vehicle has got along its route. */
export interface Standing {
  /** Changes with the route. */
  route: unknown;
  position: Position;
  /** The route's own time there, and its speed. */
  doneS: number;
  speed: number;
  /** The seconds for which it may rightly get no further. */
  pauseS: number;
}

/** Notices a vehicle that does not follow its route, and when it does so again. */
export class Progress {
  stalled = false;
  private best?: Standing;
  private advancedAt = NaN;

  constructor(
    private readonly cruiseSpeed: number,
    private readonly timeout = 30,
  ) {}

  reset(): void {
    this.stalled = false;
    this.restart();
  }

  /** After a silence. Whether it was stalled is not forgotten. */
  restart(): void {
    [this.best, this.advancedAt] = [undefined, NaN];
  }

  watch(now: Standing, time: number): void {
    const { best, timeout } = this;
    if (!best || best.route !== now.route) {
      // A stream of new routes must not hide that none is followed.
      this.advancedAt = Math.max(this.advancedAt || time, time - timeout / 2);
      this.best = now;
      return;
    }
    const gainM = (now.doneS - best.doneS) * now.speed;
    if (this.stalled) {
      // It is back once it has flown some way nearly straight at its goal.
      const movedM = metresBetween(best.position, now.position);
      if (movedM < WIDEST_TURN_M) return;
      this.stalled = gainM < 0.9 * movedM;
      [this.best, this.advancedAt] = [now, time];
    } else if (gainM >= AT_M) [this.best, this.advancedAt] = [now, time];
    else {
      const isOverdue = time - this.advancedAt > timeout + now.pauseS;
      const hasTurnedBack = -gainM > (this.cruiseSpeed * timeout) / 2;
      if (isOverdue || hasTurnedBack) [this.stalled, this.best] = [true, now];
    }
  }
}
