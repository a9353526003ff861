// The solver's costs where a straight line will not do: round a geofence, and over hills.
import { type Position, span } from '../geo/geodesic';
import type { LocalFrame } from '../geo/local-frame';
import type { MatrixMetric } from '../planner/metric';
import { inSlices } from '../slices';
import type { PlanningState } from './planning-state';
import { type Climbs, climbsAmong } from './terrain/climbs';

/** Solvers need a number for places that have no way between them. No budget comes near it. */
export const NO_WAY_M = 1e13;
/** The samples of the ground that a whole table may take, and the fewest for one line. */
const GROUND_SAMPLES = { inAll: 12e6, least: 5 };

/** A place, and the home of a vehicle that can be there. */
export interface Station {
  position: Position;
  home: Position;
}

interface Table extends Pick<PlanningState, 'airspace'> {
  rows: Map<Position, number>;
  metric: MatrixMetric;
  climbs?: Climbs;
}

/** The last table of each terrain or airspace. A replan works out only the places that are new. */
const tables = new WeakMap<object, Table>();

/** The lengths of the shortest ways from one station to the others. */
function lengthsAmong(
  frame: LocalFrame,
  { airspace }: PlanningState,
  stations: Station[],
): (from: number) => (to: number) => number {
  if (!airspace) {
    const places = stations.map(({ position }) => frame.toLocal(position));
    return (from) => (to) => span(places[from], places[to]);
  }
  const accesses = stations.map(({ position, home }) => airspace.access(position, home));
  return (from) => {
    const lengthTo = airspace.lengthsFrom(accesses[from]);
    return (to) => lengthTo(accesses[to]);
  };
}

/**
 * The costs between stations, in metres of level cruise. The last two for each vehicle are its
 * position and its home. It is unfinished if `signal` has aborted.
 */
export async function costTable(
  frame: LocalFrame,
  fleet: PlanningState[],
  stations: Station[],
  signal?: AbortSignal,
): Promise<MatrixMetric> {
  const [{ airspace, ground }] = fleet;
  const [key, size] = [ground ?? airspace ?? frame, stations.length];
  const places = stations.map(({ position }) => position);
  const climbs = ground && climbsAmong(ground, frame, fleet, places);
  const kept = tables.get(key);
  const last = kept?.airspace === airspace && kept?.climbs === climbs ? kept : undefined;
  const [lengthsFrom, climbing] = [lengthsAmong(frame, fleet[0], stations), climbs?.among(places)];
  const samples = Math.max(
    GROUND_SAMPLES.least,
    Math.floor((2 * GROUND_SAMPLES.inAll) / size ** 2),
  );
  const firstEnd = size - 2 * fleet.length;
  const costs = new Float64Array(size * size);
  const lastRows = Int32Array.from(places, (place) => last?.rows.get(place) ?? -1);
  const copyRow = (row: number, { metric }: Table): void => {
    const start = lastRows[row] * metric.size;
    for (let to = 0; to < size; to++) {
      if (lastRows[to] >= 0) costs[row * size + to] = metric.costs[start + lastRows[to]];
    }
  };
  const measureRow = (row: number): void => {
    const lengthTo = lengthsFrom(row);
    for (let to = 0; to < size; to++) {
      if ((to >= row && lastRows[to] < 0) || places[to] === places[row]) continue;
      // The ways from and to vehicles are long, and are really flown.
      const extra = climbing?.(row, to, Math.max(row, to) < firstEnd ? samples : Infinity) ?? 0;
      costs[row * size + to] = costs[to * size + row] = Math.min(NO_WAY_M, lengthTo(to) + extra);
    }
  };
  const fillRow = (row: number): void =>
    last && lastRows[row] >= 0 ? copyRow(row, last) : measureRow(row);
  await inSlices(size, fillRow, signal);
  const metric = { kind: 'matrix', size, costs } as const;
  const rows = new Map(places.map((place, row) => [place, row]));
  if (!signal?.aborted) tables.set(key, { rows, metric, airspace, climbs });
  return metric;
}
