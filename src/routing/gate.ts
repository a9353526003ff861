import { type Cost, plus, SLOWEST_SPEED } from '../energy/flight-model';
import { dot, magnitude, offset, type Position } from '../geo/geodesic';
import {
  EXTRA_MISSION_ITEMS,
  type Route,
  type RouteStatus,
  type Target,
  type Waypoint,
} from '../mission/model';
import { legBetween } from './legs';
import {
  affords,
  availableWh,
  canFly,
  type PlanningState,
  flightModelOf,
  legCost,
  overhead,
} from './planning-state';

/** The route of a vehicle that stays on the ground. */
export function grounded(vehicle: string, status: RouteStatus, availableWh = 0): Route {
  const nothing = { speed: 0, distanceM: 0, durationS: 0, energyWh: 0 };
  return { vehicle, status, targets: [], waypoints: [], ...nothing, availableWh };
}

/** What the way through `targets` takes, whether it fits or not. */
export function price(state: PlanningState, targets: Target[], speed?: number): Route {
  const model = flightModelOf(state, speed);
  const { position, home, vehicle } = state;
  const waypoints: Waypoint[] = [];
  const pass = (kind: Waypoint['kind'], place: Position, targetId = '', dwell = 0): void => {
    const { latitude, longitude } = place;
    waypoints.push({ kind, targetId, latitude, longitude, altitude: vehicle.altitude, dwell });
  };
  let cost: Cost = overhead(state, model);
  let distanceM = 0;
  const flyLeg = (from: Position, to: Position): void => {
    const { via, stretches } = legBetween(state, from, to);
    for (const corner of via) pass('via', corner);
    for (const stretch of stretches) {
      distanceM += magnitude(stretch);
      cost = plus(cost, model.leg(stretch));
    }
  };
  pass('start', position);
  targets.forEach((target, index) => {
    flyLeg(targets[index - 1] ?? position, target);
    pass('target', target, target.id, target.dwell);
    cost = plus(cost, model.stop(target.dwell));
  });
  flyLeg(targets.at(-1) ?? position, home);
  pass('home', home);
  return {
    vehicle: state.vehicle.name,
    status: 'planned',
    targets,
    waypoints,
    speed: model.speed,
    distanceM,
    durationS: cost.seconds,
    energyWh: cost.energyWh,
    availableWh: availableWh(state),
  };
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
  const yieldAt = (index: number): number =>
    kept[index] === firm ? Infinity : kept[index].reward / savings[index];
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

/** In a wind that it cannot hold against on every heading, a vehicle makes what speed it can. */
function bestSpeedHome({ vehicle, position, home, wind }: PlanningState): number {
  const way = offset(position, home);
  const along = dot(way, wind) / (magnitude(way) || 1);
  const { maxAirspeed, cruiseSpeed } = vehicle.airframe;
  const spare = maxAirspeed ** 2 - (magnitude(wind) ** 2 - along ** 2);
  return Math.max(SLOWEST_SPEED, Math.min(cruiseSpeed, along + Math.sqrt(Math.max(0, spare))));
}

function wayHome(state: PlanningState): Route {
  if (!canFly(state)) {
    return { ...price(state, [], bestSpeedHome(state)), status: 'stranded' };
  }
  const route = price(state, []);
  if (affords(state, route.energyWh)) return route;
  const withoutReserve = { ...state, vehicle: { ...state.vehicle, reserve: 0 } };
  return { ...route, status: affords(withoutReserve, route.energyWh) ? 'returning' : 'stranded' };
}

/**
 * The one place where routes are made. It prices the way through `targets` leg by leg on the
 * ellipsoid, trusting no solver, and shortens it until it fits the battery and the autopilot. A `firm` target goes last.
 */
export function gate(state: PlanningState, targets: Target[], firm?: Target): Route {
  const { airspace, home, vehicle } = state;
  const allowed = airspace ? targets.filter((target) => airspace.reaches(home, target)) : targets;
  let kept = canFly(state) ? allowed : [];
  while (kept.length > 0) {
    const route = price(state, kept);
    const items = route.waypoints.length + EXTRA_MISSION_ITEMS;
    const spareItems = (vehicle.maxItems ?? Infinity) - items;
    if (affords(state, route.energyWh) && spareItems >= 0) return route;
    const energyWh = route.energyWh - route.availableWh / (1 + vehicle.margin);
    const stops = (-spareItems * kept.length) / items;
    kept = shed(state, kept, { energyWh, stops }, firm);
  }
  if (state.airborne) return wayHome(state);
  return grounded(state.vehicle.name, 'idle', availableWh(state));
}
