import { type FlightModel, speedAlong } from '../../energy/flight-model';
import { dot, magnitude, offset } from '../../geo/geodesic';
import type { Agent } from '../../planner/problem';
import { climbCost, overhead } from '../costs';
import { flightModelOf, type PlanningState, spendableWh } from '../planning-state';
import { stepsBetween } from '../steps';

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

/** How it flies with the wind behind it. One that may be left with one speed is no faster then. */
function downwindModel(state: PlanningState): FlightModel {
  const { vehicle, wind, takesLegSpeeds } = state;
  const isFaster = takesLegSpeeds && magnitude(wind) > 0;
  return flightModelOf(state, isFaster ? speedAlong(vehicle.airframe, wind, wind) : undefined);
}

/**
 * Only for a vehicle that can fly in its wind. A metre costs the mean of one against the wind and one
 * with it, and the difference is paid on the net way home. No other heading costs more than that.
 */
export function budgetOf(state: PlanningState): Budget {
  const { wind, position, home, settleS = 0 } = state;
  const [upwind, downwind] = [flightModelOf(state), downwindModel(state)];
  const windward = upwind.whPerMetre + upwind.tailwindWh(wind) / (magnitude(wind) || 1);
  const leeward = downwind.whPerMetre - downwind.tailwindWh(wind) / (magnitude(wind) || 1);
  const whPerMetre = (windward + leeward) / 2;
  const leewayM = dot(offset(position, home), wind) / (magnitude(wind) || 1);
  const [fixed, stop] = [overhead(state, downwind), downwind.stop(settleS)];
  const fixedWh = fixed.energyWh + netRiseWh(state, upwind) - (leewayM * (windward - leeward)) / 2;
  const allowance = 1 + state.vehicle.margin;
  return {
    budget: (spendableWh(state) - fixedWh) / whPerMetre,
    stopCost: stop.energyWh / whPerMetre,
    dwellCost: upwind.hover(1).energyWh / whPerMetre,
    pace: 1 / upwind.speed,
    delay: fixed.seconds,
    takeOff: climbCost(state, upwind).seconds,
    stopSeconds: stop.seconds,
    neededWh: (metres) => (fixedWh + metres * whPerMetre) * allowance,
  };
}
