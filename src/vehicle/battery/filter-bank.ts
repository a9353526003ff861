/**
 * A Kalman filter for each of several hypotheses. They differ only in what is measured, so they
 * share one covariance, and many cost little more than one.
 */
export class FilterBank {
  /** Of each hypothesis: its squared surprises in variances, or -2 times its log likelihood. */
  readonly misfits: Float64Array;
  /** The hypothesis that fits best. */
  best = 0;
  private readonly size: number;
  /** A row for each hypothesis. Like the covariance it is one flat array, for speed. */
  private readonly states: Float64Array;
  private readonly covariance: Float64Array;
  private readonly gains: Float64Array;

  constructor(hypotheses: number, priors: { mean: number; error: number }[]) {
    const size = (this.size = priors.length);
    this.misfits = new Float64Array(hypotheses);
    this.states = new Float64Array(hypotheses * size).map((_, at) => priors[at % size].mean);
    this.covariance = new Float64Array(size * size);
    this.gains = new Float64Array(size);
    priors.forEach(({ error }, state) => this.wander(state, error ** 2));
  }

  /** By the best hypothesis. */
  estimateOf(state: number): number {
    return this.states[this.best * this.size + state];
  }

  /** What the best hypothesis expects of the states' sum, weighted by `effects`. */
  predict(effects: number[]): number {
    return this.dot(this.states, this.best, effects);
  }

  wander(state: number, variance: number): void {
    this.covariance[state * this.size + state] += variance;
  }

  /** Adds `factor` times the state `source` to the state `target`, which may be the same. */
  carry(target: number, source: number, factor: number): void {
    const { size, states, covariance } = this;
    for (const rows of [states, covariance]) {
      for (let at = 0; at < rows.length; at += size)
        rows[at + target] += factor * rows[at + source];
    }
    for (let at = 0; at < size; at++)
      covariance[target * size + at] += factor * covariance[source * size + at];
  }

  /** Takes in a measurement of the states' sum, weighted by `effects`. */
  measure(effects: number[], measured: (hypothesis: number) => number, noise: number): void {
    const { size, states, covariance, misfits, gains } = this;
    for (let at = 0; at < size; at++) gains[at] = this.dot(covariance, at, effects);
    const variance = this.dot(gains, 0, effects) + noise ** 2;
    for (let at = 0; at < size; at++) gains[at] /= variance;
    this.best = 0;
    for (let hypothesis = 0; hypothesis < misfits.length; hypothesis++) {
      const surprise = measured(hypothesis) - this.dot(states, hypothesis, effects);
      this.addGains(states, hypothesis, surprise);
      misfits[hypothesis] += (surprise * surprise) / variance;
      if (misfits[hypothesis] < misfits[this.best]) this.best = hypothesis;
    }
    for (let row = 0; row < size; row++) this.addGains(covariance, row, -gains[row] * variance);
  }

  private dot(rows: Float64Array, row: number, effects: number[]): number {
    const { size } = this;
    let sum = 0;
    for (let at = 0; at < size; at++) sum += rows[row * size + at] * effects[at];
    return sum;
  }

  private addGains(rows: Float64Array, row: number, factor: number): void {
    const { size, gains } = this;
    for (let at = 0; at < size; at++) rows[row * size + at] += factor * gains[at];
  }
}
