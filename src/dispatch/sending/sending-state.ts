import type { Route } from '../../mission/model';

/** What the sending of routes remembers about one vehicle. Times are on the dispatcher's clock. */
export class SendingState {
  /** Why its latest route is out of date, whatever a new one looks like. */
  spoiled?: string = 'as the planner has started';
  /** A route that could not be sent is not tried again before this. */
  retryAt = -Infinity;
  /** When its route was last checked, and what it had then. */
  checked = { at: -Infinity, charge: NaN, drain: NaN, next: 0 };
  /** Since when a route has waited for a better moment. */
  delayedSince?: number;
  /** Why the last route that it should have had was not sent. */
  withheld?: string;
  /** Why the safety monitor refused a route, until it has passed one. */
  refusal?: string;
  /** How many routes have interrupted this flight. */
  routesInFlight = 0;
  /** Whether its latest route is only the first part of its plan. */
  inParts = false;
  /** How long its latest route would have had to stay safe, if it came too late to be entered. */
  overranS = 0;
  /** When it was last given up for lost or stalled, and ordered home. */
  lastOrderAt = -Infinity;
  /** The vehicle that it waits for, on the ground or in the air. */
  waitsFor?: string;
  /** The hover for which it has dropped targets. Plans leave room for that until the wait is over. */
  paid = { seconds: 0, until: -Infinity };
  /** The seconds that plans keep in hand for a while, after a route could not have all that they gave it. */
  overrated = { seconds: 0, until: -Infinity };
  /** When its fixes will have shown a launch, if it set out as soon as it had work. */
  launchShowsBy = -Infinity;
  /** A route that it may have launched for, just as that was taken back. */
  takenBack?: { route: Route; until: number };
  /** A route that waits on the ground for a window. Its `startS` counts from the mission's start. */
  held?: Route;
  /** The mission's time by which it must be sent its route, to keep all of its deadlines. */
  latestLaunch = Infinity;

  spoil(why: string): void {
    [this.spoiled, this.retryAt] = [this.spoiled ?? why, -Infinity];
  }
}
