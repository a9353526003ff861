import type { Wind } from '../energy/airframe';
import { minus } from '../geo/geodesic';
import type { WindChange } from '../mission/scenario';
import { sum } from './vectors';

/** The true wind over time. A change starts from whatever blows when it begins. */
export function weather(initial: Wind, changes: WindChange[]): (time: number) => Wind {
  const ordered = changes.toSorted((a, b) => a.at - b.at);
  return (time) =>
    ordered.reduce((before, { at, over, wind }, index) => {
      const elapsed = Math.min(time, ordered[index + 1]?.at ?? Infinity) - at;
      if (elapsed < 0) return before;
      return elapsed >= over ? wind : sum(before, minus(wind, before), elapsed / over);
    }, initial);
}
