import { type EastNorth, metresToSegment, type Position, span } from '../../geo/geodesic';
import { LocalFrame } from '../../geo/local-frame';
import { AT_M, FIX_ERROR_M, LEFT_M, WIDEST_TURN_M } from '../../mission/assumptions';
import type { Leg, Point, Route, Target, Waypoint } from '../../mission/model';

/** A route as it was sent, and a cursor: how far along its waypoints the vehicle has got. */
export class ActiveRoute {
  /** The index of the waypoint that it is at or flies to, and where that leg began. */
  next = 1;
  from: Point;
  /** As last seen. */
  position: Position;
  here: EastNorth;
  seenAt: number;
  /** When it came to its goal, and the nearest that it has been to it. */
  arrivedAt?: number;
  nearestM = Infinity;
  /** The waypoint that its autopilot says it flies to. */
  reported = 0;
  /** Whether something else has flown the vehicle, so that this says little of where it is. */
  isAbandoned = false;
  readonly frame: LocalFrame;
  /** The waypoints, in `frame`. */
  readonly places: EastNorth[];
  /** By the index of its waypoint. Each is as it was announced, with all of its dwell. */
  readonly stops: { index: number; target: Target }[];
  /** For each waypoint, the index of the leg that ends there. */
  private readonly legIndices: number[];
  private awaySince = Infinity;
  /** How far its speed may carry it from its first waypoint, before it can turn back to that. */
  private overshootM = 0;

  /** The route must have waypoints. */
  constructor(
    readonly route: Route,
    targets: Target[],
    now: number,
  ) {
    const { waypoints, legs } = route;
    this.frame = new LocalFrame(waypoints[waypoints.length - 1]);
    this.places = waypoints.map((waypoint) => this.frame.toLocal(waypoint));
    this.stops = waypoints
      .flatMap(({ kind }, index) => (kind === 'target' ? index : []))
      .map((index, at) => ({ index, target: targets[at] }));
    this.legIndices = cruiseIndicesOf(legs);
    [this.from, this.position, this.here] = [waypoints[0], waypoints[0], this.places[0]];
    this.seenAt = now;
  }

  get goal(): Waypoint {
    return this.route.waypoints[this.next];
  }

  get metresToGoal(): number {
    return span(this.here, this.places[this.next]);
  }

  /** The seconds that it has been at its goal. */
  get heldS(): number {
    return this.seenAt - (this.arrivedAt ?? this.seenAt);
  }

  get isAtStart(): boolean {
    return this.next === 1 && span(this.here, this.places[0]) <= LEFT_M;
  }

  get isAtEnd(): boolean {
    return this.goal.kind === 'home' && this.arrivedAt !== undefined;
  }

  /** The share of its leg that is left. */
  get shareLeft(): number {
    const lengthM = span(this.frame.toLocal(this.from), this.places[this.next]);
    return Math.min(1, this.metresToGoal / lengthM || 0);
  }

  get metresOffLeg(): number {
    return metresToSegment(this.here, this.frame.toLocal(this.from), this.places[this.next]);
  }

  /** The altitude that it has been told to have where it is. */
  get toldAltitude(): number {
    const { from, goal } = this;
    if (from.altitude === goal.altitude) return goal.altitude;
    return goal.altitude + this.shareLeft * (from.altitude - goal.altitude);
  }

  /** What is left of its wait for another vehicle, if it has one ahead. */
  get wait(): { index: number; seconds: number } | undefined {
    const { waypoints } = this.route;
    for (let index = this.next; index < waypoints.length; index++) {
      const { kind, dwell, awaits } = waypoints[index];
      if (kind === 'via' && dwell > 0 && !awaits)
        return { index, seconds: this.dwellLeftAt(index) };
    }
    return undefined;
  }

  dwellLeftAt(index: number): number {
    return Math.max(0, this.route.waypoints[index].dwell - (index === this.next ? this.heldS : 0));
  }

  /** The leg to its goal and the stop there, if there is one, as they were priced when it was sent. */
  get legs(): [cruise: Leg, stop?: Leg] {
    const { legs } = this.route;
    const at = this.legIndices[this.next];
    return [legs[at], legs[at + 1].kind === 'hold' ? legs[at + 1] : undefined];
  }

  /** The vehicle takes it up in flight at `from`, and passes over so many waypoints after the start. */
  enter(from: Point, passed: number, overshootM: number): void {
    this.moveTo(1 + passed);
    [this.from, this.overshootM] = [from, overshootM];
  }

  /** It has been seen, but is not flying its route. */
  stand(position: Position, now: number): void {
    [this.position, this.here, this.seenAt] = [position, this.frame.toLocal(position), now];
  }

  /** Moves the cursor on, from where the vehicle was last seen. It waits at a target that `isDue`. */
  follow(isDue: (id: string) => boolean): void {
    if (this.metresOffLeg > WIDEST_TURN_M) this.skipCorners();
    while (this.isDoneWithGoal(isDue)) this.moveTo(this.next + 1);
  }

  moveTo(next: number): void {
    if (next <= this.next) return;
    [this.next, this.from, this.arrivedAt] = [next, this.route.waypoints[next - 1], undefined];
    [this.nearestM, this.awaySince, this.overshootM] = [Infinity, Infinity, 0];
  }

  private isDoneWithGoal(isDue: (id: string) => boolean): boolean {
    const { goal, metresToGoal: metres, seenAt } = this;
    this.nearestM = Math.min(this.nearestM, metres);
    if (metres <= AT_M) this.arrivedAt ??= seenAt;
    if (goal.kind === 'home') return false;
    const isReported = this.reported > this.next;
    if (goal.kind !== 'target' || !isDue(goal.targetId)) {
      const [cruise, stop = { endS: cruise.endS }] = this.legs;
      // A leg that only changes its altitude is flown on the spot.
      const onSpot = span(this.frame.toLocal(this.from), this.places[this.next]) <= AT_M;
      const stayS = stop.endS - (onSpot ? cruise.startS : cruise.endS);
      const hasStayed = this.heldS >= (metres > AT_M ? goal.dwell : stayS);
      // Its hover at a target may have begun while the cursor was at one just beside it.
      const hasLeft = goal.kind === 'target' && metres > AT_M + FIX_ERROR_M;
      if (isReported || (this.arrivedAt !== undefined && (hasStayed || hasLeft))) return true;
    }
    const isAway = metres > this.nearestM + LEFT_M + (isReported ? 0 : this.overshootM);
    this.awaySince = isAway ? Math.min(this.awaySince, seenAt) : Infinity;
    // One bad fix must not end a hover, so it takes two.
    return isAway && (isReported || (this.nearestM <= WIDEST_TURN_M && seenAt > this.awaySince));
  }

  /** A vehicle that is well off its leg may be on a later one, short of its next stop. */
  private skipCorners(): void {
    const { here, places, route } = this;
    for (let at = this.next; route.waypoints[at].kind === 'via'; at++) {
      if (metresToSegment(here, places[at], places[at + 1]) <= AT_M) return this.moveTo(at + 1);
    }
  }
}

/** For each waypoint of a route, the index of the leg that ends there. The start has none. */
export function cruiseIndicesOf(legs: Leg[]): number[] {
  return [-1, ...legs.flatMap(({ kind }, at) => (kind === 'cruise' ? at : []))];
}
