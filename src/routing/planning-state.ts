import { type Wind } from '../energy/airframe';
import {
  type Cost,
  FlightModel,
  holdableSpeed,
  SLOWEST_SPEED,
  total,
} from '../energy/flight-model';
import type { Airspace } from '../geo/fence/airspace';
import type { Position } from '../geo/geodesic';
import { InputError } from '../input-error';
import type { Target, Vehicle } from '../mission/model';
import { pathBetween } from './path';

/** A vehicle at the moment from which its route is planned. */
export interface PlanningState {
  vehicle: Vehicle;
  home: Position;
  position: Position;
  /** A corner to fly to before all else, in a straight line. */
  lead?: Position;
  /** Seconds of hover before it sets out. Negative for a head start. */
  waitS?: number;
  airborne: boolean;
  /** Metres above home: the part of the climb that is done. */
  height: number;
  /** 0 to 1. */
  charge: number;
  wind: Wind;
  /** Where there is a geofence. */
  airspace?: Airspace;
}

export function homeOf(vehicle: Vehicle): Position {
  if (!vehicle.home) throw new InputError(`vehicle ${vehicle.name}`, 'it has no home');
  return vehicle.home;
}

/** As the mission file describes the vehicle. */
export function declaredState(vehicle: Vehicle, wind: Wind, airspace?: Airspace): PlanningState {
  const home = homeOf(vehicle);
  const airborne = vehicle.position !== undefined;
  return {
    vehicle,
    home,
    position: vehicle.position ?? home,
    airborne,
    height: airborne ? vehicle.altitude : 0,
    charge: vehicle.battery,
    wind,
    airspace,
  };
}

export function canFly({ vehicle, wind }: PlanningState): boolean {
  return holdableSpeed(vehicle.airframe, wind) >= SLOWEST_SPEED;
}

export function flightModelOf({ vehicle, wind }: PlanningState, speed?: number): FlightModel {
  return new FlightModel(vehicle.airframe, wind, speed);
}

/** Energy above the reserve; negative below it. */
export function availableWh({ vehicle, charge }: PlanningState): number {
  return vehicle.airframe.capacityWh * (charge - vehicle.reserve);
}

export function affords(state: PlanningState, energyWh: number): boolean {
  return energyWh * (1 + state.vehicle.margin) <= availableWh(state);
}

/** The charge that is left above the reserve after spending so much, margin included. */
export function spareCharge(state: PlanningState, energyWh: number): number {
  const { margin, airframe } = state.vehicle;
  return (availableWh(state) - energyWh * (1 + margin)) / airframe.capacityWh;
}

export function lessCharge(state: PlanningState, charge: number): PlanningState {
  return { ...state, charge: state.charge - charge };
}

export function legCost(state: PlanningState, from: Position, to: Position): Cost {
  const model = flightModelOf(state);
  return total(...pathBetween(state, from, to).stretches.map((stretch) => model.leg(stretch)));
}

/** The vehicle once it has flown to a target and finished there. */
export function stateAfter(state: PlanningState, target: Target): PlanningState {
  const model = flightModelOf(state);
  const { energyWh } = total(legCost(state, state.position, target), model.stop(target.dwell));
  const charge = state.vehicle.reserve + spareCharge(state, energyWh);
  return { ...state, position: target, charge };
}

/** What is left of the climb to its layer. */
export function climbCost({ vehicle, height, airborne }: PlanningState, model: FlightModel): Cost {
  const metres = Math.max(0, vehicle.altitude - height);
  return airborne ? model.climb(metres) : model.takeOff(metres);
}

/** What every route costs beside its legs and targets: up, a stop above home, and down. */
export function overhead(state: PlanningState, model: FlightModel): Cost {
  return total(climbCost(state, model), model.stop(0), model.landing(state.vehicle.altitude));
}
