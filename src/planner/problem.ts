import { distanceOf, type Metric } from './metric';

/** A vehicle as the solvers see it. Costs are in the metric's unit. */
export interface Agent {
  start: number;
  /** Equal to `start` for a closed tour. */
  end: number;
  /** The most that its route may cost. */
  budget: number;
  /** The cost of stopping at any target. Default 0. */
  stopCost?: number;
  /** The cost of each second of a target's dwell. Default 0. */
  dwellCost?: number;
  /** Seconds that a unit of cost takes. Used to spread work when every target fits. Default 1. */
  pace?: number;
  /** Seconds that a sortie takes on top of that. Default 0. */
  delay?: number;
}

/** A team orienteering problem. A target is a node with a reward that is nobody's start or end. */
export interface Problem {
  metric: Metric;
  /** One for each node. */
  rewards: Float64Array;
  /** Seconds spent at each node when it is visited. Default 0. */
  dwells?: Float64Array;
  agents: Agent[];
}

/** For each agent, its targets in order, without its start and end. An empty route always fits. */
export type Routes = number[][];

/** Sums in another order differ in their last bits; a budget equal to a tour must still admit it. */
export const BUDGET_TOLERANCE = 1e-10;

export function fits(cost: number, budget: number): boolean {
  return cost <= budget * (1 + BUDGET_TOLERANCE);
}

export function targetsOf(problem: Problem): number[] {
  const ends = new Set(problem.agents.flatMap((agent) => [agent.start, agent.end]));
  return [...problem.rewards.keys()].filter((node) => problem.rewards[node] > 0 && !ends.has(node));
}

export function stopCost(problem: Problem, agent: Agent, target: number): number {
  return (agent.stopCost ?? 0) + (agent.dwellCost ?? 0) * (problem.dwells?.[target] ?? 0);
}

export function routeCost(problem: Problem, agent: Agent, route: readonly number[]): number {
  const distance = distanceOf(problem.metric);
  let cost = 0;
  let here = agent.start;
  for (const target of route) {
    cost += distance(here, target) + stopCost(problem, agent, target);
    here = target;
  }
  return cost + distance(here, agent.end);
}

export function rewardOf(problem: Problem, routes: Routes): number {
  return routes.flat().reduce((sum, target) => sum + problem.rewards[target], 0);
}
