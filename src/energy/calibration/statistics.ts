export function sumOf<Item>(items: readonly Item[], value: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + value(item), 0);
}

export function mean(values: readonly number[]): number {
  return sumOf(values, (value) => value) / values.length;
}

/** Of a sample. */
export function deviation(values: readonly number[]): number {
  const middle = mean(values);
  return Math.sqrt(sumOf(values, (value) => (value - middle) ** 2) / (values.length - 1));
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;
}

export function greatest(values: readonly number[]): number {
  return values.reduce((most, value) => (value > most ? value : most), -Infinity);
}

/** The index of the first of these rising values that is above `value`, or their count. */
export function indexAbove(values: readonly number[], value: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** On the line through the points, whose `xs` rise. It is level beyond their ends. */
export function interpolated(xs: readonly number[], ys: readonly number[], x: number): number {
  const next = indexAbove(xs, x);
  if (next === 0 || next === xs.length) return ys[Math.max(0, next - 1)];
  const share = (x - xs[next - 1]) / (xs[next] - xs[next - 1]);
  return ys[next - 1] + share * (ys[next] - ys[next - 1]);
}

/** The power at which energy is typically drawn. No wait on the ground pulls it down much. */
export function workingWatts(watts: readonly number[]): number {
  const rising = Float64Array.from(watts).sort();
  let rest = sumOf(watts, (one) => one) / 2;
  return rising.find((one) => (rest -= one) <= 0 && one > 0) ?? 0;
}
