import { targetsOf, type Problem } from '../problem';
import type { Effort, Outcome } from '../solver';
import type { Deadline } from '../worker-deadline';
import { lkhFor } from './lkh';
import { partition } from './partition';
import { fillRoute, planRoute } from './steps';
import { Vehicle } from './vehicle';

/** Plans each vehicle on its share of the targets, then offers it what the others have left. */
export async function planFleet(
  problem: Problem,
  effort: Effort,
  deadline: Deadline,
): Promise<Outcome> {
  const vehicles = problem.agents.map((agent) => new Vehicle(problem, agent));
  const lkh = lkhFor(problem.metric, effort, deadline);
  const shares = partition(vehicles, targetsOf(problem), deadline);
  const routes = await Promise.all(
    vehicles.map((vehicle, index) =>
      planRoute({ vehicle, targets: shares[index], deadline, lkh }, effort.refine),
    ),
  );
  if (vehicles.length === 1) return { routes };

  let left = shares.flat();
  for (const [index, vehicle] of vehicles.entries()) {
    if (deadline.passed()) break;
    const taken = new Set(routes.flat());
    left = left.filter((target) => !taken.has(target));
    const task = { vehicle, targets: left.filter((at) => vehicle.reaches(at)), deadline, lkh };
    const route = routes[index];
    routes[index] = await (route.length > 0
      ? fillRoute(task, route, effort.refine)
      : planRoute(task, effort.refine));
  }
  return { routes };
}
