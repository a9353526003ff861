/** Samples closer together than this are dropped, so that 100 Hz costs no more than 5. */
const SPACING_S = 0.19;

/** Sorts in place. For the few values of a moment this is several times faster than `sort`. */
function inOrder(values: number[]): number[] {
  for (let next = 1; next < values.length; next++) {
    const value = values[next];
    let at = next;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
  return values;
}

/** The recent values of one quantity. Questions are asked in seconds before the latest. */
export class TimeSeries {
  private times: number[] = [];
  private values: number[] = [];

  constructor(private readonly keepS: number) {}

  /** The seconds between its oldest and its latest value. */
  get span(): number {
    const { times, keepS } = this;
    return times.length > 0 ? Math.min(keepS, times[times.length - 1] - times[0]) : 0;
  }

  add(time: number, value: number): void {
    const { times, values } = this;
    if (Number.isNaN(value) || time - times[times.length - 1] < SPACING_S) return;
    times.push(time);
    values.push(value);
    // Old values go in batches, as each removal moves all the others.
    if (time - times[0] <= 1.5 * this.keepS) return;
    const old = times.findIndex((one) => time - one <= this.keepS);
    times.splice(0, old);
    values.splice(0, old);
  }

  clear(): void {
    [this.times, this.values] = [[], []];
  }

  /** Like `mean` and `max`, NaN if there is no value between those ages. */
  median(oldestS: number, newestS = 0): number {
    const sorted = inOrder(this.between(oldestS, newestS));
    return sorted[sorted.length >> 1] ?? NaN;
  }

  mean(oldestS: number, newestS = 0): number {
    const values = this.between(oldestS, newestS);
    return values.reduce((sum, value) => sum + value, 0) / values.length;
  }

  max(oldestS: number): number {
    const { times, values } = this;
    let highest = NaN;
    for (
      let at = times.length - 1;
      at >= 0 && times[times.length - 1] - times[at] <= Math.min(oldestS, this.keepS);
      at--
    ) {
      if (!(values[at] <= highest)) highest = values[at];
    }
    return highest;
  }

  private between(oldestS: number, newestS: number): number[] {
    const { times, values } = this;
    const latest = times[times.length - 1];
    const [found, limitS] = [[] as number[], Math.min(oldestS, this.keepS)];
    for (let at = times.length - 1; at >= 0 && latest - times[at] <= limitS; at--) {
      if (latest - times[at] >= newestS) found.push(values[at]);
    }
    return found;
  }
}

/** The weight of a new value in an average that forgets over `memoryS`, after so many seconds. */
export function weightAfter(seconds: number, memoryS: number): number {
  return 1 - Math.exp(-seconds / memoryS);
}
