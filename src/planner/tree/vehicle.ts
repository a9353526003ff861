import { distanceOf, type Distance } from '../metric';
import { fits, routeCost, stopCost, type Agent, type Problem } from '../problem';

/** The problem as one agent sees it. */
export class Vehicle {
  readonly start: number;
  readonly end: number;
  readonly budget: number;
  readonly distance: Distance;

  constructor(
    private readonly problem: Problem,
    private readonly agent: Agent,
  ) {
    this.start = agent.start;
    this.end = agent.end;
    this.budget = agent.budget;
    this.distance = distanceOf(problem.metric);
  }

  reward(target: number): number {
    return this.problem.rewards[target];
  }

  stopCost(target: number): number {
    return stopCost(this.problem, this.agent, target);
  }

  routeCost(route: readonly number[]): number {
    return routeCost(this.problem, this.agent, route);
  }

  /** The cost of a route to this target alone. */
  tripCost(target: number): number {
    const { start, end, distance } = this;
    return distance(start, target) + this.stopCost(target) + distance(target, end);
  }

  /** The extra travel of passing `via` on the way. */
  detour(from: number, via: number, to: number): number {
    return this.distance(from, via) + this.distance(via, to) - this.distance(from, to);
  }

  affords(cost: number): boolean {
    return fits(cost, this.budget);
  }

  reaches(target: number): boolean {
    return this.affords(this.tripCost(target));
  }
}
