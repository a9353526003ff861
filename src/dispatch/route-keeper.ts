import { metresBetween } from '../geo/geodesic';
import { isTimed } from '../mission/constraints';
import type { Route, Target, Waypoint } from '../mission/model';
import type { PlanningState } from '../routing/planning-state';
import { PERMISSIONS } from '../vehicle/flight-state';
import type { FleetMember } from './fleet-member';
import { ordered } from './homing';
import { LEFT_BEYOND_RADII } from './itinerary';
import { LastOrder } from './last-order';
import { passedWaypoints } from './route-entry';
import { RoutePricer } from './route-pricer';
import type { Start } from './route-start';
import { isAboutToVisit, isUnderWay, partsLater, sameStops, takesOver } from './route-timing';
import type { Surroundings } from './surroundings';
import { canGiveWay } from './traffic/clearance';
import { Separator } from './traffic/separator';

/** A route that has no safe start is tried again after this. */
const RETRY_S = 1;
/** A follower has taken a route up within this time of the fix that it was made from. */
const FOLLOWER_S = 1.5;
/** An upload that was later than this met an outage, which says nothing of the next. */
const LONGEST_OVERRUN_S = 40;
/** The longest that a route waits for a hand-over, or for a visit to be done. */
const LONGEST_WAIT_S = 15;
/** After so many uploads in a flight, changes are saved up until shortly before they matter. */
const PROMPT_UPLOADS = 1;

/** Decides when one vehicle is sent a route: to keep it safe, or to bring it in line with its plan. */
export class RouteKeeper {
  readonly pricer: RoutePricer;
  /** Whether its route is known to be out of date, whatever a new one looks like. */
  outdated = true;
  /** Whether a plan has considered it since it was last parked. Until then it is sent nothing. */
  planned = false;
  /** Since when a route has been waiting to be sent. */
  waitingSince?: number;
  sentAt = -Infinity;
  /** How many routes have interrupted this flight. */
  sentInFlight = 0;
  /** Whether its latest route is only the first part of its plan. */
  private inParts = false;
  /** How long its latest route would have needed to stay safe, if it came too late. */
  private overranS = 0;
  /** Whether its uploader passes over the targets that are visited while a route is on its way. */
  private entersLate = false;
  /** When a route last had to wait for a safe start. */
  private heldBackAt = -Infinity;
  private readonly lastOrder: LastOrder;
  private readonly separator: Separator;

  constructor(
    private readonly member: FleetMember,
    private readonly world: Surroundings,
  ) {
    this.pricer = new RoutePricer(member, world.registry);
    this.lastOrder = new LastOrder(member, this.pricer, world.clock);
    this.separator = new Separator(member, world);
  }

  /** Whether a route that has yet to reach it should still do so. */
  get acceptsRoutes(): boolean {
    const { state, vehicle, onboard } = this.member;
    const { send } = PERMISSIONS[state];
    if (onboard.lost) return false;
    return (
      send === 'route_or_upload' || (send === 'route' && !vehicle.upload) || this.lastOrder.stands
    );
  }

  /** Seconds of hover that its plans keep in hand, to wait for other vehicles. */
  get spareS(): number {
    return this.separator.spareS;
  }

  /** The vehicle that it waits for, on the ground or in the air. */
  get waitsFor(): string | undefined {
    return this.separator.waitsFor;
  }

  /** The route to send now, if any. */
  review(): Route | undefined {
    const { member, separator } = this;
    const { now } = this.world.clock;
    if (!member.telemetry.airborne) this.sentInFlight = 0;
    if (separator.isResting) return undefined;
    const chosen = this.choose();
    // An armed autopilot keeps its mission, so it is sent home once it is up, or cleared once it is not.
    if (chosen?.waypoints.length === 0 && member.navigator.isAboutToLaunch) return undefined;
    if (member.launch.holdsBack(chosen)) return this.sent(separator.keptDown(this.outdated));
    if (member.state === 'parked') return this.sent(separator.onGround(chosen, this.outdated));
    if (!chosen || (member.state === 'following' && now < this.heldBackAt + RETRY_S))
      return undefined;
    const route = separator.inAir(chosen, this.start);
    if (!route) this.heldBackAt = now;
    return this.sent(route);
  }

  /** Its route anew, if a wait or a detour puts off a conflict that is so many seconds away. */
  giveWay(seconds: number, reserveShare: number): Route | undefined {
    const route = this.again();
    return this.sent(route && this.separator.givingWay(route, this.start, seconds, reserveShare));
  }

  /** Its route anew, if most of its wait is no longer needed. */
  withoutNeedlessWait(): Route | undefined {
    const route = this.separator.isWaitDue ? this.again() : undefined;
    return this.sent(route && this.separator.sooner(route, this.start));
  }

  /** See `Dispatcher.entryInto`. */
  entryInto(waypoints: Waypoint[], revision: number, seconds: number): number | undefined {
    const { registry, clock } = this.world;
    const passed = passedWaypoints(waypoints, this.member, seconds, (id) => registry.open.has(id));
    this.entersLate = true;
    if (passed !== undefined || revision !== this.member.revision) return passed;
    this.outdated = true;
    this.overranS = Math.min(LONGEST_OVERRUN_S, clock.now - this.sentAt + seconds + RETRY_S);
    return undefined;
  }

  giveUpAllBut(kept: Target[], why: string): Target[] {
    const { name } = this.member.vehicle;
    const dropped = this.world.ledger.giveUpAllBut(name, kept);
    if (dropped.length > 0) {
      this.world.log('info', `${name} gives up ${dropped.length} target(s) ${why}`);
    }
    return dropped;
  }

  private get start(): Start {
    const { entered, onboard, vehicle, fixedAt } = this.member;
    const resumed = entered.from !== 'taking_off' && this.sentAt < entered.at;
    const followerS = FOLLOWER_S + (this.world.clock.now - fixedAt || 0);
    return {
      resumed,
      seconds: vehicle.upload ? Math.max(onboard.uploadSeconds, this.overranS) : followerS,
    };
  }

  private sent(route: Route | undefined): Route | undefined {
    if (!route) return undefined;
    const { member } = this;
    const { now } = this.world.clock;
    // One that replaces a route on its way is no further interruption.
    const interrupts = member.telemetry.airborne && isUnderWay(member) && !member.onboard.awaited;
    if (interrupts) this.sentInFlight++;
    [this.outdated, this.waitingSince, this.sentAt, this.overranS] = [false, undefined, now, 0];
    return route.startS > 0 ? { ...route, startS: 0 } : route;
  }

  /** The route on board, as it would be made from here. */
  private again(): Route | undefined {
    const { member, pricer } = this;
    const state = member.planningState;
    if (!state || Number.isNaN(state.charge) || !canGiveWay(member)) return undefined;
    if (member.recalled) return ordered(pricer.wayHome(state));
    const planned = new Set(member.work.map(({ id }) => id));
    const targets = this.world.registry.current(member.onboard.flown.unvisited);
    return pricer.routeThrough(
      { ...state, spareS: 0 },
      targets.filter(({ id }) => planned.has(id)),
    );
  }

  private choose(): Route | undefined {
    const { member, pricer } = this;
    const { send } = PERMISSIONS[member.state];
    const state = member.planningState;
    if (member.recalled) this.giveUpAllBut([], 'as it is recalled');
    if (member.onboard.lost) return undefined;
    if (send === 'way_home') return this.lastOrder.forLost(state);
    if (!state || Number.isNaN(state.charge)) return undefined;
    if (send === 'nothing') return this.lastOrder.forStalled(state);
    if (!this.acceptsRoutes || (this.outdated && member.telemetry.doubtful)) return undefined;
    if (member.recalled) return this.ifNew(state, ordered(pricer.wayHome(state)));
    return this.planned ? this.forPlan(state) : undefined;
  }

  private forPlan(state: PlanningState): Route | undefined {
    const { member, pricer } = this;
    const { ledger } = this.world;
    const { name } = member.vehicle;
    const sent = this.sentTargets(state);
    const rest = pricer.remainder();
    const unsafe = !!rest?.targets.length && !pricer.stillFits(state, rest);
    const urgent = unsafe || this.outdated || pricer.awaitsTooLongARoute;
    const why = `to keep its reserve${isTimed({ endBy: state.endBy, targets: member.work }) ? ' and its times' : ''}`;
    const differs = urgent || !sameStops(member.work, sent);
    if (urgent || (differs && !pricer.fits(state, member.work))) {
      this.giveUpAllBut(pricer.fit(member.work).targets, why);
    }
    const plan = differs ? member.work : sent;
    const free = plan.filter(({ id }) => ledger.isFreeFor(name, id));
    const part = differs ? pricer.firstPart(state, free) : free;
    const changed = !sameStops(part, sent);
    if (!urgent && !changed && sent.length === 0) {
      this.waitingSince = undefined;
      return this.ifNew(state, pricer.wayHome(state), rest);
    }
    const needed = urgent || changed || (!!rest && pricer.isAmiss(state, rest));
    const optional = !urgent && changed && !this.blocksOthers(sent);
    const savesUp =
      !!member.vehicle.upload && (this.sentInFlight >= PROMPT_UPLOADS || this.inParts);
    const savedUp = optional && savesUp && partsLater(member, sent, part, this.inParts);
    if (!needed || savedUp) this.waitingSince = undefined;
    if (!needed || savedUp || (!urgent && member.telemetry.doubtful)) return undefined;
    const awaitsOthers = optional && free.length < plan.length;
    // Among close targets one visit follows another, so the wait could outlast the part on board.
    const isDue = this.inParts && this.entersLate && !takesOver(LONGEST_WAIT_S, member, sent);
    const awaitsVisit = !this.outdated && !isDue && isAboutToVisit(member);
    if ((awaitsOthers || awaitsVisit) && this.mayWait()) return undefined;
    const route = pricer.routeThrough(state, part);
    const left = new Set([...route.targets, ...free.slice(part.length)].map(({ id }) => id));
    this.inParts = part.length < free.length;
    this.giveUpAllBut(
      plan.filter(({ id }) => left.has(id) || !ledger.isFreeFor(name, id)),
      why,
    );
    return route;
  }

  /** The targets that its latest route has yet to bring it to. */
  private sentTargets({ position }: PlanningState): Target[] {
    const { onboard } = this.member;
    const { registry, settings } = this.world;
    if (!onboard.awaited) return onboard.flown.unvisited;
    const firstOpen = onboard.awaited.findIndex(({ id }) => registry.open.has(id));
    const isBehind = (target: Target, at: number): boolean =>
      (this.entersLate && (firstOpen < 0 || at < firstOpen)) ||
      (!registry.open.has(target.id) &&
        metresBetween(position, target) <= LEFT_BEYOND_RADII * settings.visitRadius);
    return onboard.awaited.filter((target, at) => !isBehind(target, at));
  }

  private blocksOthers(sent: Target[]): boolean {
    const { name } = this.member.vehicle;
    return sent.some(({ id }) => (this.world.ledger.assigneeOf(id) ?? name) !== name);
  }

  private mayWait(): boolean {
    const { now } = this.world.clock;
    return now - (this.waitingSince ??= now) <= LONGEST_WAIT_S;
  }

  /** `rest` is what is left of the route in force. */
  private ifNew(
    state: PlanningState,
    wayHome: Route,
    rest = this.pricer.remainder(),
  ): Route | undefined {
    const { route, onboard } = this.member;
    const same =
      !this.outdated &&
      wayHome.status === route.status &&
      (onboard.awaited ?? onboard.flown.unvisited).length === 0 &&
      wayHome.waypoints.length > 0 === route.waypoints.length > 0 &&
      !(rest && this.pricer.isAmiss(state, rest));
    return same ? undefined : wayHome;
  }
}
