import { type EastNorth, magnitude } from '../../geo/geodesic';

const SPAN_S = { least: 6, most: 20 };
const PERIOD_S = 3;
const SAMPLE_S = 0.45;
/** Fixes that scatter further than this about a steady motion show that it was not steady. */
const MOST_SCATTER_M = 2.5;
/** The error of a fix wanders, so it can pass for this many times its scatter in distance flown. */
const SCATTER_TO_ERROR = 7;
/** PX4 loses its lag over about this long at first, and ever more slowly after that. */
const LAG_SPAN_S = 10;
/** Down a slope it first overshoots the crest and stops, and then lags this many times as much. */
const DOWNHILL_LAG = 4;

/** What a vehicle has been asked to do, on a part of its route where it should be at a steady speed. */
export interface Effort {
  /** Changes with the leg. */
  leg: unknown;
  axis: 'level' | 'climb' | 'descent';
  /** Of length 1, or 0 straight up or down. */
  heading: EastNorth;
  /** In m/s along its axis. */
  asked: number;
  /** Metres along its axis, from any start. */
  done: number;
}

/** Some seconds of steady flight. */
export interface Stint extends Pick<Effort, 'axis' | 'heading' | 'asked'> {
  speed: number;
  /** How far `speed` may be off. */
  error: number;
  /** The charge that was used, and the time that passed, since the last stint of that leg. */
  used: number;
  seconds: number;
}

interface Sample {
  time: number;
  done: number;
  charge: number;
}

/** The slope of the straight line that fits best, and the scatter about it. */
function fitLine(samples: Sample[]): { speed: number; scatter: number } {
  const mean = (value: (sample: Sample) => number): number =>
    samples.reduce((sum, sample) => sum + value(sample), 0) / samples.length;
  const [midTime, midDone] = [mean(({ time }) => time), mean(({ done }) => done)];
  const speed =
    mean(({ time, done }) => (time - midTime) * (done - midDone)) /
    mean(({ time }) => (time - midTime) ** 2);
  const variance = mean(({ time, done }) => (done - midDone - speed * (time - midTime)) ** 2);
  return { speed, scatter: Math.sqrt(variance) };
}

/** Whether it is as fast at the end as at the start, as far as the fixes can tell. */
function isSteady(samples: Sample[], spanS: number): boolean {
  const middle = samples.length >> 1;
  const [early, late] = [samples.slice(0, middle + 1), samples.slice(middle)].map(fitLine);
  const noise = (SCATTER_TO_ERROR * (early.scatter + late.scatter)) / spanS;
  return Math.abs(late.speed - early.speed) <= Math.max(early.speed, late.speed) / 4 + noise;
}

/** Measures how fast a vehicle goes where it should be going steadily. */
export class StintMeter {
  private leg?: unknown;
  private samples: Sample[] = [];
  private counted?: Sample;
  private beganAt = 0;

  /**
   * Call at each fix. Without an `effort`, the vehicle is turning, hovering or not on its route. `lagS` is
   * what its autopilot is known to lose by gaining the last of its speed slowly.
   */
  hear(effort: Effort | undefined, time: number, charge: number, lagS = 0): Stint | undefined {
    const sinceS = time - (this.samples.at(-1)?.time ?? -Infinity);
    if (effort?.leg !== this.leg || sinceS > PERIOD_S)
      [this.leg, this.samples, this.counted, this.beganAt] = [effort?.leg, [], undefined, time];
    if (!effort || sinceS < SAMPLE_S) return undefined;
    const [{ samples }, sample] = [this, { time, done: effort.done, charge }];
    samples.push(sample);
    while (time - samples[0].time > SPAN_S.most) samples.shift();
    const [spanS, counted] = [time - samples[0].time, (this.counted ??= sample)];
    if (spanS < SPAN_S.least || time - counted.time < PERIOD_S) return undefined;
    this.counted = sample;
    const { speed, scatter } = fitLine(samples);
    const { axis, heading, asked } = effort;
    // An autopilot may pause, as PX4 does past a crest, so a crawl must last.
    const mayBePause = speed < asked / 3 && time - this.beganAt < SPAN_S.most;
    if (scatter > MOST_SCATTER_M || mayBePause || !isSteady(samples, spanS)) return undefined;
    const [used, seconds] = [counted.charge - charge, time - counted.time];
    const isDownhill = axis === 'descent' && magnitude(heading) > 0;
    const lag =
      ((isDownhill ? DOWNHILL_LAG : 1) * lagS * asked) / (time - this.beganAt + LAG_SPAN_S);
    const error = (SCATTER_TO_ERROR * scatter) / spanS + lag;
    return { axis, heading, asked, speed, error, used, seconds };
  }
}
