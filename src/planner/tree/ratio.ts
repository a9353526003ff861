/** Stands in for a cost of zero or less, so that free targets come first, the richest foremost. */
const NEXT_TO_NOTHING = 1e-100;

/** Ratios this close are equal: the scale of the rewards must not decide a tie. */
const TIE = 1e-9;

export function ratio(reward: number, cost: number): number {
  return reward / Math.max(cost, NEXT_TO_NOTHING);
}

export function beats(value: number, best: number): boolean {
  return value > best * (1 + TIE);
}
