import { fits, type Problem, routeCost, type Routes, targetsOf } from './problem';

/** Says what is wrong with a plan, if anything is. */
export function faultsOf(problem: Problem, routes: Routes): string[] {
  if (routes.length !== problem.agents.length) {
    return [`${routes.length} routes for ${problem.agents.length} agents`];
  }
  const faults: string[] = [];
  const free = new Set(targetsOf(problem));
  problem.agents.forEach((agent, index) => {
    const route = routes[index];
    for (const node of route) {
      if (!free.delete(node)) faults.push(`route ${index}: node ${node} is not a free target`);
    }
    const cost = routeCost(problem, agent, route);
    if (route.length > 0 && !fits(cost, agent.budget)) {
      faults.push(`route ${index}: costs ${cost}, over its budget of ${agent.budget}`);
    }
  });
  return faults;
}
