import type { VoltageSample } from '../../state/store';
import { weightAfter } from '../time-series';

/** A sample covers this much charge, so the work of fitting does not grow with the rate of readings. */
const SAMPLE_DRAWN = 0.01;
/** The slow part of the sag follows the load over this time. */
const SLOW_SAG_S = 12;

/** Samples are stored, so they are kept short. */
function rounded(value: number): number {
  return Math.round(1e4 * value) / 1e4;
}

/** Averages the readings under load into samples. */
export class VoltageSampler {
  /** The load of the last seconds, in multiples of hover power. */
  slowLoad = 0;
  private readonly sums: VoltageSample = [0, 0, 0, 0, 0];
  private count = 0;
  private firstDrawn = 0;

  /** The pack has borne `load`, in multiples of hover power, for so many seconds. */
  bear(load: number, seconds: number): void {
    this.slowLoad += weightAfter(seconds, SLOW_SAG_S) * (load - this.slowLoad);
  }

  add(drawn: number, modelled: number, load: number, voltage: number): void {
    const { sums } = this;
    sums[0] += drawn;
    sums[1] += modelled;
    sums[2] += load;
    sums[3] += this.slowLoad;
    sums[4] += voltage;
    this.count++;
  }

  /** The mean of what was added, once it covers enough. `drawn` is a steady count of the charge. */
  takeIfDue(drawn: number): VoltageSample | undefined {
    if (this.count === 1) this.firstDrawn = drawn;
    return drawn - this.firstDrawn >= SAMPLE_DRAWN ? this.take() : undefined;
  }

  take(): VoltageSample {
    const sample = this.sums.map((sum) => rounded(sum / this.count)) as VoltageSample;
    this.discard();
    return sample;
  }

  discard(): void {
    this.sums.fill(0);
    this.count = 0;
  }
}
