import { SLOWEST_SPEED } from '../energy/flight-model';
import { magnitude, type Position } from '../geo/geodesic';
import { EXTRA_MISSION_ITEMS, type Route, type RouteStatus, type Target } from '../mission/model';
import {
  affords,
  availableWh,
  canFly,
  flightModelOf,
  legCost,
  type PlanningState,
  spendableWh,
} from './planning-state';
import { price } from './price';
import { groundFault } from './steps';

const LEAST_SAVING_WH = 1e-6;

/** The route of a vehicle that stays on the ground. */
export function grounded(vehicle: string, status: RouteStatus, availableWh = 0): Route {
  const nothing = { startS: 0, speed: 0, homeSpeed: 0, distanceM: 0, durationS: 0, energyWh: 0 };
  return { vehicle, status, targets: [], waypoints: [], legs: [], ...nothing, availableWh };
}

/** Drops the targets that give least for their energy, until the excess is gone. */
function shed(
  state: PlanningState,
  targets: Target[],
  excess: { energyWh: number; stops: number },
  firm?: Target,
): Target[] {
  const model = flightModelOf(state);
  const kept = [...targets];
  const legWh = (from: Position, to: Position): number => legCost(state, from, to).energyWh;
  const savingAt = (index: number): number => {
    const before = kept[index - 1] ?? state.position;
    const after = kept[index + 1] ?? state.home;
    const detour = legWh(before, kept[index]) + legWh(kept[index], after) - legWh(before, after);
    return detour + model.stop(kept[index].dwell).energyWh;
  };
  const savings = kept.map((_, index) => savingAt(index));
  // Over hills, the way without a target may be the dearer one.
  const yieldAt = (index: number): number =>
    kept[index] === firm
      ? Infinity
      : kept[index].reward / Math.max(LEAST_SAVING_WH, savings[index]);
  let saved = 0;
  do {
    const worst = kept.reduce((low, _, index) => (yieldAt(index) < yieldAt(low) ? index : low), 0);
    kept.splice(worst, 1);
    saved += savings.splice(worst, 1)[0];
    for (const index of [worst - 1, worst]) if (kept[index]) savings[index] = savingAt(index);
  } while (
    (saved < excess.energyWh || targets.length - kept.length < excess.stops) &&
    kept.length > 0
  );
  return kept;
}

/** Leaves out the targets that would bring a leg over unknown or too steep ground. */
function overSafeGround(state: PlanningState, targets: Target[]): Target[] {
  if (!state.ground) return targets;
  const kept: Target[] = [];
  const isSafe = (to: Position): boolean => !groundFault(state, kept.at(-1) ?? state.position, to);
  for (const target of targets) if (isSafe(target)) kept.push(target);
  while (kept.length > 0 && !isSafe(state.home)) kept.pop();
  return kept;
}

/** What it keeps in hand for waiting is no reason for an alarm. */
function wayHome(whole: PlanningState): Route {
  const state = { ...whole, spareS: 0 };
  const route = price(state, []);
  // It must make headway, and hold its place over the pad.
  const blownAway = magnitude(state.wind) >= state.vehicle.airframe.maxAirspeed;
  if (blownAway || (route.speed <= SLOWEST_SPEED && !canFly(state))) {
    return { ...route, status: 'stranded' };
  }
  if (affords(state, route.energyWh)) return route;
  const withoutReserve = { ...state, vehicle: { ...state.vehicle, reserve: 0 } };
  return { ...route, status: affords(withoutReserve, route.energyWh) ? 'returning' : 'stranded' };
}

/**
 * The one place where routes are made. It prices the way through `targets` leg by leg on the
 * ellipsoid, trusting no solver, and shortens it until it fits the battery and the autopilot.
 * A `firm` target is the last to be dropped.
 */
export function gate(state: PlanningState, targets: Target[], firm?: Target): Route {
  const { airspace, home, vehicle } = state;
  const allowed = airspace ? targets.filter((target) => airspace.reaches(home, target)) : targets;
  let kept = canFly(state) ? overSafeGround(state, allowed) : [];
  while (kept.length > 0) {
    const route = price(state, kept);
    const items = route.waypoints.length + EXTRA_MISSION_ITEMS;
    const spareItems = (vehicle.maxItems ?? Infinity) - items;
    if (affords(state, route.energyWh) && spareItems >= 0) return route;
    const energyWh = route.energyWh - spendableWh(state);
    const stops = (-spareItems * kept.length) / items;
    kept = overSafeGround(state, shed(state, kept, { energyWh, stops }, firm));
  }
  if (state.airborne) return wayHome(state);
  return grounded(state.vehicle.name, 'idle', availableWh(state));
}
