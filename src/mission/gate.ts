import { type Cost, plus, SLOWEST_SPEED } from '../energy/flight-model';
import { dot, type EastNorth, magnitude, offset, type Position } from '../geo/geodesic';
import { affords, availableWh, canFly, type Departure, flightModelOf, overhead } from './departure';
import type { Route, RouteStatus, Target, Waypoint } from './model';

/** The last leg from each place. A route in force is priced again at every battery reading. */
const legs = new WeakMap<Position, { to: Position; leg: EastNorth }>();

function legBetween(from: Position, to: Position): EastNorth {
  let known = legs.get(from);
  if (known?.to !== to) legs.set(from, (known = { to, leg: offset(from, to) }));
  return known.leg;
}

/** The route of a vehicle that stays on the ground. */
export function grounded(vehicle: string, status: RouteStatus, availableWh = 0): Route {
  const nothing = { speed: 0, distanceM: 0, durationS: 0, energyWh: 0 };
  return { vehicle, status, targets: [], waypoints: [], ...nothing, availableWh };
}

function waypointsOf({ vehicle, position, home }: Departure, targets: Target[]): Waypoint[] {
  const at = (kind: Waypoint['kind'], place: Position, targetId = '', dwell = 0): Waypoint => {
    const { latitude, longitude } = place;
    return { kind, targetId, latitude, longitude, altitude: vehicle.altitude, dwell };
  };
  const stops = targets.map((target) => at('target', target, target.id, target.dwell));
  return [at('start', position), ...stops, at('home', home)];
}

/** What the way through `targets` takes, whether it fits or not. */
export function price(departure: Departure, targets: Target[], speed?: number): Route {
  const model = flightModelOf(departure, speed);
  const places = [departure.position, ...targets, departure.home];
  const waypoints = waypointsOf(departure, targets);
  let cost: Cost = overhead(departure, model);
  let distanceM = 0;
  waypoints.slice(1).forEach((waypoint, index) => {
    const leg = legBetween(places[index], places[index + 1]);
    distanceM += magnitude(leg);
    cost = plus(cost, model.leg(leg));
    if (waypoint.kind === 'target') cost = plus(cost, model.stop(waypoint.dwell));
  });
  return {
    vehicle: departure.vehicle.name,
    status: 'planned',
    targets,
    waypoints,
    speed: model.speed,
    distanceM,
    durationS: cost.seconds,
    energyWh: cost.energyWh,
    availableWh: availableWh(departure),
  };
}

/** Drops the targets that give least for their energy, until `excessWh` is saved. */
function shed(departure: Departure, targets: Target[], excessWh: number, firm?: Target): Target[] {
  const model = flightModelOf(departure);
  const kept = [...targets];
  const legWh = (from: Position, to: Position): number => model.leg(offset(from, to)).energyWh;
  const savingAt = (index: number): number => {
    const before = kept[index - 1] ?? departure.position;
    const after = kept[index + 1] ?? departure.home;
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
  } while (saved < excessWh && kept.length > 0);
  return kept;
}

/** In a wind that it cannot hold against on every heading, a vehicle makes what speed it can. */
function bestSpeedHome({ vehicle, position, home, wind }: Departure): number {
  const way = offset(position, home);
  const along = dot(way, wind) / (magnitude(way) || 1);
  const { maxAirspeed, cruiseSpeed } = vehicle.airframe;
  const spare = maxAirspeed ** 2 - (magnitude(wind) ** 2 - along ** 2);
  return Math.max(SLOWEST_SPEED, Math.min(cruiseSpeed, along + Math.sqrt(Math.max(0, spare))));
}

function wayHome(departure: Departure): Route {
  if (!canFly(departure)) {
    return { ...price(departure, [], bestSpeedHome(departure)), status: 'stranded' };
  }
  const route = price(departure, []);
  if (affords(departure, route.energyWh)) return route;
  const withoutReserve = { ...departure, vehicle: { ...departure.vehicle, reserve: 0 } };
  return { ...route, status: affords(withoutReserve, route.energyWh) ? 'returning' : 'stranded' };
}

/**
 * The one place where routes are made. It prices the way through `targets` leg by leg on the
 * ellipsoid, trusting no solver, and shortens it until it fits the battery. A `firm` target goes last.
 */
export function gate(departure: Departure, targets: Target[], firm?: Target): Route {
  let kept = canFly(departure) ? targets : [];
  while (kept.length > 0) {
    const route = price(departure, kept);
    if (affords(departure, route.energyWh)) return route;
    const spendableWh = route.availableWh / (1 + departure.vehicle.margin);
    kept = shed(departure, kept, route.energyWh - spendableWh, firm);
  }
  if (departure.airborne) return wayHome(departure);
  return grounded(departure.vehicle.name, 'idle', availableWh(departure));
}
