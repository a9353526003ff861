// What a display may see of a running mission, beyond its status. Looking changes nothing.
import { type Cost, plus } from '../energy/flight-model';
import { offset, type Position } from '../geo/geodesic';
import type { Board, Visit } from './board';
import { type Departure, flightModelOf } from './departure';
import type { Pilot } from './dispatch/pilot';
import type { Route, Target, Vehicle, Waypoint } from './model';

export interface Arrival extends Waypoint {
  /** From the departure. At home, until it has landed. */
  seconds: number;
  /** 0 to 1. */
  charge: number;
}

export interface VehicleOverview {
  vehicle: Vehicle;
  home?: Position;
  recalled: boolean;
  /** The open targets of its latest route. */
  work: Target[];
  departure?: Departure;
  /** What is left of its latest route. */
  latest(): Route | undefined;
  /** What is left of the route that it flies, which is older until an upload is confirmed. */
  flying(): Route | undefined;
}

export interface Overview {
  open: ReadonlyMap<string, Target>;
  visits: readonly Visit[];
  vehicles: VehicleOverview[];
}

export function overviewOf(board: Board, pilots: Pilot[]): Overview {
  const vehicles = pilots.map((pilot) => ({
    vehicle: pilot.vehicle,
    home: pilot.tracker.locator.home,
    recalled: pilot.recalled,
    work: pilot.work,
    departure: pilot.departure,
    latest: () => pilot.remainder(),
    flying: () => pilot.remainder(pilot.flying),
  }));
  return { open: board.open, visits: board.visits, vehicles };
}

/** When a vehicle reaches each waypoint of a route, and with what charge. */
export function arrivalsOf(departure: Departure, route: Route): Arrival[] {
  const { vehicle, height, charge } = departure;
  const model = flightModelOf(departure, route.speed);
  const after = (waypoint: Waypoint, { seconds, energyWh }: Cost): Arrival => ({
    ...waypoint,
    seconds,
    charge: charge - energyWh / vehicle.airframe.capacityWh,
  });
  let spent = model.climb(Math.max(0, vehicle.altitude - height));
  return route.waypoints.map((waypoint, index) => {
    if (waypoint.kind === 'start') return { ...waypoint, seconds: 0, charge };
    if (waypoint.kind === 'home') {
      return after(waypoint, { seconds: route.durationS, energyWh: route.energyWh });
    }
    const before = route.waypoints[index - 1];
    if (before.kind === 'target') spent = plus(spent, model.stop(before.dwell));
    spent = plus(spent, model.leg(offset(before, waypoint)));
    return after(waypoint, spent);
  });
}
