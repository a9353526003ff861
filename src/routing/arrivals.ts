import { type Cost, plus } from '../energy/flight-model';
import { offset } from '../geo/geodesic';
import type { Route, Waypoint } from '../mission/model';
import { type PlanningState, flightModelOf } from './planning-state';

export interface Arrival extends Waypoint {
  /** From the state. At home, until it has landed. */
  seconds: number;
  /** 0 to 1. */
  charge: number;
}

/** When a vehicle reaches each waypoint of a route, and with what charge. */
export function arrivalsOf(state: PlanningState, route: Route): Arrival[] {
  const { vehicle, height, charge } = state;
  const model = flightModelOf(state, route.speed);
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
