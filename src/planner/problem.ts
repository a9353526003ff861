import { distanceOf, type Metric } from './metric';

/** One flight of a vehicle, as the solvers see it. Costs are in the metric's unit. */
export interface Agent {
  start: number;
  /** Equal to `start` for a closed tour. */
  end: number;
  /** The most that its route may cost. */
  budget: number;
  /** The cost of stopping at any target. Default 0. */
  stopCost?: number;
  /** The cost of each second of a target's dwell, or of a wait on the way. Default 0. */
  dwellCost?: number;
  /** Seconds that a unit of the metric takes. Default 1. */
  pace?: number;
  /** Seconds that a sortie takes on top of that. Default 0. */
  delay?: number;
  /** The part of `delay` that comes before the first leg. Default 0. */
  takeOff?: number;
  /** Seconds that each stop takes beside its dwell. Default 0. */
  stopSeconds?: number;
  /** When it may set out, and when it must be back. Default 0, and never. */
  readyAt?: number;
  endBy?: number;
  /** Whether it has set out. It then flies even an empty route, and cannot put off its start. */
  underWay?: boolean;
  /** Whether it is the next flight of the same vehicle as the agent before it. */
  follows?: boolean;
  /** Seconds from the end of that vehicle's last flight until this one may set out. Default 0. */
  turnaround?: number;
  /** 1 for each node that it may not visit. */
  barred?: Uint8Array;
}

const NONE_BARRED = new Uint8Array();

export function withDefaults(agent: Agent): Required<Agent> {
  const { start, end, budget, stopCost = 0, dwellCost = 0, pace = 1, delay = 0 } = agent;
  const { takeOff = 0, stopSeconds = 0, readyAt = 0, endBy = Infinity, turnaround = 0 } = agent;
  const { underWay = false, follows = false, barred = NONE_BARRED } = agent;
  return {
    ...{ start, end, budget, stopCost, dwellCost, pace, delay, takeOff, stopSeconds },
    ...{ readyAt, endBy, turnaround, underWay, follows, barred },
  };
}

/** A team orienteering problem. A target is a node with a reward that is nobody's start or end. */
export interface Problem {
  metric: Metric;
  /** One for each node. */
  rewards: Float64Array;
  /** Seconds spent at each node when it is visited. Default 0. */
  dwells?: Float64Array;
  /** The first and the last time of arrival at each node. Default 0, and `Infinity`. */
  opens?: Float64Array;
  closes?: Float64Array;
  /** 1 for each target that comes before any reward. */
  required?: Uint8Array;
  /** Routes whose costs differ by no more than this are equally cheap. Default 0. */
  costTolerance?: number;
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
  const rewards = problem.rewards.slice();
  for (const { start, end } of problem.agents) rewards[start] = rewards[end] = 0;
  const targets: number[] = [];
  for (let node = 0; node < rewards.length; node++) if (rewards[node] > 0) targets.push(node);
  return targets;
}

export function stopCost(problem: Problem, agent: Agent, target: number): number {
  return (agent.stopCost ?? 0) + (agent.dwellCost ?? 0) * (problem.dwells?.[target] ?? 0);
}

/** Without waits. */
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
