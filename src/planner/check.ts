import { type Problem, type Routes, targetsOf } from './problem';
import { flightsOf } from './timetable';

/** Says what is wrong with a plan, if anything is. */
export function faultsOf(problem: Problem, routes: Routes): string[] {
  if (routes.length !== problem.agents.length) {
    return [`${routes.length} routes for ${problem.agents.length} agents`];
  }
  const faults: string[] = [];
  const free = new Uint8Array(problem.rewards.length);
  for (const target of targetsOf(problem)) free[target] = 1;
  routes.forEach((route, index) => {
    for (const node of route) {
      if (!free[node]) faults.push(`route ${index}: node ${node} is not a free target`);
      free[node] = 0;
    }
  });
  flightsOf(problem, routes).forEach(({ fault }, index) => {
    if (fault) faults.push(`route ${index}: ${fault}`);
  });
  return faults;
}
