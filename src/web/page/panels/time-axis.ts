import type { Timeline } from '../../scene';
import { roundStep } from '../words';

/** The least room for a label. */
const TICK_PIXELS = 48;
const STEPS_S = [10, 30, 60, 120, 300, 600, 900, 1800, 3600];
/** An `end_by` or a deadline stretches the axis to no more than this many times the flying. */
const MOST_STRETCH = 3;

export interface TimeAxis {
  ticks: number[];
  /** From 0 to 1. A time that is off the axis lies at its end. */
  shareOf(this: void, time: number): number;
  shows(this: void, time: number): boolean;
}

export function timeAxis(
  { rows, deadlines, endBy }: Timeline,
  now: number,
  pixels: number,
): TimeAxis {
  const flying = Math.max(60, now, ...rows.map(({ spans }) => spans.at(-1)?.endS ?? 0));
  const marks = [endBy ?? 0, ...deadlines.map(({ deadline }) => deadline)];
  const last = Math.max(flying, ...marks.filter((time) => time <= MOST_STRETCH * flying));
  const least = (last * TICK_PIXELS) / Math.max(pixels, 2 * TICK_PIXELS);
  const step = STEPS_S.find((one) => one >= least) ?? 3600 * roundStep(least / 3600);
  // In half steps, so that the bars stand still between most updates.
  const end = (Math.floor((2 * last) / step) + 1) * (step / 2);
  return {
    ticks: Array.from({ length: Math.ceil(end / step) }, (_, count) => count * step),
    shareOf: (time) => Math.max(0, Math.min(1, time / end)),
    shows: (time) => time >= 0 && time <= end,
  };
}
