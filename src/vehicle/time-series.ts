/** Samples closer together than this are dropped, so that 100 Hz costs no more than 5. */
const SPACING_S = 0.19;

/** The recent values of one quantity. Questions are asked in seconds before the latest. */
export class TimeSeries {
  private times: number[] = [];
  private values: number[] = [];

  constructor(private readonly keepS: number) {}

  /** The seconds between its oldest and its latest value. */
  get span(): number {
    return this.times.length > 0 ? this.times[this.times.length - 1] - this.times[0] : 0;
  }

  add(time: number, value: number): void {
    const { times, values } = this;
    if (Number.isNaN(value) || time - times[times.length - 1] < SPACING_S) return;
    times.push(time);
    values.push(value);
    while (time - times[0] > this.keepS) {
      times.shift();
      values.shift();
    }
  }

  clear(): void {
    [this.times, this.values] = [[], []];
  }

  /** Like `mean` and `max`, NaN if there is no value between those ages. */
  median(oldestS: number, newestS = 0): number {
    const sorted = this.between(oldestS, newestS).sort((a, b) => a - b);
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
      at >= 0 && times[times.length - 1] - times[at] <= oldestS;
      at--
    ) {
      if (!(values[at] <= highest)) highest = values[at];
    }
    return highest;
  }

  private between(oldestS: number, newestS: number): number[] {
    const { times, values } = this;
    const latest = times[times.length - 1];
    const found: number[] = [];
    for (let at = times.length - 1; at >= 0 && latest - times[at] <= oldestS; at--) {
      if (latest - times[at] >= newestS) found.push(values[at]);
    }
    return found;
  }
}

/** The weight of a new value in an average that forgets over `memoryS`, after so many seconds. */
export function weightAfter(seconds: number, memoryS: number): number {
  return 1 - Math.exp(-seconds / memoryS);
}
