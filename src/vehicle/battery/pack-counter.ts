import type { StoredPacks } from '../../state/store';

/** A charge that rises by this much on the ground is that of another pack. */
const OTHER_PACK = 0.15;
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

  /** Says whether this shows a swap. `expected` is whether the crew has been asked for one. */
  hear(charge: number, airborne: boolean, expected: boolean): boolean {
    if (Number.isNaN(charge)) return false;
    this.lowest = Math.min(this.lowest, charge);
    this.swappedHere &&= !airborne;
    const hasRisen = charge - this.lowest >= OTHER_PACK || (expected && charge >= AS_GOOD_AS_FULL);
    if (airborne || !hasRisen) return false;
    const counts = expected || !this.swappedHere;
    [this.swaps, this.lowest, this.swappedHere] = [this.swaps + +counts, charge, true];
    return counts;
  }
}
