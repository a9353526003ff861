import fc from 'fast-check';
import type { Agent, Problem } from '../../src/planner/problem';

export function planeProblem(points: number[][], rewards: number[], agents: Agent[]): Problem {
  const column = (axis: number) => Float64Array.from(points, (point) => point[axis]);
  const metric = { kind: 'plane', x: column(0), y: column(1), rounding: 'none' } as const;
  return { metric, rewards: Float64Array.from(rewards), agents };
}

/** Shares no code with the solvers. */
export function costOf(problem: Problem, agent: Agent, route: number[]): number {
  if (problem.metric.kind !== 'plane') throw new Error('only for planes');
  const { x, y } = problem.metric;
  const nodes = [agent.start, ...route, agent.end];
  const legs = nodes.slice(1).map((to, i) => Math.hypot(x[to] - x[nodes[i]], y[to] - y[nodes[i]]));
  const stops = route.map(
    (node) => (agent.stopCost ?? 0) + (agent.dwellCost ?? 0) * (problem.dwells?.[node] ?? 0),
  );
  return [...legs, ...stops].reduce((sum, cost) => sum + cost, 0);
}

/** Calls `visit` with every feasible plan. */
export function everyPlan(problem: Problem, visit: (routes: number[][]) => void) {
  const free = new Set([...problem.rewards.keys()].filter((node) => problem.rewards[node] > 0));
  for (const { start, end } of problem.agents) [start, end].forEach((node) => free.delete(node));
  const routes = problem.agents.map((): number[] => []);
  const extend = (index: number) => {
    if (index === routes.length) return visit(routes);
    extend(index + 1);
    const agent = problem.agents[index];
    for (const node of [...free]) {
      routes[index].push(node);
      free.delete(node);
      if (costOf(problem, agent, routes[index]) <= agent.budget * (1 + 1e-12)) extend(index);
      free.add(routes[index].pop()!);
    }
  };
  extend(0);
}

export function bruteForceReward(problem: Problem): number {
  let best = 0;
  everyPlan(problem, (routes) => {
    best = Math.max(
      best,
      routes.flat().reduce((sum, node) => sum + problem.rewards[node], 0),
    );
  });
  return best;
}

/** Points on a coarse grid coincide often, and a small scale makes legs far under a metre. */
export function problems(mostTargets: number, mostAgents: number): fc.Arbitrary<Problem> {
  const point = (cells: number) => fc.tuple(fc.nat(cells), fc.nat(cells));
  const shape = fc.tuple(fc.constantFrom(3, 1000), fc.constantFrom(1e-3, 1, 1e4));
  return shape.chain(([cells, span]) => {
    const target = fc.record({ at: point(cells), reward: fc.nat(9), dwell: fc.nat(2) });
    const agent = fc.record({
      start: point(cells),
      end: fc.option(point(cells)),
      budget: fc.nat(40),
      stopCost: fc.constantFrom(0, 0.02, 0.2),
      dwellCost: fc.constantFrom(0, 0.1),
    });
    const targets = fc.array(target, { maxLength: mostTargets, size: 'max' });
    const agents = fc.array(agent, { minLength: 1, maxLength: mostAgents });
    return fc.tuple(targets, agents).map(([places, fleet]) => {
      const points = places.map(({ at }) => at);
      const members = fleet.map(({ start, end, budget, stopCost, dwellCost }) => ({
        start: points.push(start) - 1,
        end: end ? points.push(end) - 1 : points.length - 1,
        budget: (budget / 10) * span,
        stopCost: stopCost * span,
        dwellCost: dwellCost * span,
      }));
      const scaled = points.map((place) => place.map((value) => (value / cells) * span));
      const rewards = points.map((_, node) => places[node]?.reward ?? 0);
      const dwells = Float64Array.from(points, (_, node) => places[node]?.dwell ?? 0);
      return { ...planeProblem(scaled, rewards, members), dwells };
    });
  });
}

/** Evenly scattered synthetic targets on the unit square, with node 0 in the middle. */
export function scatter(count: number, agents: Agent[], seed = 1): Problem {
  const draws = fc.sample(fc.noBias(fc.nat(1e6)), { numRuns: 3 * count, seed });
  const points = Array.from({ length: count }, (_, i) => [draws[3 * i], draws[3 * i + 1]]);
  const rewards = points.map((_, i) => 1 + (draws[3 * i + 2] % 9));
  const scaled = points.map((point) => point.map((value) => value / 1e6));
  return planeProblem([[0.5, 0.5], ...scaled], [0, ...rewards], agents);
}
