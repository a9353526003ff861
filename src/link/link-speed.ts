import type { LinkEvent } from '../mission/events';
import type { Autopilot } from '../mission/model';

/** MAVROS gives up on a transfer after 30 s. */
const BUDGET_S = 21;
/** ArduCopter's mission holds up to three routes' worth. PX4's is kept short so that it is fresh. */
const SHARES: Record<Autopilot, number> = { ardupilot: 3, px4: 2 };
const FEWEST_ITEMS = 10;
const LONGEST_UPLOAD_S = 40;
const SPARE = 1.25;
const SAMPLES = 3;

export interface Size {
  held: number;
  flown: number;
  capacity: number;
  inParts?: boolean;
}

/** How fast one link carries mission items. Each takes a round trip. */
export class LinkSpeed {
  private readonly samples: number[] = [];

  /** What the last write of a part of a mission took. */
  writeSeconds?: number;

  /** The median, so that one stalled transfer does not count. NaN until there has been one. */
  get secondsPerItem(): number {
    return this.samples.toSorted((a, b) => a - b)[(this.samples.length - 1) >> 1] ?? NaN;
  }

  measure(items: number, seconds: number): void {
    if (this.samples.push(Math.max(0, seconds) / (items + 1)) > SAMPLES) this.samples.shift();
  }

  /** The longest that a transfer of so many items should take. */
  secondsFor(items: number): number {
    return 1 + SPARE * (items + 2) * (this.secondsPerItem || 0);
  }

  /**
   * `held` items are on board, of which `flown` are the route's. It has room for `capacity`, and
   * `inParts` is whether it is sent only what has changed.
   */
  limits(
    autopilot: Autopilot,
    { held, flown, capacity, inParts }: Size,
  ): Pick<LinkEvent, 'uploadSeconds' | 'maxItems' | 'pauseSeconds'> {
    const carried = BUDGET_S / this.secondsPerItem / SHARES[autopilot];
    const stored = autopilot === 'ardupilot' ? capacity / SHARES.ardupilot : capacity;
    // A reading may be under way, and then comes a route somewhat longer than the last.
    const resent = autopilot === 'ardupilot' && !inParts ? held : 0;
    const items = held + resent + flown + FEWEST_ITEMS;
    const writeS =
      (inParts ? this.writeSeconds : undefined) ?? (resent + flown / 2) * this.secondsPerItem;
    return {
      uploadSeconds: Math.min(LONGEST_UPLOAD_S, 1 + items * this.secondsPerItem),
      maxItems: Math.max(FEWEST_ITEMS, Math.floor(Math.min(carried, stored))),
      // ArduCopter begins its leg anew at each item that it stores.
      pauseSeconds: autopilot === 'ardupilot' ? writeS : 0,
    };
  }
}
