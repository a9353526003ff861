import { USUAL_UPLOAD_S } from '../../mission/assumptions';
import type { LinkEvent, MissionLostEvent } from '../../mission/events';
import type { Route, Target } from '../../mission/model';
import { ActiveRoute } from './active-route';

/** A route that has been given out. */
export interface Sent {
  route: Route;
  revision: number;
  at: number;
  /** As they were announced. The route's own may have less of their dwell left. */
  targets: Target[];
  /** With terrain: the elevation from which its altitudes count. */
  homeElevation?: number;
  /** Nothing for a route that stays on the ground. */
  flight?: ActiveRoute;
}

/** The route that a vehicle has on board, and those that are on their way to it. */
export class Onboard {
  /** What it flies, or would fly if it were launched. */
  active?: ActiveRoute;
  /** The latest route, while it has yet to arrive. */
  awaited?: Sent;
  /** Why the last upload failed, until one succeeds. */
  failure?: string;
  /** Why the autopilot has no route of ours. It is then left alone, until someone vouches for it. */
  lost?: MissionLostEvent;
  /** As its link has been measured. See `LinkEvent`. */
  link = { uploadSeconds: USUAL_UPLOAD_S, maxItems: Infinity, pauseSeconds: 0 };
  /** Whether its uploader asks where to enter a route, and so passes over what is visited meanwhile. */
  asksForEntry = false;
  /** The revision that `active` is. */
  activeRevision = 0;
  /** The targets of the routes before `active`, until that is confirmed. */
  private before: Target[] = [];
  private unconfirmed: Sent[] = [];

  constructor(public latest: Sent) {}

  /** The routes that may yet arrive: the latest, and the one before, whose transfer may be under way. */
  get arriving(): Sent[] {
    if (!this.awaited) return [];
    return this.unconfirmed.filter(({ revision }) => revision > this.activeRevision).slice(-2);
  }

  /** Every target that it may yet fly to. */
  get targets(): Target[] {
    const sent = this.unconfirmed.flatMap(({ targets }) => targets);
    return [...this.targetsAhead, ...this.before, ...sent];
  }

  get targetsAhead(): Target[] {
    const { stops = [], next = 0 } = this.active ?? {};
    return stops.filter(({ index }) => index >= next).map(({ target }) => target);
  }

  get isUnconfirmed(): boolean {
    return this.unconfirmed.length > 0;
  }

  hearLink({ uploadSeconds, maxItems, pauseSeconds = 0 }: LinkEvent): void {
    const { link } = this;
    if (Number.isFinite(uploadSeconds))
      link.uploadSeconds = Math.max(USUAL_UPLOAD_S, uploadSeconds);
    if (maxItems > 0) link.maxItems = maxItems;
    if (pauseSeconds >= 0) link.pauseSeconds = Math.min(pauseSeconds, link.uploadSeconds);
  }

  send(given: Omit<Sent, 'revision' | 'flight'>): Sent {
    const { route, targets, at } = given;
    const flight = route.waypoints.length > 0 ? new ActiveRoute(route, targets, at) : undefined;
    this.latest = this.awaited = { ...given, revision: this.latest.revision + 1, flight };
    // An upload ends long before so many newer routes have been made.
    this.unconfirmed = [...this.unconfirmed.slice(-255), this.latest];
    return this.latest;
  }

  /** Nothing if that revision is known to be on board already, or to be over. */
  unconfirmedRevision(revision: number): Sent | undefined {
    const isNews = revision !== this.activeRevision;
    return this.unconfirmed.find((one) => isNews && one.revision === revision);
  }

  /** It has been told to fly that. */
  begin(sent: Sent, now: number): void {
    this.before = [...this.before, ...this.targetsAhead];
    if (sent === this.awaited) this.awaited = undefined;
    [this.active, this.activeRevision] = [sent.flight, sent.revision];
    this.active?.stand(sent.route.waypoints[0], now);
  }

  /** It has let go of all that came before that revision. Says whether that is news. */
  confirm(revision: number): boolean {
    const isNews = this.unconfirmed.some((one) => one.revision === revision);
    if (!isNews || revision !== this.activeRevision) return false;
    this.unconfirmed = this.unconfirmed.filter((one) => one.revision > revision);
    [this.before, this.failure] = [[], undefined];
    return true;
  }

  /** After a landing, whatever it holds is over. */
  end(): void {
    [this.unconfirmed, this.before] = [[], []];
    this.active = this.awaited = this.failure = undefined;
  }
}
