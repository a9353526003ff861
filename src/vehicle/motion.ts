import type { EastNorth } from '../geo/geodesic';
import { TimeSeries } from './time-series';

const KEEP_S = 190;
/** A median over this long has three fixes at 1 Hz, so that one bad fix counts for nothing. */
const MOMENT_S = 2.1;
const LEVEL_M_S = 0.15;
const STILL_WITHIN_M = 5;

/** How a vehicle has moved lately. A figure is NaN, and an answer no, without enough history. */
export class Motion {
  readonly altitude = new TimeSeries(KEEP_S);
  private readonly east = new TimeSeries(KEEP_S);
  private readonly north = new TimeSeries(KEEP_S);
  private knownSpeed?: number;

  get seconds(): number {
    return this.east.span;
  }

  /** Over the ground, in the last few seconds. */
  get speed(): number {
    return (this.knownSpeed ??= this.speedOver(3));
  }

  /** In the same seconds as `speed`. */
  get velocity(): EastNorth {
    const along = (axis: TimeSeries): number =>
      (axis.median(MOMENT_S) - axis.median(3 + MOMENT_S, 3)) / 3;
    return { east: along(this.east), north: along(this.north) };
  }

  add(time: number, { east, north }: EastNorth, altitude: number): void {
    this.knownSpeed = undefined;
    this.east.add(time, east);
    this.north.add(time, north);
    this.altitude.add(time, altitude);
  }

  clear(): void {
    for (const series of [this.east, this.north, this.altitude]) series.clear();
  }

  speedOver(seconds: number): number {
    if (this.seconds < seconds + MOMENT_S / 2) return NaN;
    return this.moved(seconds + MOMENT_S, MOMENT_S) / seconds;
  }

  /** The height that it has lost in so many seconds. */
  fell(seconds: number): number {
    return this.altitude.median(seconds + MOMENT_S, seconds) - this.altitude.median(MOMENT_S);
  }

  /** Whether it has kept its altitude for so long, and its place but for moving at `speed`. */
  isStill(seconds: number, speed = 0): boolean {
    if (this.seconds < seconds) return false;
    const [third, apart] = [seconds / 3, (2 * seconds) / 3];
    const heights = [seconds, apart, third].map((age) =>
      this.altitude.median(age, Math.max(0, age - third)),
    );
    // The middle third shows a climb and a descent that cancel out.
    if (Math.max(...heights) - Math.min(...heights) > Math.max(1, LEVEL_M_S * apart)) return false;
    const reach = STILL_WITHIN_M + speed * apart;
    return this.moved(seconds, third) <= reach && this.moved(apart, third) <= reach;
  }

  /** Metres between where it was in the first and in the last `part` of so many seconds. */
  private moved(seconds: number, part: number): number {
    const along = (axis: TimeSeries): number =>
      axis.median(seconds, seconds - part) - axis.median(part);
    return Math.hypot(along(this.east), along(this.north));
  }
}
