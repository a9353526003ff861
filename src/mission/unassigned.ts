import type { LocalFrame } from '../geo/local-frame';
import { distanceOf } from '../planner/metric';
import { stopCost } from '../planner/problem';
import { budgetOf } from './budget';
import { availableWh, canFly, type Departure } from './departure';
import type { Target, Unassigned } from './model';
import { toProblem } from './to-problem';

/** Says why none of `departures` takes each of `targets`. */
export function explain(
  frame: LocalFrame | undefined,
  departures: Departure[],
  targets: Target[],
): Unassigned[] {
  const fleet = departures.filter(canFly);
  if (!frame || fleet.length === 0) {
    const detail =
      departures.length > 0
        ? 'the wind is too strong for every vehicle'
        : 'no vehicle is available';
    return targets.map(({ id }) => ({ id, reason: 'no_vehicle', detail }));
  }
  const problem = toProblem(frame, fleet, targets);
  const distance = distanceOf(problem.metric);
  const budgets = fleet.map(budgetOf);
  return targets.map(({ id, reward }, node) => {
    if (reward === 0) return { id, reason: 'not_worth_it', detail: 'its reward is 0' };
    let closest = { needed: Infinity, has: 0, name: '' };
    for (const [index, agent] of problem.agents.entries()) {
      const way = distance(agent.start, node) + distance(node, agent.end);
      const needed = budgets[index].neededWh(way + stopCost(problem, agent, node));
      const has = availableWh(fleet[index]);
      if (needed <= has) {
        return { id, reason: 'not_worth_it', detail: 'the energy collects more elsewhere' };
      }
      if (needed - has < closest.needed - closest.has) {
        closest = { needed, has, name: fleet[index].vehicle.name };
      }
    }
    const { needed, has, name } = closest;
    const detail = `needs ${needed.toFixed(1)} Wh, ${name} has ${Math.max(0, has).toFixed(1)}`;
    return { id, reason: 'out_of_range', detail };
  });
}
