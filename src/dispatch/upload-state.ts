import type { Target } from '../mission/model';
import type { Itinerary } from './itinerary';

/** An upload ends long before so many newer routes have been made. */
const MOST_UNCONFIRMED = 256;

/** What an autopilot is known to hold, while routes are on their way to it. */
export class UploadState {
  /** The route that it goes on flying; nothing once it has the latest. */
  flown?: Itinerary;
  /** Why the last attempt failed, until one succeeds. */
  failure?: string;
  private readonly unconfirmed = new Map<number, Target[]>();

  /** `replaced` is the route that was in force until now. */
  offer(revision: number, targets: Target[], replaced: Itinerary): void {
    this.flown ??= replaced.copy();
    this.unconfirmed.set(revision, targets);
    this.unconfirmed.delete(revision - MOST_UNCONFIRMED);
  }

  /** Returns the targets that the autopilot has thereby let go. */
  confirm(revision: number): Target[] {
    const targets = this.unconfirmed.get(revision);
    if (!targets || !this.flown) return [];
    const kept = new Set(targets.map(({ id }) => id));
    const dropped = this.flown.unvisited.filter(({ id }) => !kept.has(id));
    for (const older of this.unconfirmed.keys())
      if (older <= revision) this.unconfirmed.delete(older);
    this.failure = undefined;
    if (this.unconfirmed.size > 0) this.flown.assign(targets);
    else this.flown = undefined;
    return dropped;
  }
}
