import { metresBetween, type Position } from '../geo/geodesic';
import type { FixEvent } from '../mission/events';
import { rangeFault } from '../mission/target-rules';

/** How far fixes may scatter, beside what the vehicle can fly between them. */
const SCATTER_M = 15;
const ALTITUDE_SCATTER_M = 8;
const FASTEST_CLIMB_M_S = 10;
/** A jump that lasts this long is real. */
const CONFIRMED_S = 0.95;
/** After this long without a fix, earlier ones say nothing of how it moves. */
export const GAP_S = 5;

export interface Fix {
  position: Position;
  /** NaN if unknown. */
  altitude: number;
  time: number;
}

/** Why a fix cannot be used, if it cannot. */
export function fixFault({ valid, latitude, longitude }: FixEvent): string | undefined {
  if (!valid) return 'its status is below 0, which means no fix or a status that is never set';
  if (latitude === 0 && longitude === 0) return 'its position is 0, 0, as before a first fix';
  const fault = rangeFault('latitude', latitude) ?? rangeFault('longitude', longitude);
  return fault && `its ${fault}`;
}

/** Holds back fixes that the vehicle cannot have flown to, until more of them agree. */
export class FixFilter {
  private last?: Fix;
  private jump?: { since: number; last: Fix };

  /** `topSpeed` is over the ground. */
  constructor(private readonly topSpeed: number) {}

  /**
   * `jumped` is a real move too far for flight: a simulator was reset, or a receiver recovered.
   * After a silence any fix is within reach, so one alone does not move a `parked` vehicle.
   */
  judge(fix: Fix, parked = false): 'follows' | 'jumped' | 'wild' {
    const { last, jump } = this;
    const time = Math.min(fix.time, parked && last ? last.time + GAP_S : Infinity);
    const follows = !last || this.canFly(last, { ...fix, time });
    if (!follows) {
      const since = jump && this.canFly(jump.last, fix) ? jump.since : fix.time;
      this.jump = { since, last: fix };
      if (fix.time - since < CONFIRMED_S) return 'wild';
    }
    [this.last, this.jump] = [fix, undefined];
    return follows || this.isNear(last, fix) ? 'follows' : 'jumped';
  }

  private canFly(from: Fix, to: Fix): boolean {
    const climb = ALTITUDE_SCATTER_M + FASTEST_CLIMB_M_S * (to.time - from.time);
    return this.isNear(from, to) && !(Math.abs(to.altitude - from.altitude) > climb);
  }

  private isNear(from: Fix, to: Fix): boolean {
    const reach = SCATTER_M + this.topSpeed * (to.time - from.time);
    return metresBetween(from.position, to.position) <= reach;
  }
}
