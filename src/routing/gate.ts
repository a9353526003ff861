import { SLOWEST_SPEED, speedAlong } from '../energy/flight-model';
import { magnitude, offset, type Position } from '../geo/geodesic';
import { isCapable } from '../mission/constraints';
import { itemCountOf, type Route, type RouteStatus, type Target } from '../mission/model';
import { isBeyondOwnFence } from './own-fence';
import { affords, availableWh, canFly, type PlanningState, spendableWh } from './planning-state';
import { atOneSpeed, price } from './price';
import { shedExcess, shedForLateness } from './shed';
import { groundFault } from './steps';
import { landingSlack, slacksOf } from './windows';

/** The route of a vehicle that stays on the ground. */
export function grounded(vehicle: string, status: RouteStatus, availableWh = 0): Route {
  const nothing = { startS: 0, speed: 0, homeSpeed: 0, distanceM: 0, durationS: 0, energyWh: 0 };
  return { vehicle, status, targets: [], waypoints: [], legs: [], ...nothing, availableWh };
}

/** Leaves out the targets that would bring a leg over unknown or too steep ground. */
function overSafeGround(state: PlanningState, targets: Target[]): Target[] {
  if (!state.ground) return targets;
  const kept: Target[] = [];
  const start = state.lead?.at(-1) ?? state.position;
  const isSafe = (to: Position): boolean => !groundFault(state, kept.at(-1) ?? start, to);
  for (const target of targets) if (isSafe(target)) kept.push(target);
  while (kept.length > 0 && !isSafe(state.home)) kept.pop();
  return kept;
}

/** What a vehicle's charge and the wind make of a way home that takes so much energy. */
export function homewardStatus(whole: PlanningState, energyWh: number): RouteStatus {
  // What it keeps in hand for waiting is no reason for an alarm.
  const state = { ...whole, spareS: 0 };
  const { vehicle, wind, position, home } = state;
  // It must make headway, and hold its place over the pad.
  const isBlownAway =
    !canFly(state) &&
    (magnitude(wind) >= vehicle.airframe.maxAirspeed ||
      speedAlong(vehicle.airframe, wind, offset(position, home)) <= SLOWEST_SPEED);
  if (isBlownAway) return 'stranded';
  if (affords(state, energyWh)) return 'planned';
  return affords({ ...state, vehicle: { ...vehicle, reserve: 0 } }, energyWh)
    ? 'returning'
    : 'stranded';
}

/** If the slowest of its speeds would not do for all of a route, the vehicle is left to do its best upwind. */
function withSafeSpeed(state: PlanningState, route: Route): Route {
  if (!state.takesLegSpeeds || affords(state, atOneSpeed(state, route).energyWh)) return route;
  const speed = route.waypoints.reduce((most, one) => Math.max(most, one.speed ?? 0), route.speed);
  return { ...route, speed, homeSpeed: speed };
}

/** Without the target that takes it beyond its autopilot's fence, if one does. */
function withinOwnFence(state: PlanningState, { waypoints, targets }: Route): Target[] | undefined {
  const breach = waypoints.findIndex(
    (one, at) => at > 0 && isBeyondOwnFence(state, one, one.altitude),
  );
  if (breach < 0) return undefined;
  const before = waypoints.slice(0, breach).filter(({ kind }) => kind === 'target').length;
  return targets.toSpliced(Math.min(before, targets.length - 1), 1);
}

/** Fewer of its targets, if it breaks a bound. */
function shortened(state: PlanningState, route: Route, firm?: Target): Target[] | undefined {
  const { maxItems = Infinity, airframe } = state.vehicle;
  const slacks = slacksOf(state, route);
  const late = slacks.findIndex((seconds) => seconds < 0);
  if (late >= 0) return shedForLateness(state, route, { late, seconds: -slacks[late] }, firm);
  const overtimeS = -landingSlack(state, route);
  if (overtimeS > 0) {
    const last = { late: route.targets.length - 1, seconds: overtimeS };
    if (route.targets.some(({ notBefore }) => notBefore))
      return shedForLateness(state, route, last, firm);
  }
  const items = itemCountOf(route);
  if (affords(state, route.energyWh) && items <= maxItems && overtimeS <= 0) return undefined;
  const overtimeWh = (overtimeS * Math.min(airframe.hoverPower, airframe.cruisePower)) / 3600;
  const energyWh = Math.max(route.energyWh - spendableWh(state), overtimeWh);
  return shedExcess(
    state,
    route,
    { energyWh, stops: ((items - maxItems) * route.targets.length) / items },
    firm,
  );
}

/**
 * Every choice of targets passes here. It prices the way through `targets` leg by leg on the
 * ellipsoid, trusting no solver, and shortens it until it fits the battery, the times and the
 * autopilot. A `firm` target is the last to be dropped.
 */
export function gate(state: PlanningState, targets: Target[], firm?: Target): Route {
  const { airspace, home, vehicle } = state;
  const allowed = targets.filter(
    (target) => isCapable(vehicle, target) && airspace?.reaches(home, target) !== false,
  );
  let kept = canFly(state) ? overSafeGround(state, allowed) : [];
  while (kept.length > 0) {
    const route = price(state, kept);
    // A follower may keep its first speed throughout, or be told each in turn. Either can be the dearer.
    const asFlown = state.takesLegSpeeds ? route : atOneSpeed(state, route);
    const fewer =
      (state.ownFence && withinOwnFence(state, route)) ??
      shortened(state, asFlown, firm) ??
      (asFlown === route ? undefined : shortened(state, route, firm));
    if (!fewer) return withSafeSpeed(state, route);
    kept = overSafeGround(state, fewer);
  }
  if (state.airborne) {
    const route = price(state, []);
    return { ...route, status: homewardStatus(state, route.energyWh) };
  }
  return grounded(state.vehicle.name, 'idle', availableWh(state));
}
