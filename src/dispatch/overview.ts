// What a display may see of a running mission, beyond its status. Looking changes nothing.
import type { Position } from '../geo/geodesic';
import type { Board, Visit } from '../mission/board';
import type { Route, Target, Vehicle } from '../mission/model';
import type { Departure } from '../routing/departure';
import type { Pilot } from './pilot';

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
