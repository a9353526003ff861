import type { LinkEvent, MissionLostEvent } from '../mission/events';
import type { Route, Target } from '../mission/model';
import { Itinerary } from './itinerary';

/** An upload ends long before so many newer routes have been made. */
const MOST_UNCONFIRMED = 256;
/** As measured over a link with 100 ms each way, with a second to spare. */
const USUAL_UPLOAD_S = 6;

/** The route that a vehicle is flying, and those that are on their way to it. */
export class OnboardRoute {
  readonly flown: Itinerary;
  /** Whether `flown` is a route of ours that ends at home. */
  leadsHome = false;
  /** Why the last upload failed, until one succeeds. */
  failure?: string;
  /** Why the autopilot has no route of ours. It is then left alone, until someone vouches for it. */
  lost?: MissionLostEvent;
  /** The longest that a route takes to arrive, and the most items that it may have. */
  uploadSeconds = USUAL_UPLOAD_S;
  maxItems = Infinity;
  /** How long the vehicle stands still for an upload in flight. */
  pauseSeconds = 0;
  /** The revision that `flown` is, and what the routes before it had, until that is confirmed. */
  private begun?: { revision: number; before: Target[] };
  private readonly unconfirmed = new Map<number, { targets: Target[]; route: Route }>();
  private latest?: Target[];

  constructor(visitRadius: number) {
    this.flown = new Itinerary(visitRadius);
  }

  /** The targets of the latest route, while it has yet to arrive. */
  get awaited(): Target[] | undefined {
    return this.latest;
  }

  /** The routes that may yet arrive: the latest, and the one before, whose transfer may be under way. */
  get awaitedRoutes(): Route[] {
    if (!this.latest) return [];
    const later = [...this.unconfirmed].filter(
      ([revision]) => revision > (this.begun?.revision ?? 0),
    );
    return later.slice(-2).map(([, { route }]) => route);
  }

  /** Every target that it may yet fly to. */
  get targets(): Target[] {
    const sent = [...this.unconfirmed.values()].flatMap(({ targets }) => targets);
    return [...this.flown.unvisited, ...(this.begun?.before ?? []), ...sent];
  }

  get isUnconfirmed(): boolean {
    return this.unconfirmed.size > 0;
  }

  hearLink({ uploadSeconds, maxItems, pauseSeconds = 0 }: LinkEvent): void {
    if (Number.isFinite(uploadSeconds))
      this.uploadSeconds = Math.max(USUAL_UPLOAD_S, uploadSeconds);
    if (maxItems > 0) this.maxItems = maxItems;
    if (pauseSeconds >= 0) this.pauseSeconds = Math.min(pauseSeconds, this.uploadSeconds);
  }

  send(revision: number, targets: Target[], route: Route): void {
    this.unconfirmed.set(revision, { targets, route });
    this.unconfirmed.delete(revision - MOST_UNCONFIRMED);
    this.latest = targets;
  }

  /**
   * It flies that revision. `isOpen` tells the targets that were not visited while it was on its way.
   * Returns the route, if that is news.
   */
  begin(revision: number, isOpen: (target: Target) => boolean): Route | undefined {
    const sent = this.unconfirmed.get(revision);
    if (!sent || this.begun?.revision === revision) return undefined;
    this.begun = { revision, before: [...(this.begun?.before ?? []), ...this.flown.unvisited] };
    if (sent.targets === this.latest) this.latest = undefined;
    this.leadsHome = sent.route.waypoints.length > 0;
    this.flown.assign(sent.targets, isOpen);
    return sent.route;
  }

  /** It has let go of all that came before that revision. Says whether that is news. */
  confirm(revision: number): boolean {
    if (this.begun?.revision !== revision) return false;
    for (const older of this.unconfirmed.keys()) {
      if (older <= revision) this.unconfirmed.delete(older);
    }
    this.begun = this.failure = undefined;
    return true;
  }

  /** After a landing, whatever it holds is over. */
  end(): void {
    this.unconfirmed.clear();
    this.latest = this.failure = this.begun = undefined;
    this.leadsHome = false;
    this.flown.assign([]);
  }
}
