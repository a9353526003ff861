import type { Fields } from '../formats/mavlink/definitions';
import { metresBetween, type Position } from '../geo/geodesic';

/** Packets overtake each other by less than this. */
const OVERTAKING_S = 1;
/** Between two fixes, a vehicle moves less than this beyond what its speed explains. */
const SLACK = { metres: 1.5, metresPerSecond: 3 };
/** A reboot or a glitch is one break. It takes this many in so long, and they are forgotten after that. */
const BREAKS = { count: 5, withinMs: 10_000 };

type Fix = Fields<'GLOBAL_POSITION_INT'>;

export function placeOf({ lat, lon }: Fix): Position {
  return { latitude: lat / 1e7, longitude: lon / 1e7 };
}

function canFollow(before: Fix, after: Fix): boolean {
  const seconds = (after.time_boot_ms - before.time_boot_ms) / 1000;
  const speed = Math.max(...[before, after].map(({ vx, vy }) => Math.hypot(vx, vy) / 100));
  const reachM = SLACK.metres + (speed + SLACK.metresPerSecond) * Math.abs(seconds);
  return seconds > -OVERTAKING_S && metresBetween(placeOf(before), placeOf(after)) <= reachM;
}

/** Notices two autopilots with one id, as their clocks or their places keep contradicting each other. */
export class TwinWatch {
  private last?: Fix;
  private breaks: number[] = [];

  get isTwin(): boolean {
    const since = performance.now() - BREAKS.withinMs;
    return this.breaks.length === BREAKS.count && this.breaks[0] > since;
  }

  hear(fix: Fix): void {
    if (this.last && !canFollow(this.last, fix))
      this.breaks = [...this.breaks, performance.now()].slice(-BREAKS.count);
    this.last = fix;
  }
}
