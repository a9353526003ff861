import type { StoredVehicle } from '../state/store';
import { ChargeFilter, STEP } from './charge-filter';
import type { Reading } from './reading';

const FIRST_NOISE = 0.006;
const NOISE_MEMORY = 0.05;
/** The least change between readings that is an event, and not noise. */
const LEAST_JUMP = 2.5 * STEP;
/** A pack with less than this share of the voltage that it had when full is not full. */
const FULL_VOLTAGE_SHARE = 0.95;

/** Where a vehicle is when its battery is read: only on the ground can a pack be changed. */
export type Situation = 'flying' | 'grounded' | 'unknown';

/** Makes a vehicle's charge and drain out of readings that are coarse, noisy and at times false. */
export class BatteryEstimator {
  /** NaN until it is known. */
  charge: number;
  /** What to multiply the model's energy by. It moves only on clear evidence, so routes hold. */
  drain: number;
  /** What the autopilot's count has been too high by, since it restarted. */
  offset: number;
  private readonly filter: ChargeFilter;
  private noise = FIRST_NOISE;
  private previous: number;
  private fullest?: Reading;

  constructor(stored?: StoredVehicle['battery']) {
    this.charge = stored?.charge ?? NaN;
    this.offset = stored?.offset ?? 0;
    this.drain = stored?.drain ?? 1;
    this.previous = this.charge + this.offset;
    this.filter = new ChargeFilter(this.drain);
  }

  stored(): StoredVehicle['battery'] {
    const { charge, offset, drain } = this;
    return { charge: Number.isNaN(charge) ? undefined : charge, offset, drain };
  }

  /** `expected` is the charge that the model says was used since the last call. */
  spend(expected: number): void {
    this.filter.spend(expected);
  }

  /** After a gap in which the flight went unseen. */
  loseTrack(): void {
    this.filter.charge = NaN;
  }

  /** Says whether the reading could be used. */
  hear(reading: Reading, situation: Situation): boolean {
    const change = reading.charge - this.previous;
    const jump = Math.max(LEAST_JUMP, 6 * this.noise);
    if (change > jump) {
      if (situation === 'unknown') return false;
      const swapped = situation === 'grounded' && !this.voltageBelies(reading);
      this.offset = swapped ? 0 : Math.max(0, reading.charge - this.charge);
      if (swapped) this.charge = this.filter.charge = NaN;
    } else if (change < -jump && this.offset > 0) {
      // Undoes a rise that was a glitch.
      if (Math.abs(change + this.offset) < jump) this.offset = 0;
    } else if (Math.abs(change) <= jump) {
      this.noise = Math.sqrt(
        (1 - NOISE_MEMORY) * this.noise ** 2 + (NOISE_MEMORY * change ** 2) / 2,
      );
    }
    this.previous = reading.charge;
    if (situation === 'grounded') this.noteVoltage(reading);
    this.estimate(Math.max(0, reading.charge - this.offset), situation !== 'grounded');
    return true;
  }

  private estimate(reading: number, flying: boolean): void {
    const { filter, noise } = this;
    const plausible = STEP + 4 * Math.hypot(noise, flying ? filter.chargeError : 0);
    if (Math.abs(reading - filter.charge) <= plausible) filter.read(reading, noise);
    else filter.reset(reading, noise);
    // Charge does not rise in flight.
    this.charge = Math.max(0, flying && this.charge < filter.charge ? this.charge : filter.charge);
    // A saving is only half believed: it may be an unreported tailwind, to be paid back going home.
    const drain = Math.max(filter.drain, (1 + filter.drain) / 2);
    const doubt = Math.max(0.02, filter.drainError);
    // A rising estimate still lags the truth. Getting ahead of it saves shedding targets twice.
    if (drain > this.drain + doubt) this.drain = drain + doubt / 2;
    else if (drain < this.drain - 2 * doubt) this.drain = drain;
  }

  private noteVoltage(reading: Reading): void {
    if (this.offset > 0 || Number.isNaN(reading.voltage)) return;
    if (!this.fullest || reading.charge > this.fullest.charge) this.fullest = reading;
  }

  /** ArduPilot reads full after any restart, but a used pack cannot raise its voltage. */
  private voltageBelies({ charge, voltage }: Reading): boolean {
    const { fullest } = this;
    if (!fullest || charge < fullest.charge - LEAST_JUMP) return false;
    return voltage < FULL_VOLTAGE_SHARE * fullest.voltage;
  }
}
