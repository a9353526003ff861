import type { Wind } from '../energy/airframe';
import { minus } from '../geo/geodesic';
import type { WindChange } from '../mission/scenario';
import type { Random } from './random';
import { sum, ZERO } from './aircraft/vectors';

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

/** How long a gust lasts. */
const GUST_S = 4;

/** What gusts add to the wind. */
export class Gusts {
  private gust = ZERO;

  constructor(
    private readonly deviation: number,
    private readonly random: Random,
  ) {}

  after(seconds: number): Wind {
    if (this.deviation === 0) return ZERO;
    const kept = Math.exp(-seconds / GUST_S);
    const fresh = (): number => this.random.normal(this.deviation * Math.sqrt(1 - kept ** 2));
    return (this.gust = sum({ east: fresh(), north: fresh() }, this.gust, kept));
  }
}
