import type { Airspace } from '../geo/fence/airspace';
import type { Position } from '../geo/geodesic';
import type { MatrixMetric } from '../planner/metric';
import { inSlices } from '../slices';

/** Solvers need a number for places that have no way between them. No budget comes near it. */
const NO_WAY_M = 1e13;

/** A place, and the home of a vehicle that can be there. */
export interface Station {
  position: Position;
  home: Position;
}

interface Table {
  rows: Map<Position, number>;
  metric: MatrixMetric;
}

/** The last table of each airspace. A replan works out only the places that are new. */
const tables = new WeakMap<Airspace, Table>();

/** The lengths of the shortest ways between stations. It is unfinished if `signal` has aborted. */
export async function detourTable(
  airspace: Airspace,
  stations: Station[],
  signal?: AbortSignal,
): Promise<MatrixMetric> {
  const size = stations.length;
  const costs = new Float64Array(size * size);
  const last = tables.get(airspace);
  const lastRows = Int32Array.from(stations, ({ position }) => last?.rows.get(position) ?? -1);
  const accesses = stations.map(({ position, home }) => airspace.access(position, home));
  const copyRow = (row: number, { metric }: Table): void => {
    const start = lastRows[row] * metric.size;
    for (let to = 0; to < size; to++) {
      if (lastRows[to] >= 0) costs[row * size + to] = metric.costs[start + lastRows[to]];
    }
  };
  const measureRow = (row: number): void => {
    const lengthTo = airspace.lengthsFrom(accesses[row]);
    for (let to = 0; to < size; to++) {
      if (to >= row && lastRows[to] < 0) continue;
      const same = stations[to].position === stations[row].position;
      const length = same ? 0 : Math.min(NO_WAY_M, lengthTo(accesses[to]));
      costs[row * size + to] = costs[to * size + row] = length;
    }
  };
  const fillRow = (row: number): void =>
    last && lastRows[row] >= 0 ? copyRow(row, last) : measureRow(row);
  await inSlices(size, fillRow, signal);
  const metric = { kind: 'matrix', size, costs } as const;
  const rows = new Map(stations.map(({ position }, row) => [position, row]));
  if (!signal?.aborted) tables.set(airspace, { rows, metric });
  return metric;
}
