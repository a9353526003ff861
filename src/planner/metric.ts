/** How a length in the plane becomes a cost. All but `none` are TSPLIB's conventions. */
export type Rounding = 'none' | 'nearest' | 'up' | 'att';

/** Points in a plane. Needs no table, so it serves any size. */
export interface PlaneMetric {
  kind: 'plane';
  x: Float64Array;
  y: Float64Array;
  rounding: Rounding;
}

/** A symmetric table of costs, row by row. */
export interface MatrixMetric {
  kind: 'matrix';
  size: number;
  costs: Float64Array;
}

/** Travel costs between nodes, which are numbered from 0. */
export type Metric = PlaneMetric | MatrixMetric;

export type Distance = (from: number, to: number) => number;

export function nodeCount(metric: Metric): number {
  return metric.kind === 'plane' ? metric.x.length : metric.size;
}

/** Mirrors `native/common/metric.hpp` operation by operation, so both give the same bits. */
export function distanceOf(metric: Metric): Distance {
  if (metric.kind === 'matrix') return (from, to) => metric.costs[from * metric.size + to];
  const { x, y } = metric;
  const squared: Distance = (from, to) => {
    const dx = x[from] - x[to];
    const dy = y[from] - y[to];
    return dx * dx + dy * dy;
  };
  switch (metric.rounding) {
    case 'none':
      return (from, to) => Math.sqrt(squared(from, to));
    case 'nearest':
      return (from, to) => Math.floor(Math.sqrt(squared(from, to)) + 0.5);
    case 'up':
      return (from, to) => Math.ceil(Math.sqrt(squared(from, to)));
    case 'att':
      return (from, to) => Math.ceil(Math.sqrt(squared(from, to) / 10));
  }
}
