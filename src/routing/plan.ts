import { LocalFrame } from '../geo/local-frame';
import { type Mission, type Plan, totalReward } from '../mission/model';
import { TargetRegistry } from '../mission/target-registry';
import type { SolveOptions } from '../planner/solve';
import { airspaceOf } from './airspace-of';
import { assign } from './assign';
import { declaredState } from './planning-state';
import { separationOf } from './separation/rules';
import { sequence } from './separation/sequence';
import { groundOf } from './terrain/ground';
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
  const [airspace, ground] = [airspaceOf(mission), groundOf(mission)];
  const states = mission.vehicles.map((vehicle) =>
    declaredState(vehicle, mission.wind, airspace, ground),
  );
  const frame = new LocalFrame(states[0].home);
  const settings = { ...mission.planner, ...options };
  // A bound on work is asked for to get repeatable plans, which the file's time limit would spoil.
  if (options.iterations !== undefined) settings.timeLimit = options.timeLimit;
  const { mergeRadius } = settings;
  const targets = mergeRadius
    ? [...new TargetRegistry(mission.targets, mergeRadius).open.values()]
    : mission.targets;
  const shares = await assign(frame, states, targets, settings);
  const { routes, conflicts } = sequence(frame, states, shares, separationOf(mission.planner));
  const taken = new Set(routes.flatMap((route) => route.targets));
  const left = targets.filter((target) => !taken.has(target));
  return {
    reward: totalReward([...taken]),
    routes,
    unassigned: explain(frame, states, left),
    conflicts,
  };
}
