import { metresBetween, type Position } from '../geo/geodesic';
import { type Point, pointAt, type Route } from '../mission/model';
import { holdsOf } from '../routing/holds';
import type { Holds, PlanningState } from '../routing/planning-state';
import { price } from '../routing/price';
import type { StoredCourse } from '../state/store';
import { Course, type WaitLeft } from './course';
import type { FleetMember } from './fleet-member';
import { passedWaypoints } from './route-entry';
import type { Surroundings } from './surroundings';

/** A vehicle is at the altitude that it was told, unless its fixes are further off than they drift. */
const DRIFT_M = 15;
/** Within this it may have turned at a corner already. */
const CORNER_M = 15;
const SETTING_OUT_S = 15;
/** Fixes alone may take this long to show a take-off. */
const UNSEEN_LAUNCH_S = 20;
const MOST_STORED_CORNERS = 32;

/** Keeps one vehicle's course: from the route that it takes up, until it has landed. */
export class Navigator {
  course?: Course;
  /** The elevation from which its latest route counts. */
  private routeDatum?: { route: Route; elevation?: number };
  private airborneSince?: number;
  private heldAt = -Infinity;
  private replaced?: { route: Route; at: number };

  constructor(
    private readonly member: FleetMember,
    private readonly world: Surroundings,
  ) {}

  /** What is left of its wait for another vehicle. */
  get wait(): WaitLeft | undefined {
    return this.waits.find(({ place }) => !place.awaits);
  }

  /** What is left of its waits for windows. */
  get holds(): Holds {
    return holdsOf(this.waits.map(({ place, seconds }) => ({ ...place, dwell: seconds })));
  }

  /** A wait of either kind that comes before its next stop. */
  get nextWait(): WaitLeft | undefined {
    return this.waits.find(({ before }) => before === 0);
  }

  private get waits(): WaitLeft[] {
    return this.course?.waitsLeft(this.world.clock.now) ?? [];
  }

  /** The routes for which a vehicle on the ground may launch at any moment. */
  get launchRoutes(): Route[] {
    const routes = [this.course?.route ?? [], this.member.onboard.awaitedRoutes].flat();
    return routes.filter(({ targets }) => targets.length > 0);
  }

  /** Those, and one that it may just have launched for when another arrived. */
  get possibleLaunches(): Route[] {
    const { route, at = -Infinity } = this.replaced ?? {};
    const isRecent = route && this.world.clock.now - at < UNSEEN_LAUNCH_S;
    return isRecent && this.launchRoutes.length === 0 ? [route] : this.launchRoutes;
  }

  /** An autopilot's mission is cleared only if it says that it is disarmed. Otherwise it is replaced. */
  get cannotBeCleared(): boolean {
    const { vehicle, telemetry } = this.member;
    const isSilent = !!vehicle.upload && telemetry.autopilot.says.armed === undefined;
    return (
      isSilent && !telemetry.airborne && this.world.traffic.applies && this.launchRoutes.length > 0
    );
  }

  /** Whether it is an autopilot that stands armed, with a route that it may fly. */
  get isAboutToLaunch(): boolean {
    const { vehicle, telemetry, state } = this.member;
    const isArmed = !!vehicle.upload && telemetry.autopilot.says.armed === true;
    return isArmed && state === 'parked' && this.launchRoutes.length > 0;
  }

  /** Whether its route was taken back while it was armed, and it has disarmed without a flight. */
  private get wasNotCleared(): boolean {
    const { state, telemetry, onboard } = this.member;
    const isEmpty = !onboard.leadsHome && !onboard.awaited && !!this.course;
    return isEmpty && state === 'parked' && telemetry.autopilot.says.armed === false;
  }

  /** Whether it may be in its first climb. */
  get isClimbing(): boolean {
    const { course, member, airborneSince = Infinity } = this;
    const { altitude, airframe } = member.vehicle;
    const isEarly = this.world.clock.now - airborneSince < altitude / airframe.climbSpeed;
    const lastSeen = member.state === 'lost' ? member.entered.from : member.state;
    return !!course?.isAtStart && (lastSeen === 'taking_off' || isEarly);
  }

  /** Whether it is at a waypoint with a hover, or has yet to get going after one. */
  get isHovering(): boolean {
    return this.world.clock.now - this.heldAt < SETTING_OUT_S;
  }

  /** How long the leg that it is on may take, if that is so steep that it barely moves over the ground. */
  get steepSeconds(): number {
    const leg = this.course?.leg;
    return leg && leg.from.altitude !== leg.to.altitude ? Math.min(60, leg.endS - leg.startS) : 0;
  }

  /** What it is flying to, if that is not its next stop. */
  beforeNextStop(position: Position): 'corner' | 'wait' | undefined {
    if (this.nextWait) return 'wait';
    const goal = this.course?.goal;
    return goal?.kind === 'via' && metresBetween(position, goal) > CORNER_M ? 'corner' : undefined;
  }

  /** Fixes drift by more than a route may stray, so what it was told counts where that is credible. */
  heightOf({ height, airborne }: PlanningState): number {
    const { state } = this.member;
    const told =
      airborne && state !== 'overridden' && !this.isClimbing ? this.course?.altitude : undefined;
    return told === undefined
      ? height
      : Math.min(height + DRIFT_M, Math.max(height - DRIFT_M, told));
  }

  /** Whether it launches from another height than its latest route was made for. */
  datumHasMoved({ homeElevation }: PlanningState): boolean {
    const { route } = this.member;
    if (this.routeDatum?.route !== route) this.routeDatum = { route, elevation: homeElevation };
    return this.routeDatum.elevation !== homeElevation;
  }

  begin(route: Route): void {
    const { member, world } = this;
    const { planningState: state, vehicle, telemetry } = member;
    if (this.cannotBeCleared && this.course?.route.targets.length)
      this.replaced = { route: this.course.route, at: world.clock.now };
    if (route.waypoints.length === 0) {
      if (!vehicle.upload || telemetry.autopilot.says.armed !== true) this.course = undefined;
      return;
    }
    let [from, passed]: [Point, number] = [route.waypoints[0], 0];
    if (state?.airborne && vehicle.upload && !this.isClimbing) {
      from = { ...state.position, altitude: state.ground ? state.height : from.altitude };
      passed =
        passedWaypoints(route.waypoints, member, 0, (id) => world.registry.open.has(id)) ?? 0;
    }
    this.course = new Course(route, from, passed, world.clock.now);
  }

  /** Call at each fix, and at each change of state. */
  follow({ position, airborne }: PlanningState): void {
    const { now } = this.world.clock;
    this.update();
    if (airborne) this.course?.follow(position, this.member.onboard.flown.next?.id, now);
    else this.course?.stand(now);
    if (this.course?.isHolding) this.heldAt = now;
    if (this.wasNotCleared) this.member.routes.outdated = true;
  }

  update(): void {
    const { telemetry, state } = this.member;
    if (telemetry.airborne)
      this.airborneSince ??= state === 'not_heard' ? -Infinity : this.world.clock.now;
    else if (this.airborneSince !== undefined) {
      // One that seemed to take off, and did not, still holds its route.
      if (state !== 'taking_off') this.course = undefined;
      this.airborneSince = undefined;
    }
  }

  stored(): StoredCourse | undefined {
    const { course, wait, holds } = this;
    if (!course) return undefined;
    const { ahead, from } = course;
    const stop = ahead.findIndex(({ kind, dwell }) => kind !== 'via' || dwell > 0);
    const { latitude = 0, longitude = 0 } = wait?.place ?? {};
    return {
      from: pointAt(from, from.altitude),
      corners: ahead
        .slice(0, Math.min(stop, MOST_STORED_CORNERS))
        .map((corner) => pointAt(corner, corner.altitude)),
      wait: wait && { ...wait, place: { latitude, longitude } },
      ...(holds.size > 0 && { holds: [...holds] }),
    };
  }

  /** Makes the route on board again, as it was at `time`. */
  restore(stored: StoredCourse | undefined, time: number): void {
    const { planningState: state, onboard } = this.member;
    const { ahead } = onboard.flown;
    if (!state || (ahead.length === 0 && !onboard.leadsHome)) return;
    const { from, corners: lead, wait, holds } = stored ?? {};
    const start = from && state.airborne ? { position: from, height: from.altitude } : {};
    const route = price(
      {
        ...state,
        ...start,
        lead,
        holds: new Map(holds),
        wait: wait && { ...wait, before: Math.min(wait.before, ahead.length) },
      },
      ahead,
    );
    this.course = new Course(route, from ?? route.waypoints[0], 0, time);
    if (state.airborne) this.course.follow(state.position, ahead.at(0)?.id, time);
  }
}
