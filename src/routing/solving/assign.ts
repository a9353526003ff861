import { type EastNorth, span } from '../../geo/geodesic';
import type { LocalFrame } from '../../geo/local-frame';
import type { Target } from '../../mission/model';
import type { Metric } from '../../planner/metric';
import { solve, type SolveOptions, timeLimitOf } from '../../planner/solve';
import { inSlices, ownTurn } from '../../slices';
import { budgetOf } from './budget';
import { costTable, type Station } from './cost-table';
import { isBeyondOwnFence } from '../own-fence';
import { canFly, type PlanningState } from '../planning-state';
import { toProblem } from './to-problem';
import { correctLegs } from './true-legs';

/** The most targets whose costs round a geofence or over terrain are tabled, at 8 bytes a pair. */
export const MOST_TABLED = 3500;

/**
 * For legs that the true terrain shows to be unfit or dearer. Each takes this share of the time
 * again. Among more nodes a dearer leg costs the gate only a small target, and is not worth one.
 */
const RETRIES = { most: 4, share: 0.02, mostNodes: 500 };

/** Of the time, for laying the chosen legs over the true terrain. */
const TRACING_SHARE = 0.05;

export interface AssignOptions extends Omit<SolveOptions, 'initial'> {
  /** The targets that each vehicle has now, to start from. */
  current?: Target[][];
  /** Hears of each solve whether its limit cut it short. */
  onSolved?: (isCutShort: boolean) => void;
}

/** Targets to share among vehicles that can all fly. */
interface Task {
  frame: LocalFrame;
  fleet: PlanningState[];
  targets: Target[];
  options: AssignOptions;
}

/** Measures in straight lines, unless it is given a metric. */
async function share(
  { frame, fleet, targets, options }: Task,
  metric?: Metric,
): Promise<Target[][]> {
  const started = performance.now();
  const { current, signal } = options;
  await ownTurn();
  if (signal?.aborted) return current ?? [];
  const problem = toProblem(frame, fleet, targets, (options.solver ?? 'search') === 'search');
  const nodes = new Map(current && targets.map(({ id }, node) => [id, node]));
  const initial = current?.map((route) => route.flatMap(({ id }) => nodes.get(id) ?? []));
  await ownTurn();
  const timeLimit = timeLimitOf(options) - (performance.now() - started) / 1000;
  const measured = { ...problem, metric: metric ?? problem.metric };
  const { routes, cutShort = false } = await solve(measured, { ...options, initial, timeLimit });
  options.onSolved?.(cutShort);
  return routes.map((route) => route.map((node) => targets[node]));
}

/** The targets of `routes`, the required ones, and as many of the richest for their distance from a home as fit a table. */
function shortlist({ frame, fleet, targets }: Task, routes: Target[][]): Target[] {
  const planned = new Set(routes.flat().map(({ id }) => id));
  const homes = fleet.map(({ home }) => frame.toLocal(home));
  const promise = (target: Target): number => {
    const place = frame.toLocal(target);
    const distance = homes.reduce((least, home) => Math.min(least, span(home, place)), Infinity);
    return planned.has(target.id) || target.required
      ? Number.MAX_VALUE
      : target.reward / (1 + distance);
  };
  return targets
    .map((target) => ({ target, promise: promise(target) }))
    .sort((a, b) => b.promise - a.promise)
    .slice(0, MOST_TABLED)
    .map(({ target }) => target);
}

/** Tells whether a vehicle might visit a target. No terrain is read beyond its range. */
function reachTest(frame: LocalFrame, state: PlanningState): (target: Target) => boolean {
  const { airspace, ground, position, home } = state;
  const [start, end, { budget }] = [frame.toLocal(position), frame.toLocal(home), budgetOf(state)];
  const isInRange = (place: EastNorth): boolean => span(start, place) + span(place, end) <= budget;
  return (target) =>
    (!ground || (isInRange(frame.toLocal(target)) && !ground.faultAt(target))) &&
    airspace?.reaches(home, target) !== false;
}

async function shareByTable(task: Task): Promise<Target[][]> {
  const { frame, fleet, targets, options } = task;
  const reaches = fleet.map((state) => reachTest(frame, state));
  const homes = new Map<Target, Station['home']>();
  const findHome = (index: number): void => {
    const base = fleet.find((_, vehicle) => reaches[vehicle](targets[index]));
    if (base) homes.set(targets[index], base.home);
  };
  await inSlices(targets.length, findHome, options.signal);
  let chosen = { ...task, targets: [...homes.keys()] };
  if (homes.size > MOST_TABLED) {
    const halved = { ...options, timeLimit: timeLimitOf(options) / 2 };
    const draft = await share({ ...chosen, options: halved });
    if (draft.flat().length > MOST_TABLED) return draft;
    const listed = shortlist(chosen, [...draft, ...(options.current ?? [])]);
    chosen = {
      ...task,
      targets: listed,
      options: { ...halved, current: options.current ?? draft },
    };
  }
  const stations = [
    ...chosen.targets.map((target) => ({ position: target, home: homes.get(target) ?? target })),
    ...fleet.flatMap(({ position, home }) => [
      { position, home },
      { position: home, home },
    ]),
  ];
  const started = performance.now();
  const table = await costTable(frame, fleet, stations, options);
  // A first table may take longer than the whole limit, and the solver still needs its half.
  const limit = timeLimitOf(chosen.options);
  const left =
    limit * (fleet[0].ground ? 1 - TRACING_SHARE : 1) - (performance.now() - started) / 1000;
  const timeLimit = Math.max(limit / 2, left);
  let routes = await share({ ...chosen, options: { ...chosen.options, timeLimit } }, table.metric);
  for (
    let retry = 0;
    fleet[0].ground && retry < RETRIES.most && !options.signal?.aborted;
    retry++
  ) {
    const { closed, raised } = await correctLegs(table, fleet, chosen.targets, routes);
    if (!closed && !(raised && table.metric.size <= RETRIES.mostNodes)) break;
    const hurried = { ...chosen.options, timeLimit: RETRIES.share * limit, current: routes };
    routes = await share({ ...chosen, options: hurried }, table.metric);
  }
  return routes;
}

/** Shares targets out among sorties, in flying order. The result has yet to pass the gate. */
export async function assign(
  frame: LocalFrame,
  states: PlanningState[],
  targets: Target[],
  options: AssignOptions,
): Promise<Target[][]> {
  const able = states.map(canFly);
  const fleet = states.filter((_, index) => able[index]);
  const current = options.current?.filter((_, index) => able[index]);
  const allowed = fleet.every(({ ownFence }) => ownFence)
    ? targets.filter((target) => fleet.some((state) => !isBeyondOwnFence(state, target)))
    : targets;
  const task = { frame, fleet, targets: allowed, options: { ...options, current } };
  const isOpenCountry = fleet.every(({ airspace, ground }) => !airspace && !ground);
  const routes = await (isOpenCountry ? share(task) : shareByTable(task));
  return states.map((state) => routes[fleet.indexOf(state)] ?? []);
}
