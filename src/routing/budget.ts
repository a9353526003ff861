import type { FlightModel } from '../energy/flight-model';
import { magnitude, offset } from '../geo/geodesic';
import type { Agent } from '../planner/problem';
import {
  climbCost,
  flightModelOf,
  overhead,
  type PlanningState,
  spendableWh,
} from './planning-state';
import { stepsBetween } from './steps';

/** A battery in the solver's terms: every cost as the metres of cruise that take as much energy. */
export interface Budget extends Required<
  Pick<Agent, 'budget' | 'stopCost' | 'dwellCost' | 'pace' | 'delay' | 'takeOff' | 'stopSeconds'>
> {
  /** The energy, margin included, of a route that costs so many metres. */
  neededWh(metres: number): number;
}

/** The solver prices a slope as the mean of up and down. This is what the way home takes beyond that. */
function netRiseWh(state: PlanningState, model: FlightModel): number {
  if (!state.ground) return 0;
  return stepsBetween(state, state.position, state.home).reduce((sum, { stretch, rise }) => {
    const seconds = magnitude(stretch) / model.speed;
    return sum + (model.slope(seconds, rise).energyWh - model.slope(seconds, -rise).energyWh) / 2;
  }, 0);
}

/** Only for a vehicle that can fly in its wind. */
export function budgetOf(state: PlanningState): Budget {
  const model = flightModelOf(state);
  const { whPerMetre } = model;
  const fixed = overhead(state, model);
  const fixedWh =
    fixed.energyWh + netRiseWh(state, model) - model.tailwindWh(offset(state.position, state.home));
  const allowance = 1 + state.vehicle.margin;
  return {
    budget: (spendableWh(state) - fixedWh) / whPerMetre,
    stopCost: model.stop(0).energyWh / whPerMetre,
    dwellCost: model.hover(1).energyWh / whPerMetre,
    pace: 1 / model.speed,
    delay: fixed.seconds,
    takeOff: climbCost(state, model).seconds,
    stopSeconds: model.stop(0).seconds,
    neededWh: (metres) => (fixedWh + metres * whPerMetre) * allowance,
  };
}
