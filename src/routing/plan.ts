import { LocalFrame } from '../geo/local-frame';
import { Board } from '../mission/board';
import { type Mission, type Plan, totalReward } from '../mission/model';
import type { SolveOptions } from '../planner/solve';
import { airspaceOf } from './airspace-of';
import { assign } from './assign';
import { declaredDeparture } from './departure';
import { gate } from './gate';
import { explain } from './unassigned';

/**
 * Plans a mission once, from the state that it declares. `options` override its `planner`.
 *
 * @example
 * const plan = await planMission(readMission('survey.yaml'), { timeLimit: 2 });
 */
export async function planMission(
  mission: Mission,
  options: Omit<SolveOptions, 'initial'> = {},
): Promise<Plan> {
  const airspace = airspaceOf(mission);
  const departures = mission.vehicles.map((vehicle) =>
    declaredDeparture(vehicle, mission.wind, airspace),
  );
  const frame = new LocalFrame(departures[0].home);
  const settings = { ...mission.planner, ...options };
  // A bound on work is asked for to get repeatable plans, which the file's time limit would spoil.
  if (options.iterations !== undefined) settings.timeLimit = options.timeLimit;
  const { mergeRadius } = settings;
  const targets = mergeRadius
    ? [...new Board(mission.targets, mergeRadius).open.values()]
    : mission.targets;
  const shares = await assign(frame, departures, targets, settings);
  const routes = departures.map((departure, index) => gate(departure, shares[index]));
  const taken = new Set(routes.flatMap((route) => route.targets));
  const left = targets.filter((target) => !taken.has(target));
  return { reward: totalReward([...taken]), routes, unassigned: explain(frame, departures, left) };
}
