// The solver's costs where a straight line will not do: round a geofence, and over hills.
import type { Threads } from '../../geo/fence/roadmap';
import { type Position, span } from '../../geo/geodesic';
import type { LocalFrame } from '../../geo/local-frame';
import type { MatrixMetric } from '../../planner/metric';
import { inSlices } from '../../slices';
import type { PlanningState } from '../planning-state';
import { type Climbs, climbsAmong } from '../terrain/climbs';

/** Solvers need a number for places that have no way between them. No budget comes near it. */
export const NO_WAY_M = 1e13;
/** The samples of the ground that a whole table may take, and the fewest for one line. */
const GROUND_SAMPLES = { inAll: 12e6, least: 5 };

/** A table that is under this share of the last, with no more new targets than this, is a part of it. */
const PART = { share: 0.9, mostNew: 32 };

/** A place, and the home of a vehicle that can be there. */
export interface Station {
  position: Position;
  home: Position;
}

export interface CostTable {
  metric: MatrixMetric;
  /** Puts right the cost between two stations, for later tables too. */
  correct(from: number, to: number, metres: number): void;
}

interface Table extends Pick<PlanningState, 'airspace'> {
  rows: Map<Position, number>;
  metric: MatrixMetric;
  climbs?: Climbs;
}

/** The last table of each terrain or airspace. A replan works out only the places that are new. */
const tables = new WeakMap<object, Table>();

function setCost({ costs, size }: MatrixMetric, from: number, to: number, metres: number): void {
  costs[from * size + to] = costs[to * size + from] = metres;
}

/** The lengths of the shortest ways between two stations, of which one `isNew`. */
async function lengthsAmong(
  frame: LocalFrame,
  { airspace }: PlanningState,
  stations: Station[],
  isNew: (row: number) => boolean,
  threads: Threads,
): Promise<(from: number, to: number) => number> {
  if (!airspace) {
    const places = stations.map(({ position }) => frame.toLocal(position));
    return (from, to) => span(places[from], places[to]);
  }
  const known = [...stations.keys()].filter((row) => !isNew(row));
  const order = [...known, ...[...stations.keys()].filter(isNew)];
  const ranks = new Int32Array(order.length);
  order.forEach((row, rank) => (ranks[row] = rank));
  const accesses = order.map((row) => airspace.access(stations[row].position, stations[row].home));
  const between = await airspace.lengthsAmong(accesses, known.length, threads);
  return (from, to) => between(ranks[from], ranks[to]);
}

/**
 * The costs between stations, in metres of level cruise. The last two for each vehicle are its
 * position and its home. It is unfinished if the signal has aborted.
 */
export async function costTable(
  frame: LocalFrame,
  fleet: PlanningState[],
  stations: Station[],
  threads: Threads,
): Promise<CostTable> {
  const { signal } = threads;
  const [{ airspace, ground }] = fleet;
  const [key, size] = [ground ?? airspace ?? frame, stations.length];
  const places = stations.map(({ position }) => position);
  const climbs = ground && climbsAmong(ground, frame, fleet, places);
  const kept = tables.get(key);
  const last = kept?.airspace === airspace && kept?.climbs === climbs ? kept : undefined;
  const climbing = climbs?.among(places);
  const samples = Math.max(
    GROUND_SAMPLES.least,
    Math.floor((2 * GROUND_SAMPLES.inAll) / size ** 2),
  );
  const firstEnd = size - 2 * fleet.length;
  const costs = new Float64Array(size * size);
  const lastRows = Int32Array.from(places, (place) => last?.rows.get(place) ?? -1);
  const length = await lengthsAmong(frame, fleet[0], stations, (row) => lastRows[row] < 0, threads);
  const copyRow = (row: number, { metric }: Table): void => {
    const start = lastRows[row] * metric.size;
    for (let to = 0; to < size; to++) {
      if (lastRows[to] >= 0) costs[row * size + to] = metric.costs[start + lastRows[to]];
    }
  };
  const measureRow = (row: number): void => {
    for (let to = 0; to < size; to++) {
      if ((to >= row && lastRows[to] < 0) || places[to] === places[row]) continue;
      // The ways from and to vehicles are long, and are really flown.
      const extra = climbing?.(row, to, Math.max(row, to) < firstEnd ? samples : Infinity) ?? 0;
      costs[row * size + to] = costs[to * size + row] = Math.min(NO_WAY_M, length(row, to) + extra);
    }
  };
  const fillRow = (row: number): void =>
    last && lastRows[row] >= 0 ? copyRow(row, last) : measureRow(row);
  await inSlices(size, fillRow, signal);
  const metric = { kind: 'matrix', size, costs } as const;
  const added = lastRows.subarray(0, firstEnd).filter((row) => row < 0).length;
  const isPart = last && size < PART.share * last.metric.size && added <= PART.mostNew;
  if (!signal?.aborted && !isPart) {
    const rows = new Map(places.map((place, row) => [place, row]));
    tables.set(key, { rows, metric, airspace, climbs });
  }
  const correct = (from: number, to: number, metres: number): void => {
    setCost(metric, from, to, metres);
    if (isPart && Math.min(lastRows[from], lastRows[to]) >= 0)
      setCost(last.metric, lastRows[from], lastRows[to], metres);
  };
  return { metric, correct };
}
