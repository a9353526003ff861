/** Readings come in steps of this. */
export const STEP = 0.01;

export const FIRST_DRAIN_ERROR = 0.15;
/** How far the drain, and the charge, may wander from the model while a step is spent. */
const DRAIN_WANDER = 0.007;
const CHARGE_WANDER = 0.0007;
/** Noise of about this much makes the rounding of each reading its own. */
const DITHER = 0.003;
const LEAST_DRAIN = 0.5;
export const MOST_DRAIN = 4;

/**
 * A Kalman filter for a battery's charge and its drain: the charge that it really loses for each
 * unit that the energy model expects it to.
 */
export class ChargeFilter {
  charge = NaN;
  chargeVariance = 0;
  private covariance = 0;
  private drainVariance: number;
  private spentUnread = 0;

  constructor(
    public drain: number,
    drainError: number,
  ) {
    this.drainVariance = drainError ** 2;
  }

  get drainError(): number {
    return Math.sqrt(this.drainVariance);
  }

  /** Takes a charge as it is, and learns nothing about the drain from it. */
  reset(charge: number, noise: number): void {
    this.charge = charge;
    this.chargeVariance = noise ** 2 + STEP ** 2 / 12;
    this.covariance = 0;
  }

  /** `expected` is the model's loss of charge. */
  spend(expected: number): void {
    const steps = expected / STEP;
    this.spentUnread += expected;
    this.charge -= this.drain * expected;
    this.chargeVariance +=
      expected * (expected * this.drainVariance - 2 * this.covariance) + steps * CHARGE_WANDER ** 2;
    this.covariance -= expected * this.drainVariance;
    this.drainVariance += steps * DRAIN_WANDER ** 2;
  }

  read(reading: number, noise: number): void {
    // All readings within one step share its rounding, so together they count as one.
    const withinStep = Math.min(200, Math.max(1, STEP / this.spentUnread));
    const sharers = 1 + (withinStep - 1) * Math.exp(-((noise / DITHER) ** 2));
    this.spentUnread = 0;
    const variance = this.chargeVariance + noise ** 2 + (sharers * STEP ** 2) / 12;
    const chargeGain = this.chargeVariance / variance;
    const drainGain = this.covariance / variance;
    const surprise = reading - this.charge;
    this.charge += chargeGain * surprise;
    this.drain = Math.min(MOST_DRAIN, Math.max(LEAST_DRAIN, this.drain + drainGain * surprise));
    this.drainVariance -= drainGain * this.covariance;
    this.covariance *= 1 - chargeGain;
    this.chargeVariance *= 1 - chargeGain;
  }
}
