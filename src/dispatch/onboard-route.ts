import type { Target } from '../mission/model';
import { Itinerary } from './itinerary';

/** An upload ends long before so many newer routes have been made. */
const MOST_UNCONFIRMED = 256;

/** The route that a vehicle is flying, and those that are on their way to it. */
export class OnboardRoute {
  readonly flown: Itinerary;
  /** Whether `flown` is a route of ours that ends at home. */
  leadsHome = false;
  /** Why the last upload failed, until one succeeds. */
  failure?: string;
  private readonly unconfirmed = new Map<number, { targets: Target[]; leadsHome: boolean }>();
  private latest?: Target[];

  constructor(visitRadius: number) {
    this.flown = new Itinerary(visitRadius);
  }

  /** The targets of the latest route, while it has yet to arrive. */
  get awaited(): Target[] | undefined {
    return this.latest;
  }

  /** Every target that it may yet fly to. */
  get targets(): Target[] {
    const sent = [...this.unconfirmed.values()].flatMap(({ targets }) => targets);
    return [...this.flown.unvisited, ...sent];
  }

  send(revision: number, targets: Target[], leadsHome: boolean): void {
    this.unconfirmed.set(revision, { targets, leadsHome });
    this.unconfirmed.delete(revision - MOST_UNCONFIRMED);
    this.latest = targets;
  }

  /** `isOpen` tells the targets that were not visited while the route was on its way. */
  confirm(revision: number, isOpen: (target: Target) => boolean): void {
    const route = this.unconfirmed.get(revision);
    if (!route) return;
    for (const older of this.unconfirmed.keys()) {
      if (older <= revision) this.unconfirmed.delete(older);
    }
    if (this.unconfirmed.size === 0) this.latest = undefined;
    this.failure = undefined;
    this.leadsHome = route.leadsHome;
    this.flown.assign(route.targets, isOpen);
  }

  /** After a landing, whatever it holds is over. */
  end(): void {
    this.unconfirmed.clear();
    [this.latest, this.failure, this.leadsHome] = [undefined, undefined, false];
    this.flown.assign([]);
  }
}
