import { TimeSeries, weightAfter } from '../time-series';
import { STEP } from './charge-filter';
import { LineFit } from './line-fit';
import type { Reading } from './reading';

const FIRST_NOISE = 0.006;
const NOISE_MEMORY_S = 10;
const SMOOTHING_S = 1.5;
/** The sag has built up by so many seconds into a flight. */
const SAG_WITHIN_S = 35;
/** Most of it is there by then. */
const SAG_SETTLED_S = 10;
/** A line through fewer readings is too rough, and a smaller step could be rounding. */
const SLIGHT_SAG = { readings: 15, step: 0.018 };
const LEVELS_OFF_S = 30;
const MOST_SAG = 0.5;
/** A larger step than these is a fault or a real loss, unless the motors have just started. */
const MOST_SAG_STEP = 0.25;
const MOST_RECOVERY = 0.1;
const RECENT_S = 10;
/** It sags if, within so many seconds, it falls further than this many times the energy drawn. */
const [STEP_S, FASTEST_DRAIN] = [8, 3];

/**
 * How a vehicle's percentage behaves. One that is counted from current is linear. One that is worked
 * out from voltage drops under load and recovers without it, and is far from linear too.
 */
export class Percentage {
  noise = FIRST_NOISE;
  smooth = NaN;
  /** Whether it has been under load for long enough to show a sag. */
  isTried = false;
  private readonly recent = new TimeSeries(RECENT_S);
  private readonly undrawn = new TimeSeries(STEP_S);
  private launch?: { time: number; reading: number; drawn: number; hasLevelled?: boolean };
  /** Its fall since the launch against what was drawn, once a sag would have built up. */
  private fall = new LineFit();
  private loadedAt = -Infinity;
  private lowest = Infinity;

  /** `sag` is the share of the charge that it drops by under load: 0 until it is seen to. */
  constructor(public sag = 0) {}

  /** The least change between readings that is an event, and not noise. */
  get jump(): number {
    return Math.max(2.5 * STEP, 6 * this.noise);
  }

  /** The most charge that a sagging percentage can stand for. */
  get withoutSag(): number {
    return this.recent.max(RECENT_S) / (1 - this.sag);
  }

  hear(time: number, seconds: number, { charge: reading, voltage }: Reading, change: number): void {
    if (Math.abs(change) <= this.jump) {
      const weight = Math.min(0.1, weightAfter(seconds, NOISE_MEMORY_S));
      this.noise = Math.sqrt((1 - weight) * this.noise ** 2 + (weight * change ** 2) / 2);
    }
    const mostSag = Number.isNaN(voltage) || !this.launchIsNear(time) ? MOST_SAG_STEP : MOST_SAG;
    if (change > MOST_RECOVERY || change < -mostSag || Number.isNaN(this.smooth)) {
      [this.smooth, this.lowest, this.launch] = [reading, Infinity, undefined];
      this.recent.clear();
    }
    this.smooth += weightAfter(seconds, SMOOTHING_S) * (reading - this.smooth);
    this.recent.add(time, this.smooth);
  }

  /** The motors have started. That is seen late, so the reading at rest is taken from before. */
  startLoad(time: number, drawn: number, atRest = this.recent.max(RECENT_S)): void {
    this.launch = { time, reading: atRest - this.noise, drawn };
    this.lowest = Infinity;
    this.fall = new LineFit();
  }

  /** Looks for sag in the last reading. `drawn` is the charge taken from the pack so far. */
  watchLoad(time: number, drawn: number, { charge, voltage }: Reading): void {
    const { launch, smooth } = this;
    this.loadedAt = time;
    const notable = 2 * STEP + 2 * this.noise;
    if (launch && time - launch.time <= SAG_WITHIN_S) {
      // Without a voltage the launch is seen late, and what was drawn by then would pass for a step.
      if (time - launch.time > SAG_SETTLED_S && !Number.isNaN(voltage))
        this.fall.add(drawn - launch.drawn, launch.reading - charge);
      this.undrawn.add(time, 1 - drawn);
      // A pack that is merely smaller than its figures falls steadily. A sag comes all at once.
      const fall = this.recent.max(STEP_S) - smooth;
      const sudden = fall > notable + FASTEST_DRAIN * (this.undrawn.max(STEP_S) - (1 - drawn));
      const drop = launch.reading - smooth - (drawn - launch.drawn);
      if (sudden || this.sag > 0) this.noteSag(drop / launch.reading);
      if (!sudden && this.sag > 0) launch.hasLevelled = true;
      // A sag levels off, though a change of load may deepen it. So this is a pack that is running down.
      if (sudden && !launch.hasLevelled && time - launch.time > LEVELS_OFF_S)
        [this.sag, this.launch] = [0, undefined];
    } else if (!this.isTried) this.lookForSlightSag();
    this.lowest = Math.min(this.lowest, smooth);
    if (smooth - this.lowest > notable) this.noteSag(Math.min(MOST_RECOVERY, smooth - this.lowest));
  }

  /** It is never sudden, but the steady fall that follows it does not lead back to the launch. */
  private lookForSlightSag(): void {
    const { launch, fall } = this;
    this.isTried = true;
    // Only a pack's first launch is sure to start from a reading at rest.
    if (launch?.drawn !== 0 || fall.count < SLIGHT_SAG.readings) return;
    if (fall.intercept > SLIGHT_SAG.step + this.noise)
      this.noteSag(fall.intercept / launch.reading);
  }

  /** Whether the motors are off, or have only just started. */
  private launchIsNear(time: number): boolean {
    return (
      time - this.loadedAt > STEP_S / 2 || time - (this.launch?.time ?? -Infinity) < STEP_S / 2
    );
  }

  private noteSag(share: number): void {
    this.sag = Math.min(MOST_SAG, Math.max(this.sag, share));
  }
}
