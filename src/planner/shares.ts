// Solvers see rewards as shares of the largest, so that their unit cannot change a plan.
import { type Problem, targetsOf } from './problem';

/** Drops the last 13 bits, where the traces of a change of unit are. */
function rounded(value: number): number {
  const shifted = value * (2 ** 13 + 1);
  return shifted - (shifted - value);
}

export function largestReward(problem: Problem, targets = targetsOf(problem)): number {
  return targets.reduce((most, target) => Math.max(most, problem.rewards[target]), 0);
}

export interface Shares {
  /** Each required target has a bonus there, which is more than all other reward together. */
  shares: Problem;
  /** Of a plan, in the problem's own unit and without bonuses. */
  rewardOfShare: (share: number) => number;
}

export function sharesOf(problem: Problem): Shares {
  const targets = targetsOf(problem);
  const unit = largestReward(problem, targets);
  const rewards = new Float64Array(problem.rewards.length);
  for (const target of targets) rewards[target] = rounded(problem.rewards[target] / unit);
  const bonus = Math.ceil(rewards.reduce((sum, share) => sum + share, 1));
  for (const target of targets) if (problem.required?.[target]) rewards[target] += bonus;
  return { shares: { ...problem, rewards }, rewardOfShare: (share) => (share % bonus) * unit };
}
