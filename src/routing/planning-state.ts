import { type Wind } from '../energy/airframe';
import { FlightModel, holdableSpeed, SLOWEST_SPEED } from '../energy/flight-model';
import type { Airspace } from '../geo/fence/airspace';
import type { Position } from '../geo/geodesic';
import type { Point, Vehicle } from '../mission/model';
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
  /** The forecast, while `wind` is only inferred from flights. That is too rough to slow a vehicle for. */
  forecast?: Wind;
  /** Where there is a geofence. */
  airspace?: Airspace;
  /** Where its autopilot has a circle or a ceiling: what routes must stay within. */
  ownFence?: { centre: Position; radius: number; ceiling: number };
  /** Where there is terrain. */
  ground?: Ground;
  /** With terrain: the elevation from which its altitudes count. */
  homeElevation?: number;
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
