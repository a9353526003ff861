/** How a figure varies over runs. */
export interface Spread {
  min: number;
  p5: number;
  median: number;
  mean: number;
  p95: number;
  max: number;
}

/** Every figure is NaN when there are no values. */
export function spreadOf(values: number[]): Spread {
  const sorted = values.toSorted((a, b) => a - b);
  const quantile = (share: number): number => {
    const rank = share * (sorted.length - 1);
    const [below, above] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
    return below + (above - below) * (rank % 1);
  };
  return {
    min: quantile(0),
    p5: quantile(0.05),
    median: quantile(0.5),
    mean: values.reduce((sum, value) => sum + value, 0) / values.length,
    p95: quantile(0.95),
    max: quantile(1),
  };
}
