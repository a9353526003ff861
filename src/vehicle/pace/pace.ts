import type { Airframe, Wind } from '../../energy/airframe';
import { SLOWEST_SPEED } from '../../energy/flight-model';
import { dot, type EastNorth, magnitude, span } from '../../geo/geodesic';
import type { Stint } from './stint-meter';

const SECTORS = 12;
/** A speed within this share of another is the same. */
const SAME_SHARE = 0.05;
/** A limit that keeps a vehicle on the ground is never put to the test, so it must not last for ever. */
const KEPT_S = 1800;
/** The power on a heading is the mean over about so much flight on it. */
const POWER_MEMORY_S = 180;

/** The latest stint on a heading. `used` and `seconds` add up the earlier ones at that speed too. */
export interface Run extends Stint {
  time: number;
  /** Whether it clearly fell short of what was asked. */
  slow: boolean;
  /** As reported then, if it was. */
  wind?: Wind;
}

/** What stands in for figures of an airframe, once a vehicle has shown them to be wrong. */
export type Shown = Pick<Partial<Airframe>, 'shown' | 'climbSpeed' | 'descentSpeed'>;

export function airspeedOf({ heading, speed }: Stint, wind: Wind): number {
  return span({ east: speed * heading.east, north: speed * heading.north }, wind);
}

function sectorOf({ east, north }: EastNorth): number {
  return Math.round((SECTORS * Math.atan2(east, north)) / (2 * Math.PI) + SECTORS) % SECTORS;
}

function differ(a = Infinity, b = Infinity): boolean {
  return a !== b && !(Math.abs(a - b) <= (SAME_SHARE / 2) * Math.min(a, b));
}

/** How fast one vehicle really flies, climbs and descends. */
export class Pace {
  /** A new object only when a figure has clearly changed, so that prices hold. */
  figures: Shown = {};
  private readonly runs = new Map<number | string, Run>();

  constructor(private readonly airframe: Airframe) {}

  /** One for each heading that it has flown lately. */
  get levelRuns(): Run[] {
    return [...this.runs.values()].filter(({ axis }) => axis === 'level');
  }

  /** `wind` is given if somebody reports it. */
  hear(stint: Stint, time: number, wind?: Wind): void {
    const { axis, speed, error, asked } = stint;
    // One that hardly moves has been stopped, and is not slow.
    if (speed < Math.min(SLOWEST_SPEED / 2, asked / 8)) return;
    const key = axis === 'level' ? sectorOf(stint.heading) : axis;
    const before = this.runs.get(key);
    const slow = speed + error < (1 - SAME_SHARE) * asked;
    // Told to go more slowly than it has shown that it can, it shows nothing of its limits.
    if (before && !slow && asked < (1 - SAME_SHARE) * before.speed - before.error) return;
    const isAlike = before && Math.abs(before.speed - speed) <= SAME_SHARE * speed + error;
    const kept = isAlike ? Math.exp(-stint.seconds / POWER_MEMORY_S) : 0;
    const used = stint.used + kept * (before?.used ?? 0);
    const seconds = stint.seconds + kept * (before?.seconds ?? 0);
    // A stint that is too rough to tell, or that asked for no more, does not undo a slow one.
    const isSlow = slow || (!!isAlike && before.slow);
    this.runs.set(key, { time, wind, slow: isSlow, ...stint, used, seconds });
  }

  /** For a vehicle whose settings may have been put right. */
  forget(): void {
    this.runs.clear();
  }

  /** For the log, after the vehicle's name. */
  inWords(): string {
    const { shown, climbSpeed: up, descentSpeed: down } = this.figures;
    const level = { 'over the ground': shown?.groundSpeed, 'through the air': shown?.airspeed };
    const limits = Object.entries({ ...level, up, down }).flatMap(([way, speed = Infinity]) =>
      speed < Infinity ? `${speed.toFixed(1)} m/s ${way}` : [],
    );
    if (limits.length === 0) return 'keeps the speeds that it is told';
    return `is slower than it is told, and is priced at ${limits.join(', ')}`;
  }

  /** Brings `figures` up to date. `wind` is what routes are priced with. */
  review(time: number, wind: Wind): void {
    if (this.runs.size === 0 && Object.keys(this.figures).length === 0) return;
    for (const [key, run] of this.runs) if (time - run.time > KEPT_S) this.runs.delete(key);
    const [climb, descent] = ['climb', 'descent'].map((axis) => this.runs.get(axis));
    const shown = this.limitsIn(wind);
    const figures: Shown = {
      ...(shown && { shown }),
      ...(climb?.slow && { climbSpeed: climb.speed }),
      ...(descent?.slow && { descentSpeed: descent.speed }),
    };
    const before = this.figures;
    const hasChanged =
      differ(before.climbSpeed, figures.climbSpeed) ||
      differ(before.descentSpeed, figures.descentSpeed) ||
      differ(before.shown?.groundSpeed, shown?.groundSpeed) ||
      differ(before.shown?.airspeed, shown?.airspeed);
    if (hasChanged) this.figures = figures;
  }

  /**
   * A slow vehicle has a limit on its ground speed, or is at its top airspeed against a wind. While
   * its runs allow both, both apply.
   */
  private limitsIn(wind: Wind): Airframe['shown'] {
    const runs = this.levelRuns;
    const airspeed = (run: Run): number => airspeedOf(run, run.wind ?? wind);
    const unexplained = runs.filter(
      (run) => run.slow && airspeed(run) + run.error < (1 - SAME_SHARE) * this.airframe.maxAirspeed,
    );
    if (unexplained.length === 0) return undefined;
    const last = unexplained.reduce((a, b) => (b.time > a.time ? b : a));
    const isBeaten = (measure: (run: Run) => number): boolean =>
      runs.some((run) => measure(run) - run.error > (1 + SAME_SHARE) * measure(last) + last.error);
    const isUpwind = dot(last.heading, last.wind ?? wind) < 0 || airspeed(last) > last.speed;
    // One whose top airspeed was under the wind's could not have hovered in it.
    const byWind = isUpwind && airspeed(last) > magnitude(last.wind ?? wind) && !isBeaten(airspeed);
    return {
      groundSpeed: byWind && isBeaten(({ speed }) => speed) ? Infinity : last.speed,
      airspeed: byWind ? airspeed(last) : Infinity,
    };
  }
}
