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
import type { Point, Target, Vehicle } from '../mission/model';
import { stepsBetween } from './steps';
import { groundAt, layerAt, startAltitude } from './terrain/altitudes';
import type { Ground } from './terrain/ground';

/** A hover that lets another vehicle go first. */
export interface Wait {
  place: Position;
  seconds: number;
  /** The index of the target that it comes before. After the last, it comes before home. */
  before: number;
}

/** Seconds of hover before a target, by its id. */
export type Holds = ReadonlyMap<string, number>;

/** A vehicle at the moment from which its route is planned. */
export interface PlanningState {
  vehicle: Vehicle;
  home: Position;
  position: Position;
  /** Corners to fly to before all else, in straight lines. */
  lead?: Point[];
  wait?: Wait;
  /** Seconds of hover before it sets out. Negative for a head start. */
  delayS?: number;
  /** Seconds added to the hover at each target, for an autopilot that would turn away too soon. */
  settleS?: number;
  /** Whether it obeys the speed of each waypoint. Otherwise it may be left with one for the whole route. */
  takesLegSpeeds?: boolean;
  /** Seconds of hover that its budget keeps in hand, to wait for other vehicles. */
  spareS?: number;
  /** The waits for windows that its route has already. Default: those that it needs. */
  holds?: Holds;
  /** The mission's time at which it can set out, and by which it must be down. Default 0, and never. */
  nowS?: number;
  endBy?: number;
  /** Only for a vehicle's next sortie after the state before it: the seconds on the ground between them. */
  turnaroundS?: number;
  /** Whether it is on the ground, but too far into its launch to wait there. */
  launching?: boolean;
  airborne: boolean;
  /** Metres above home. */
  height: number;
  /** 0 to 1. */
  charge: number;
  wind: Wind;
  /** Where there is a geofence. */
  airspace?: Airspace;
  /** Where there is terrain. */
  ground?: Ground;
  /** With terrain: the elevation from which its altitudes count. */
  homeElevation?: number;
}

export function homeOf(vehicle: Vehicle): Position {
  if (!vehicle.home) throw new InputError(`vehicle ${vehicle.name}`, 'it has no home');
  return vehicle.home;
}

/** As the mission file describes the vehicle. */
export function declaredState(
  vehicle: Vehicle,
  wind: Wind,
  airspace?: Airspace,
  ground?: Ground,
): PlanningState {
  const home = homeOf(vehicle);
  const airborne = vehicle.position !== undefined;
  const state = {
    vehicle,
    home,
    position: vehicle.position ?? home,
    airborne,
    height: 0,
    charge: vehicle.battery,
    takesLegSpeeds: !!(vehicle.upload ?? vehicle.autopilot),
    wind,
    airspace,
    ground,
    homeElevation: ground && (vehicle.homeElevation ?? ground.terrain.elevationAt(home)),
  };
  return airborne ? { ...state, height: layerAt(state, state.position) } : state;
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

/** What a route may take, before its margin. */
export function spendableWh(state: PlanningState): number {
  const { spareS = 0, vehicle } = state;
  return availableWh(state) / (1 + vehicle.margin) - (spareS * vehicle.airframe.hoverPower) / 3600;
}

export function affords(state: PlanningState, energyWh: number): boolean {
  return energyWh <= spendableWh(state);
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
