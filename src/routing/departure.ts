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
import { legBetween } from './legs';

/** A vehicle at the moment from which its route is planned. */
export interface Departure {
  vehicle: Vehicle;
  home: Position;
  position: Position;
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
export function declaredDeparture(vehicle: Vehicle, wind: Wind, airspace?: Airspace): Departure {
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

export function canFly({ vehicle, wind }: Departure): boolean {
  return holdableSpeed(vehicle.airframe, wind) >= SLOWEST_SPEED;
}

export function flightModelOf({ vehicle, wind }: Departure, speed?: number): FlightModel {
  return new FlightModel(vehicle.airframe, wind, speed);
}

/** Energy above the reserve; negative below it. */
export function availableWh({ vehicle, charge }: Departure): number {
  return vehicle.airframe.capacityWh * (charge - vehicle.reserve);
}

export function affords(departure: Departure, energyWh: number): boolean {
  return energyWh * (1 + departure.vehicle.margin) <= availableWh(departure);
}

/** The charge that is left above the reserve after spending so much, margin included. */
export function spareCharge(departure: Departure, energyWh: number): number {
  const { margin, airframe } = departure.vehicle;
  return (availableWh(departure) - energyWh * (1 + margin)) / airframe.capacityWh;
}

export function lessCharge(departure: Departure, charge: number): Departure {
  return { ...departure, charge: departure.charge - charge };
}

export function legCost(departure: Departure, from: Position, to: Position): Cost {
  const model = flightModelOf(departure);
  return total(...legBetween(departure, from, to).stretches.map((stretch) => model.leg(stretch)));
}

/** The vehicle once it has flown to a target and finished there. */
export function departureAfter(departure: Departure, target: Target): Departure {
  const model = flightModelOf(departure);
  const { energyWh } = total(
    legCost(departure, departure.position, target),
    model.stop(target.dwell),
  );
  const charge = departure.vehicle.reserve + spareCharge(departure, energyWh);
  return { ...departure, position: target, charge };
}

/** What every route costs beside its legs and targets: up, a stop above home, and down. */
export function overhead({ vehicle, height }: Departure, model: FlightModel): Cost {
  const climb = model.climb(Math.max(0, vehicle.altitude - height));
  return total(climb, model.stop(0), model.descent(vehicle.altitude));
}
