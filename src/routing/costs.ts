// What the parts of a flight take, without making a route of them.
import { type Cost, FlightModel, total } from '../energy/flight-model';
import type { Position } from '../geo/geodesic';
import type { Target } from '../mission/model';
import { stepsBetween } from './steps';
import { groundAt, layerAt, startAltitude } from './terrain/altitudes';

import { flightModelOf, type PlanningState, spareCharge } from './planning-state';

export function legCost(state: PlanningState, from: Position, to: Position): Cost {
  const model = flightModelOf(state);
  return total(
    ...stepsBetween(state, from, to).map(({ stretch, rise }) => model.leg(stretch, rise)),
  );
}

/** The vehicle once it has flown to a target and finished there. */
export function stateAfter(state: PlanningState, target: Target): PlanningState {
  const model = flightModelOf(state);
  const { nowS = 0 } = state;
  const way = legCost(state, state.position, target);
  const holdS = Math.max(0, (target.notBefore ?? 0) - nowS - way.seconds);
  const { energyWh, seconds } = total(way, model.stop(target.dwell + holdS));
  const charge = state.vehicle.reserve + spareCharge(state, energyWh);
  const height = state.ground ? layerAt(state, target) : state.height;
  return { ...state, position: target, height, charge, nowS: nowS + seconds };
}

/** What is left of the climb to the altitude at which it sets out. */
export function climbCost(
  state: PlanningState,
  model: FlightModel,
  altitude = startAltitude(state),
): Cost {
  const metres = Math.max(0, altitude - state.height);
  return state.airborne ? model.climb(metres) : model.takeOff(metres);
}

/** What every route costs beside its legs and targets: up, a stop above home, and down. */
export function overhead(state: PlanningState, model: FlightModel): Cost {
  const descent = layerAt(state, state.home) - (groundAt(state, state.home) || 0);
  return total(climbCost(state, model), model.stop(0), model.landing(descent));
}
