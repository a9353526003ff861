import type { MatrixMetric, Metric } from '../../planner/metric';
import type { TsplibDocument } from './tsplib-document';
import { readMatrix } from './tsplib-matrix';

const ROUNDINGS = { EUC_2D: 'nearest', CEIL_2D: 'up', ATT: 'att' } as const;
const WEIGHT_TYPES = ['EUC_2D', 'CEIL_2D', 'ATT', 'GEO', 'EXPLICIT'] as const;

/** A table of this many nodes takes 200 MB. */
const MOST_MATRIX_NODES = 5000;

/** TSPLIB's own values: the published optima depend on them. */
const PI = 3.141592;
const EARTH_RADIUS_KM = 6378.388;

/** From degrees, with the minutes as two decimals. */
function radians(angle: number): number {
  const degrees = Math.trunc(angle);
  return (PI * (degrees + (5 * (angle - degrees)) / 3)) / 180;
}

function geoMetric(latitudes: Float64Array, longitudes: Float64Array): MatrixMetric {
  const size = latitudes.length;
  const costs = new Float64Array(size * size);
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < from; to++) {
      const across = Math.cos(longitudes[from] - longitudes[to]);
      const difference = Math.cos(latitudes[from] - latitudes[to]);
      const sum = Math.cos(latitudes[from] + latitudes[to]);
      const cosine = ((1 + across) * difference - (1 - across) * sum) / 2;
      const km = EARTH_RADIUS_KM * Math.acos(Math.max(-1, Math.min(1, cosine)));
      costs[from * size + to] = costs[to * size + from] = Math.floor(km + 1);
    }
  }
  return { kind: 'matrix', size, costs };
}

export function readMetric(document: TsplibDocument, size: number): Metric {
  const type = document.choice('EDGE_WEIGHT_TYPE', WEIGHT_TYPES);
  if ((type === 'GEO' || type === 'EXPLICIT') && size > MOST_MATRIX_NODES) {
    const cause = `${type} costs need a table, which holds at most ${MOST_MATRIX_NODES} nodes`;
    throw document.get('DIMENSION').line.error(cause);
  }
  if (type === 'EXPLICIT') return readMatrix(document, size);
  const points = document.nodeRows('NODE_COORD_SECTION', size, ['x', 'y'], (line, [x, y]) => [
    line.number('x', x),
    line.number('y', y),
  ]);
  const [x, y] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]));
  if (type === 'GEO') return geoMetric(x.map(radians), y.map(radians));
  return { kind: 'plane', x, y, rounding: ROUNDINGS[type] };
}
