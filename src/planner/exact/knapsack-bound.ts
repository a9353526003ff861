import { distanceOf, type Metric } from '../metric';
import { type Problem, stopCost } from '../problem';
import type { Deadline } from '../worker-deadline';
import { generousBudget } from './reach';

/** For each of `nodes`, half its two cheapest legs to the others; 0 once time has run out. */
function leastTravel(metric: Metric, nodes: number[], deadline: Deadline): Float64Array {
  const distance = distanceOf(metric);
  const order = [...nodes.keys()];
  // In a plane, a scan from west to east can stop where the difference in x alone is too much.
  const planar = metric.kind === 'plane';
  const atLeast = planar
    ? distanceOf({ ...metric, y: new Float64Array(metric.y.length) })
    : () => 0;
  if (planar) order.sort((a, b) => metric.x[nodes[a]] - metric.x[nodes[b]]);

  const travel = new Float64Array(nodes.length);
  for (let place = 0; place < order.length && !deadline.passed(); place++) {
    const node = nodes[order[place]];
    let [cheapest, second] = [Infinity, Infinity];
    for (const direction of [-1, 1]) {
      for (let at = place + direction; at >= 0 && at < order.length; at += direction) {
        const other = nodes[order[at]];
        if (atLeast(node, other) >= second) break;
        const cost = distance(node, other);
        second = Math.min(second, Math.max(cheapest, cost));
        cheapest = Math.min(cheapest, cost);
      }
    }
    travel[order[place]] = (cheapest + second) / 2;
  }
  return travel;
}

/**
 * A bound that needs no model. A visit costs at least its stop and half its two cheapest legs, so
 * no route beats the best fractional choice of `targets` at those prices.
 */
export function knapsackBound(problem: Problem, targets: number[], deadline: Deadline): number {
  const [agent] = problem.agents;
  const travel = leastTravel(problem.metric, [...targets, agent.start, agent.end], deadline);
  const visits = targets.map((target, index) => ({
    reward: problem.rewards[target],
    cost: travel[index] + stopCost(problem, agent, target),
  }));
  visits.sort((a, b) => a.cost * b.reward - b.cost * a.reward);
  let bound = 0;
  let left = generousBudget(problem);
  for (const { reward, cost } of visits) {
    if (cost > left) return bound + (reward * left) / cost;
    bound += reward;
    left -= cost;
  }
  return bound;
}
