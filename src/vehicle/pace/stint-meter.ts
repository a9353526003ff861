import type { EastNorth } from '../../geo/geodesic';

const SPAN_S = { least: 6, most: 20 };
const PERIOD_S = 3;
const SAMPLE_S = 0.45;
/** Fixes that scatter further than this about a steady motion show that it was not steady. */
const MOST_SCATTER_M = 2.5;
/** The error of a fix wanders, so it can pass for this many times its scatter in distance flown. */
const SCATTER_TO_ERROR = 7;

/** What a vehicle has been asked to do, on a part of its route where it should be at a steady speed. */
export interface Effort {
  /** Changes with the leg. */
  leg: unknown;
  axis: 'level' | 'climb' | 'descent';
  /** Of length 1. */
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

/** Measures how fast a vehicle goes where it should be going steadily. */
export class StintMeter {
  private leg?: unknown;
  private samples: Sample[] = [];
  private counted?: Sample;

  /** Call at each fix. Without an `effort`, the vehicle is turning, hovering or not on its route. */
  hear(effort: Effort | undefined, time: number, charge: number): Stint | undefined {
    const sinceS = time - (this.samples.at(-1)?.time ?? -Infinity);
    if (effort?.leg !== this.leg || sinceS > PERIOD_S)
      [this.leg, this.samples, this.counted] = [effort?.leg, [], undefined];
    if (!effort || sinceS < SAMPLE_S) return undefined;
    const [{ samples }, sample] = [this, { time, done: effort.done, charge }];
    samples.push(sample);
    while (time - samples[0].time > SPAN_S.most) samples.shift();
    const [spanS, counted] = [time - samples[0].time, (this.counted ??= sample)];
    if (spanS < SPAN_S.least || time - counted.time < PERIOD_S) return undefined;
    this.counted = sample;
    const { speed, scatter } = fitLine(samples);
    if (scatter > MOST_SCATTER_M) return undefined;
    const { axis, heading, asked } = effort;
    const [used, seconds] = [counted.charge - charge, time - counted.time];
    const error = (SCATTER_TO_ERROR * scatter) / spanS;
    return { axis, heading, asked, speed, error, used, seconds };
  }
}
