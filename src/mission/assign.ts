import type { LocalFrame } from '../geo/local-frame';
import { solve, type SolveOptions, timeLimitOf } from '../planner/solve';
import { canFly, type Departure } from './departure';
import type { Target } from './model';
import { toProblem } from './to-problem';

export interface AssignOptions extends Omit<SolveOptions, 'initial'> {
  /** The targets that each vehicle has now, to start from. */
  current?: Target[][];
}

/** Shares targets out among vehicles, in flying order. The result has yet to pass the gate. */
export async function assign(
  frame: LocalFrame,
  departures: Departure[],
  targets: Target[],
  { current, ...options }: AssignOptions,
): Promise<Target[][]> {
  const started = performance.now();
  const fleet = departures.filter(canFly);
  const problem = toProblem(frame, fleet, targets);
  const nodes = new Map(current && targets.map(({ id }, node) => [id, node]));
  const initial =
    current &&
    fleet.map((one) => current[departures.indexOf(one)].flatMap(({ id }) => nodes.get(id) ?? []));
  const timeLimit = timeLimitOf(options) - (performance.now() - started) / 1000;
  const { routes } = await solve(problem, { ...options, initial, timeLimit });
  return departures.map((one) => (routes[fleet.indexOf(one)] ?? []).map((node) => targets[node]));
}
