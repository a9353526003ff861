import { type Problem, type Routes, targetsOf } from './problem';
import { flightsOf } from './timetable';

/** Says what is wrong with a plan, if anything is. */
export function faultsOf(problem: Problem, routes: Routes): string[] {
  if (routes.length !== problem.agents.length) {
    return [`${routes.length} routes for ${problem.agents.length} agents`];
  }
  const faults: string[] = [];
  const free = new Set(targetsOf(problem));
  routes.forEach((route, index) => {
    for (const node of route) {
      if (!free.delete(node)) faults.push(`route ${index}: node ${node} is not a free target`);
    }
  });
  flightsOf(problem, routes).forEach(({ fault }, index) => {
    if (fault) faults.push(`route ${index}: ${fault}`);
  });
  return faults;
}
