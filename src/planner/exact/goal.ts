import { fits, type Problem, rewardOf, routeCost, targetsOf } from '../problem';
import { SHARE_ERROR } from '../solver';

/** Rewards are shares of the largest. Sums that are closer than this count as equal. */
const RESOLUTION = 1e-9;
const MOST_STEPS = 1e5;

/** The largest amount of which every share is a multiple, or 0 if it would be tiny. */
function commonStep(shares: number[]): number {
  const isWhole = (value: number): boolean =>
    Math.abs(value - Math.round(value)) <= value * SHARE_ERROR;
  let steps = 1;
  for (const share of shares) {
    const stride = steps;
    while (!isWhole(share * steps)) {
      steps += stride;
      if (steps > MOST_STEPS) return 0;
    }
  }
  return 1 / steps;
}

/** The best route so far, and what it takes to beat it. */
export class Goal {
  private reward: number;
  private readonly step: number;

  constructor(
    private readonly problem: Problem,
    public route: number[],
  ) {
    this.reward = rewardOf(problem, [route]);
    this.step = commonStep(targetsOf(problem).map((target) => problem.rewards[target]));
  }

  /** The most that a route can collect, given that it collects no more than `bound`. */
  roundDown(bound: number): number {
    return this.step ? Math.floor((bound * (1 + RESOLUTION)) / this.step) * this.step : bound;
  }

  /** Whether `bound` leaves room for a better route. */
  admits(bound: number): boolean {
    return this.roundDown(bound) > this.reward + Math.max(RESOLUTION, this.step / 2);
  }

  /** Keeps `route` if it is better and passes the strict check, which HiGHS's own is not. */
  offer(route: number[]): void {
    const [agent] = this.problem.agents;
    const reward = rewardOf(this.problem, [route]);
    if (reward <= this.reward || !fits(routeCost(this.problem, agent, route), agent.budget)) return;
    this.reward = reward;
    this.route = route;
  }
}
