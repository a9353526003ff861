import type { StoredPacks } from '../../state/store';

/** A charge that changes by this much on the ground is that of another pack. */
const OTHER_PACK = 0.15;
const SAME_CHARGE = 0.025;
/** Below this, the estimate of a worn pack may drop as much once it has rested. */
const HALF_FULL = 0.5;
/** A pack with this much is not worth swapping for a full one. */
export const AS_GOOD_AS_FULL = 0.93;

/** Counts the spare packs that have been put into a vehicle. */
export class PackCounter {
  swaps: number;
  /** The lowest charge since the last swap. */
  private lowest: number;
  /** Whether it has had a swap since it last flew. A pack that charges in place then counts only once. */
  private swappedHere: boolean;

  constructor(stored?: StoredPacks) {
    this.swaps = stored?.swaps ?? 0;
    this.lowest = stored?.lowest ?? Infinity;
    this.swappedHere = stored?.swappedHere ?? false;
  }

  stored(): StoredPacks {
    const { swaps, lowest, swappedHere } = this;
    return { swaps, swappedHere, ...(lowest < Infinity && { lowest }) };
  }

  hearInFlight(charge: number): void {
    if (charge < this.lowest) this.lowest = charge;
    this.swappedHere = false;
  }

  /** Says whether the charge of a parked vehicle shows a swap. `expected` is whether one was asked for. */
  hearParked(charge: number, expected: boolean): boolean {
    if (Number.isNaN(charge)) return false;
    const change = charge - this.lowest;
    this.lowest = Math.min(this.lowest, charge);
    const isWeaker = change > -Infinity && change <= -OTHER_PACK && charge > HALF_FULL;
    // One that was nearly full has been swapped only if it is fuller now, or cannot be told to be.
    const isFuller =
      charge >= AS_GOOD_AS_FULL &&
      (change > SAME_CHARGE || charge > 1 - SAME_CHARGE || change === -Infinity);
    const isOther = change >= OTHER_PACK || (expected && (isFuller || isWeaker));
    if (!isOther) return false;
    if (expected || !this.swappedHere) {
      this.count(charge);
      return true;
    }
    this.lowest = charge;
    return false;
  }

  count(charge: number): void {
    [this.swaps, this.lowest, this.swappedHere] = [this.swaps + 1, charge || Infinity, true];
  }
}
