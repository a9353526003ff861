import { between, dot, type EastNorth, minus, type Position, span } from '../geo/geodesic';
import { LocalFrame } from '../geo/local-frame';
import type { Leg, Point, Route, Waypoint } from '../mission/model';
import type { Wait } from '../routing/planning-state';

export type WaitLeft = Wait & { place: Waypoint };

/** A vehicle is at a waypoint within the first of these, and has left it beyond the second. */
const AT_M = 8;
const LEFT_M = 25;
const LEFT_FOR_S = 1.5;
/** More than it overshoots in a turn. */
const STRAYED_M = 100;
const GAP_S = 2;

/** Metres from a place to the line between two others. */
function metresOff(place: EastNorth, from: EastNorth, to: EastNorth): number {
  const way = minus(to, from);
  const share = dot(minus(place, from), way) / dot(way, way) || 0;
  return span(place, between(from, to, Math.min(1, Math.max(0, share))));
}

/** How far a vehicle has got along the waypoints of the route on board, and so when it will be where. */
export class Course {
  /** The waypoint that it is at or flies to, and the point from which it does. */
  private next: number;
  from: Point;
  private here: Position;
  private seenAt: number;
  private arrivedAt?: number;
  private seenThereAt = -Infinity;
  private nearest = Infinity;
  /** How far off its first waypoint was, until that is passed. */
  private firstM: number;
  /** When it would be at its next wait, as last seen. */
  private waitDueAt = NaN;
  private readonly frame: LocalFrame;
  /** For each waypoint, the index of the leg that ends there. */
  private readonly legOf: number[];
  /** The waypoints at which it waits, in order. */
  private readonly waits: number[];

  /** The route has waypoints. The vehicle takes it up at `from`, and passes over so many after the start. */
  constructor(
    readonly route: Route,
    from: Point,
    passed: number,
    now: number,
  ) {
    [this.next, this.from, this.here, this.seenAt] = [1 + passed, from, from, now];
    this.frame = new LocalFrame(from);
    this.firstM = this.metresTo(this.goal);
    this.legOf = [-1, ...route.legs.flatMap(({ kind }, at) => (kind === 'cruise' ? at : []))];
    this.waits = route.waypoints.flatMap(({ kind, dwell }, at) =>
      kind === 'via' && dwell > 0 ? at : [],
    );
  }

  get goal(): Waypoint {
    return this.route.waypoints[this.next];
  }

  /** The waypoint that it flies to, or the one before if it may still be turning there. */
  get lastOrNextCorner(): Point {
    return this.next > 1 && this.metresTo(this.from) <= AT_M ? this.from : this.goal;
  }

  get ahead(): Waypoint[] {
    return this.route.waypoints.slice(this.next);
  }

  /** The leg that it is on, if it has not reached its end. */
  get leg(): Leg | undefined {
    return this.arrivedAt === undefined ? this.route.legs[this.legOf[this.next]] : undefined;
  }

  /** Whether it has yet to leave the place where the route begins. */
  get isAtStart(): boolean {
    return this.metresTo(this.route.waypoints[0]) <= 2 * AT_M && this.next === 1;
  }

  /** Whether it has reached a waypoint with a hover, and not yet left. */
  get isHolding(): boolean {
    return this.goal.dwell > 0 && this.arrivedAt !== undefined;
  }

  /** The altitude that it has been told to have where it is. Nothing if it is off its way, or landing. */
  get altitude(): number | undefined {
    const { from, frame, goal } = this;
    const [start, end] = [frame.toLocal(from), frame.toLocal(goal)];
    const isLanding = goal.kind === 'home' && this.arrivedAt !== undefined;
    if (isLanding || metresOff(frame.toLocal(this.here), start, end) > STRAYED_M) return undefined;
    const left = Math.min(1, this.metresTo(goal) / span(start, end) || 0);
    return goal.altitude + left * (from.altitude - goal.altitude);
  }

  /** What is left of the waits that are not over. */
  waitsLeft(now: number): WaitLeft[] {
    const { next, arrivedAt = now, route } = this;
    return this.waits.flatMap((at) => {
      const place = route.waypoints[at];
      const seconds = place.dwell - (at === next ? now - arrivedAt : 0);
      if (at < next || seconds <= 0) return [];
      const before = route.waypoints.slice(next, at).filter(({ kind }) => kind === 'target').length;
      return { place, seconds, before };
    });
  }

  /** It is still on the ground, so all of its route is yet to come. */
  stand(now: number): void {
    this.seenAt = now;
  }

  /** `stop` is the id of its next target, by the visits that have been seen. */
  follow(position: Position, stop: string | undefined, now: number): void {
    const { waypoints } = this.route;
    const afterGap = now - this.seenAt > GAP_S;
    [this.here, this.seenAt] = [position, now];
    const last = waypoints.findIndex(({ kind, targetId }) => kind === 'home' || targetId === stop);
    const passed = waypoints.findLastIndex(({ kind }, at) => kind === 'target' && at < last);
    if (passed >= this.next) this.advanceTo(passed + 1);
    if (afterGap || this.hasTurnedAway()) this.advanceTo(this.nearestLeg(last));
    for (; this.next < last && this.isDoneThere();) this.advanceTo(this.next + 1);
    const metres = this.metresTo(waypoints[this.next]);
    this.nearest = Math.min(this.nearest, metres);
    const unseen = afterGap && this.next === this.waitAt && this.waitDueAt < now;
    if (metres <= LEFT_M) this.seenThereAt = now;
    if (metres <= AT_M) this.arrivedAt ??= unseen ? this.waitDueAt : now;
    if (this.waitAt >= 0 && this.arrivedAt === undefined)
      this.waitDueAt = now + this.route.legs[this.legOf[this.waitAt]].endS - this.secondsDone();
  }

  /** The rest of the flight as last seen, in seconds from `now`. Those that are over have ended before 0. */
  legsFrom(now: number): Leg[] {
    const { legs } = this.route;
    const [current, shift] = [this.legOf[this.next], this.seenAt - now - this.secondsDone()];
    const rest = legs
      .slice(current)
      .map((leg) => ({ ...leg, startS: leg.startS + shift, endS: leg.endS + shift }));
    const { latitude, longitude } = this.here;
    const from = { latitude, longitude, altitude: this.altitude ?? rest[0].to.altitude };
    rest[0] = { ...rest[0], from, startS: this.seenAt - now };
    return this.arrivedAt === undefined ? rest : rest.slice(1);
  }

  /** The waypoint of its next wait, or -1. */
  private get waitAt(): number {
    return this.waits.find((at) => at >= this.next) ?? -1;
  }

  /** The route's own time at which the vehicle was last seen. It does not pass the end of a stop. */
  private secondsDone(): number {
    const { legs, speed, waypoints } = this.route;
    const [leg, stop] = legs.slice(this.legOf[this.next], this.legOf[this.next] + 2);
    if (this.arrivedAt !== undefined) {
      const done = leg.endS + this.seenAt - this.arrivedAt;
      return waypoints[this.next].kind === 'home'
        ? done
        : Math.min(done, stop.kind === 'hold' ? stop.endS : leg.endS);
    }
    const metres = this.metresTo(leg.to);
    const length = span(this.frame.toLocal(leg.from), this.frame.toLocal(leg.to));
    return (
      leg.endS - Math.max(metres / speed, (leg.endS - leg.startS) * Math.min(1, metres / length))
    );
  }

  private metresTo(place: Position): number {
    return span(this.frame.toLocal(this.here), this.frame.toLocal(place));
  }

  private hasTurnedAway(): boolean {
    const gone = this.metresTo(this.goal) - this.nearest;
    // Its speed may carry it away from a first corner before it turns back to it.
    const cameNear = this.nearest <= LEFT_M && this.nearest < this.firstM - AT_M / 2;
    const cutCorner = cameNear && this.next !== this.waitAt && gone > AT_M;
    return cutCorner || gone > STRAYED_M;
  }

  private isDoneThere(): boolean {
    const metres = this.metresTo(this.goal);
    if (this.next !== this.waitAt) return metres <= AT_M;
    const { arrivedAt, seenAt } = this;
    if (arrivedAt === undefined || metres <= LEFT_M) return false;
    // One bad fix must not end a wait that has time to run.
    return seenAt - arrivedAt >= this.goal.dwell || seenAt - this.seenThereAt > LEFT_FOR_S;
  }

  /** The waypoint, up to `last`, that ends the leg which it is on. In doubt, the earlier. */
  private nearestLeg(last: number): number {
    const { frame, route } = this;
    let [best, least] = [this.next, Infinity];
    for (let at = this.next; at <= last; at++) {
      const from = at === this.next ? this.from : route.waypoints[at - 1];
      const metres = metresOff(
        frame.toLocal(this.here),
        frame.toLocal(from),
        frame.toLocal(route.waypoints[at]),
      );
      if (metres + AT_M < least) [best, least] = [at, metres];
    }
    return best;
  }

  private advanceTo(next: number): void {
    if (next === this.next) return;
    if (next > this.waitAt) this.waitDueAt = NaN;
    [this.next, this.from] = [next, this.route.waypoints[next - 1]];
    [this.arrivedAt, this.nearest, this.firstM] = [undefined, Infinity, Infinity];
  }
}
