import { offset } from '../geo/geodesic';
import type { Agent } from '../planner/problem';
import { availableWh, type PlanningState, flightModelOf, overhead } from './planning-state';

/** A battery in the solver's terms: every cost as the metres of cruise that take as much energy. */
export interface Budget extends Required<Omit<Agent, 'start' | 'end'>> {
  /** The energy, margin included, of a route that costs so many metres. */
  neededWh(metres: number): number;
}

/** Only for a vehicle that can fly in its wind. */
export function budgetOf(state: PlanningState): Budget {
  const model = flightModelOf(state);
  const { whPerMetre } = model;
  const fixed = overhead(state, model);
  const fixedWh = fixed.energyWh - model.tailwindWh(offset(state.position, state.home));
  const allowance = 1 + state.vehicle.margin;
  return {
    budget: (availableWh(state) / allowance - fixedWh) / whPerMetre,
    stopCost: model.stop(0).energyWh / whPerMetre,
    dwellCost: model.hover(1).energyWh / whPerMetre,
    pace: 1 / model.speed,
    delay: fixed.seconds,
    neededWh: (metres) => (fixedWh + metres * whPerMetre) * allowance,
  };
}
