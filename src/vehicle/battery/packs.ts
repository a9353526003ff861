import { type Route, swapSeconds, type Vehicle } from '../../mission/model';
import type { StoredPacks } from '../../state/store';
import { PackCounter } from './pack-counter';
import { launchSeconds } from '../../mission/assumptions';

/** A swap is late this long after it was due, and is taken to need as long again. */
export const LATE_SWAP_S = 20;

/** One vehicle's spare packs. */
export class Packs {
  readonly counter: PackCounter;
  /** The mission's time since when it has stood waiting for a fresh one. It gets no route meanwhile. */
  swapSince?: number;
  /** The sorties on them, as last checked. Each `startS` counts from the mission's start. */
  routes: Route[] = [];
  reviewedAt = -Infinity;

  constructor(
    private readonly vehicle: Vehicle,
    stored?: StoredPacks,
  ) {
    this.counter = new PackCounter(stored);
    if (this.spares > 0) this.swapSince = stored?.swapSince;
  }

  /** The one in the vehicle, from 1. */
  get inUse(): number {
    return 1 + this.counter.swaps;
  }

  get spares(): number {
    return Math.max(0, (this.vehicle.packs ?? 1) - this.inUse);
  }

  get isAwaited(): boolean {
    return this.swapSince !== undefined;
  }

  /** From a landing to the next launch. */
  get turnaroundS(): number {
    return swapSeconds(this.vehicle) + launchSeconds(this.vehicle);
  }

  /** The seconds by which a swap is overdue at a time of the mission, if it is late. */
  lateAt(missionTime: number): number | undefined {
    const lateS = missionTime - (this.swapSince ?? Infinity) - swapSeconds(this.vehicle);
    return lateS > LATE_SWAP_S ? lateS : undefined;
  }

  stored(): StoredPacks {
    return { swapSince: this.swapSince, ...this.counter.stored() };
  }
}
