import { offset } from '../geo/geodesic';
import type { Agent } from '../planner/problem';
import { availableWh, type Departure, flightModelOf, overhead } from './departure';

/** A battery in the solver's terms: every cost as the metres of cruise that take as much energy. */
export interface Budget extends Required<Omit<Agent, 'start' | 'end'>> {
  /** The energy, margin included, of a route that costs so many metres. */
  neededWh(metres: number): number;
}

/** Only for a vehicle that can fly in its wind. */
export function budgetOf(departure: Departure): Budget {
  const model = flightModelOf(departure);
  const { whPerMetre } = model;
  const fixed = overhead(departure, model);
  const fixedWh = fixed.energyWh - model.tailwindWh(offset(departure.position, departure.home));
  const allowance = 1 + departure.vehicle.margin;
  return {
    budget: (availableWh(departure) / allowance - fixedWh) / whPerMetre,
    stopCost: model.stop(0).energyWh / whPerMetre,
    dwellCost: model.hover(1).energyWh / whPerMetre,
    pace: 1 / model.speed,
    delay: fixed.seconds,
    neededWh: (metres) => (fixedWh + metres * whPerMetre) * allowance,
  };
}
