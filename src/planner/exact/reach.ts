import { distanceOf } from '../metric';
import { BUDGET_TOLERANCE, type Problem, stopCost, targetsOf } from '../problem';
import type { Deadline } from '../worker-deadline';

/** Where the only vehicle can get to. It may overstate that, and never understates it. */
export interface Reach {
  targets: number[];
  /** Whether a route could fly from one of `targets` straight to another. */
  allows(from: number, to: number): boolean;
}

/** Above every cost that the plan check passes, in whichever order its legs are summed. */
export function generousBudget({ agents: [agent] }: Problem): number {
  return agent.budget * (1 + 2 * BUDGET_TOLERANCE);
}

/** For each target, a cost that no way from `source` to it undercuts. */
function leastCosts(problem: Problem, source: number, deadline: Deadline): Float64Array {
  const { metric, rewards } = problem;
  const distance = distanceOf(metric);
  const costs = rewards.map((_, node) => distance(source, node));
  if (metric.kind === 'plane' && metric.rounding !== 'nearest') return costs;

  // Here a detour can be cheaper than the direct leg, so run Dijkstra's algorithm.
  const open = targetsOf(problem);
  while (open.length > 0) {
    const index = open.reduce((best, node, at) => (costs[node] < costs[open[best]] ? at : best), 0);
    const [nearest] = open.splice(index, 1);
    const radius = costs[nearest];
    if (deadline.passed()) return costs.map((cost) => Math.min(cost, radius));
    for (const node of open) costs[node] = Math.min(costs[node], radius + distance(nearest, node));
  }
  return costs;
}

export function reachOf(problem: Problem, deadline: Deadline): Reach {
  const [agent] = problem.agents;
  const distance = distanceOf(problem.metric);
  const budget = generousBudget(problem);
  const stop = (target: number): number => stopCost(problem, agent, target);
  const out = leastCosts(problem, agent.start, deadline);
  const back = agent.end === agent.start ? out : leastCosts(problem, agent.end, deadline);
  return {
    targets: targetsOf(problem).filter((node) => out[node] + stop(node) + back[node] <= budget),
    allows: (from, to) =>
      out[from] + stop(from) + distance(from, to) + stop(to) + back[to] <= budget,
  };
}
