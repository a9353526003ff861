import { SLOWEST_SPEED } from '../energy/flight-model';
import { metresBetween } from '../geo/geodesic';
import { EXTRA_MISSION_ITEMS, type Route, type Target } from '../mission/model';
import type { TargetRegistry } from '../mission/target-registry';
import { gate, grounded } from '../routing/gate';
import { holdsOf } from '../routing/holds';
import {
  affords,
  canFly,
  type Holds,
  lessCharge,
  type PlanningState,
  spareCharge,
} from '../routing/planning-state';
import { price } from '../routing/price';
import { landingOf } from '../routing/sorties';
import { keepsTerms, STRICTNESS } from '../routing/windows';
import type { FleetMember } from './fleet-member';
import { CUSHION, cushionOf, Homing, ordered } from './homing';
import { sameStops } from './route-timing';

/** A new speed is worth a route when the old one is this much too fast, or the new saves so much. */
const TOO_FAST = { metresPerSecond: 1, share: 0.15 };
const SOONER = { seconds: 15, share: 0.15 };
/** A parked vehicle that is moved this far needs its take-off moved too. */
const MOVED_M = 15;
const PUT_DOWN_S = 10;
/** A link's measured speed varies, and its limit has this much in hand. */
const OVER_LINK_LIMIT = 1.25;
const PRICED_BY = [
  'vehicle',
  'home',
  'position',
  'airborne',
  'height',
  'charge',
  'wind',
  'homeElevation',
] as const;

/** Makes and prices routes for one vehicle, from where it is now and less the hover that it has done. */
export class RoutePricer {
  readonly homing = new Homing();
  private last?: { state: PlanningState; speed: number; version: number; route: Route };

  constructor(
    private readonly member: FleetMember,
    private readonly registry: TargetRegistry,
  ) {}

  /** What is left of its latest route. */
  remainder(): Route | undefined {
    const { onboard, navigator, route } = this.member;
    const { awaited, flown } = onboard;
    return this.remainderOf(
      awaited ?? flown.ahead,
      awaited ? holdsOf(route.waypoints) : navigator.holds,
    );
  }

  /** What is left of the route on board. */
  remainderFlown(): Route | undefined {
    const { onboard, navigator, planningState: state } = this.member;
    const { wait, holds } = navigator;
    const rest = this.remainderOf(onboard.flown.ahead, holds);
    if (!rest?.waypoints.length || !state || !wait) return rest;
    return { ...price({ ...state, wait, holds }, rest.targets, rest.speed), status: rest.status };
  }

  /** What is left of its present sortie. That is more than its route while a part is held back. */
  planned(): Route | undefined {
    const { work, onboard } = this.member;
    const isOnBoard = !onboard.awaited && sameStops(work, onboard.flown.unvisited);
    return isOnBoard ? this.remainderFlown() : this.remainderOf(work);
  }

  /** The charge that its plan leaves over; NaN when unknown. */
  spare(): number {
    const state = this.member.planningState;
    const rest = this.remainderOf(this.member.work);
    return state && rest ? spareCharge(state, rest.energyWh) : NaN;
  }

  /** The seconds until it is down, by its plan. */
  plannedSeconds(): number {
    const rest = this.remainderOf(this.member.work);
    return (rest && landingOf(rest)) ?? 0;
  }

  fits(state: PlanningState, targets: Target[]): boolean {
    if (targets.length === 0) return true;
    if (!canFly(state)) return false;
    const route = price(state, this.lessHover(targets));
    return affords(state, route.energyWh) && keepsTerms(state, route, STRICTNESS.making);
  }

  /** Whether the `rest` of its latest route does. */
  stillFits(state: PlanningState, rest: Route): boolean {
    const { navigator, onboard } = this.member;
    const flown = navigator.wait && !onboard.awaited ? this.remainderFlown() : undefined;
    const strictness = onboard.awaited ? STRICTNESS.uploading : STRICTNESS.keeping;
    if (!canFly(state) || !keepsTerms(state, flown ?? rest, strictness)) return false;
    if (affords(state, rest.energyWh)) return true;
    // The heading to its wait may slow the whole route. What it keeps in hand for waiting pays for that.
    if (!navigator.wait || onboard.awaited || !this.fits(state, onboard.flown.ahead)) return false;
    return affords({ ...state, spareS: 0 }, flown?.energyWh ?? Infinity);
  }

  hasCushion(state: PlanningState, route: Route): boolean {
    return affords(lessCharge(state, CUSHION), route.energyWh);
  }

  /** As much of `targets` as fits now, with the cushion. */
  fit(targets: Target[]): Route {
    const { planningState: state, committed, vehicle } = this.member;
    if (!state) return grounded(vehicle.name, 'unavailable');
    const left = this.lessHover(targets);
    const firm = left[0]?.id === committed?.id ? left[0] : undefined;
    const kept = gate(lessCharge(state, cushionOf(state)), left, firm).targets;
    return kept.length > 0 ? gate(state, kept) : this.wayHome(state);
  }

  /** Whether the route that is on its way is more than the link has turned out to carry in time. */
  get awaitsTooLongARoute(): boolean {
    const { onboard, route } = this.member;
    const items = route.waypoints.length + EXTRA_MISSION_ITEMS;
    return (onboard.awaited?.length ?? 0) > 1 && items > OVER_LINK_LIMIT * onboard.maxItems;
  }

  /** As many of `targets` as the link carries in time, with the way home after them. At least one. */
  firstPart(state: PlanningState, targets: Target[]): Target[] {
    const most = this.member.onboard.maxItems - EXTRA_MISSION_ITEMS;
    // The start and home are waypoints too, and only a fence and terrain add others.
    let part = targets.slice(0, Math.max(1, most - 2));
    if ((!state.airspace && !state.ground) || most === Infinity) return part;
    while (part.length > 1 && price(state, part).waypoints.length > most) part = part.slice(0, -1);
    return part;
  }

  /** The route to send for `targets`, as far as the gate lets them through. */
  routeThrough(state: PlanningState, targets: Target[]): Route {
    return this.gated(state, this.lessHover(targets));
  }

  /** Likewise, for a route's own targets, whose hover has been taken off already. */
  gated(state: PlanningState, targets: Target[]): Route {
    const route = gate(state, targets);
    if (route.targets.length === 0) return this.wayHome(state);
    this.homing.outlook = 'planned';
    return route;
  }

  wayHome(state: PlanningState): Route {
    const { telemetry, vehicle } = this.member;
    if (this.member.mayHaveLaunched || this.member.navigator.cannotBeCleared)
      return { ...price(state, []), status: 'idle' };
    if (this.member.state !== 'landing' || !telemetry.locator.atHome)
      return this.homing.routeFrom(state);
    // It has only to come down.
    const altitude = Math.min(vehicle.altitude, state.height);
    return this.homing.routeFrom({
      ...state,
      ground: undefined,
      vehicle: { ...state.vehicle, altitude },
    });
  }

  forLost(state: PlanningState | undefined): Route {
    const { telemetry, vehicle } = this.member;
    if (state && this.member.mayHaveLaunched) return { ...price(state, []), status: 'unavailable' };
    if (!state?.airborne) return grounded(vehicle.name, 'unavailable');
    const known = !Number.isNaN(state.charge) && telemetry.scale.overScale === undefined;
    if (known) return ordered(this.wayHome(state));
    return { ...ordered(this.wayHome({ ...state, charge: Infinity })), availableWh: 0 };
  }

  /** Whether the route in force has the wrong speed for the wind, or starts in the wrong place. */
  isAmiss(state: PlanningState, rest: Route): boolean {
    const { speed, waypoints } = this.member.route;
    if (waypoints.length === 0 || rest.waypoints.length === 0) return false;
    const moved = !state.airborne && metresBetween(waypoints[0], state.position) > MOVED_M;
    if (moved && this.member.telemetry.locator.motion.isStill(PUT_DOWN_S)) return true;
    if (this.member.navigator.datumHasMoved(state)) return true;
    if (speed - rest.speed > Math.max(TOO_FAST.metresPerSecond, TOO_FAST.share * speed))
      return true;
    // The heading to a wait or a first corner may be what slows it, and would slow a new route too.
    const { navigator, onboard } = this.member;
    const hasDetour = navigator.wait || navigator.beforeNextStop(state.position) || onboard.awaited;
    if (speed >= state.vehicle.airframe.cruiseSpeed || (state.airborne && hasDetour)) return false;
    const [told, best] = [speed, Infinity].map(
      (limit) => price(state, rest.targets, limit).durationS,
    );
    return told - best > Math.max(SOONER.seconds, SOONER.share * told);
  }

  private remainderOf(targets: Target[], holds?: Holds): Route | undefined {
    const { planningState: state, route, takesWork, recalled } = this.member;
    if (!state || Number.isNaN(state.charge)) return undefined;
    if (targets.length === 0 || !(takesWork || recalled)) return this.wayHome(state);
    const speed = route.speed >= SLOWEST_SPEED ? route.speed : Infinity;
    return this.pricedOnce(
      { ...state, holds },
      this.lessHover(this.withPresentTerms(targets)),
      speed,
    );
  }

  /** The check of a reading, the triggers and the status all ask for the same route. */
  private pricedOnce(state: PlanningState, targets: Target[], speed: number): Route {
    const [{ last }, { version }] = [this, this.registry];
    const waits = !!state.holds?.size || targets.some(({ notBefore }) => notBefore);
    const isSame =
      !waits &&
      last?.speed === speed &&
      PRICED_BY.every((key) => last.state[key] === state[key]) &&
      sameStops(last.route.targets, targets) &&
      (last.version === version || targets.every((one, at) => one === last.route.targets[at]));
    if (isSame) return last.route;
    return (this.last = { state, speed, version, route: price(state, targets, speed) }).route;
  }

  /** A route on board has its targets as they were. One that is no longer open binds it to nothing. */
  private withPresentTerms(targets: Target[]): Target[] {
    return targets.map((target) => {
      const { deadline, needs } = this.registry.open.get(target.id) ?? {};
      const notBefore = this.registry.open.has(target.id) ? target.notBefore : undefined;
      const isSame =
        deadline === target.deadline && needs === target.needs && notBefore === target.notBefore;
      return isSame ? target : { ...target, notBefore, deadline, needs };
    });
  }

  private lessHover(targets: Target[]): Target[] {
    const { awaited, flown } = this.member.onboard;
    // A route that is still on its way takes the vehicle off the spot, and the hover starts again.
    const leaves = awaited !== undefined && awaited.at(0)?.id !== targets.at(0)?.id;
    return leaves ? targets : flown.remainderOf(targets);
  }
}
