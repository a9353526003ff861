import { type EastNorth, towards } from '../geo/geodesic';

/** How an autopilot flies a mission, beyond what speeds and an acceleration say. */
export interface Handling {
  /** What easing into and out of an acceleration adds to a stop. */
  easingSeconds: number;
  /** The seconds, for each m/s of its speed, by which it is late in regaining that speed. */
  lagPerSpeed: number;
  /** It is that late at least, however low the speed. */
  leastLagSeconds?: number;
  /** The speed at which it passes a waypoint that has no hold, if it turns by 90° there. */
  rightAngleSpeed: number;
  /** What it loses beside that in settling on its new course, after a turn of 90° or more. */
  turnSeconds?: number;
  /** Whether it flies no leg faster than it could between two stops. */
  plansLegsFromRest: boolean;
  /** Whether it comes to a stop before a descent that is too steep for its speed. */
  stopsBeforeDescents?: boolean;
  /** What it adds to the climb from the ground, and to the descent to it. */
  takeOffSeconds: number;
  touchDownSeconds: number;
}

/** What a multirotor holds and draws. Powers are in watts, speeds in metres a second. */
export interface Airframe {
  capacityWh: number;
  /** Ground speed on legs. */
  cruiseSpeed: number;
  /** At `cruiseSpeed` in still air. */
  cruisePower: number;
  hoverPower: number;
  climbPower: number;
  descentPower: number;
  climbSpeed: number;
  descentSpeed: number;
  /** For the last 10 m. Default: `descentSpeed`. */
  landingSpeed?: number;
  acceleration: number;
  /** Default: it stops at each target and at home, and loses no other time. */
  handling?: Handling;
  /** The share of cruise power that grows with airspeed squared. */
  dragShare: number;
  maxAirspeed: number;
  /** The speeds that it has been seen not to exceed, whatever it was told. */
  shown?: { groundSpeed: number; airspeed: number };
}

type Essentials = Pick<Airframe, 'capacityWh' | 'cruiseSpeed' | 'cruisePower'>;

/** Fills in the figures that are typical of a multirotor. */
export function airframeFrom(known: Essentials & Partial<Airframe>): Airframe {
  return {
    ...known,
    hoverPower: known.hoverPower ?? 1.1 * known.cruisePower,
    climbPower: known.climbPower ?? 1.25 * known.cruisePower,
    descentPower: known.descentPower ?? 1.05 * known.cruisePower,
    climbSpeed: known.climbSpeed ?? 2.5,
    descentSpeed: known.descentSpeed ?? 1.5,
    acceleration: known.acceleration ?? 2.5,
    dragShare: known.dragShare ?? 0.2,
    maxAirspeed: known.maxAirspeed ?? known.cruiseSpeed + 8,
  };
}

/** The same airframe, cruising no faster than `speed`. Its power then lies between a cruise's and a hover's. */
export function atCruiseSpeed(airframe: Airframe, speed: number): Airframe {
  const { cruiseSpeed, cruisePower, hoverPower, dragShare } = airframe;
  if (speed >= cruiseSpeed) return airframe;
  const share = speed / cruiseSpeed;
  const watts = share * cruisePower + (1 - share) * hoverPower;
  const dragWatts = dragShare * cruisePower * share ** 2;
  return { ...airframe, cruiseSpeed: speed, cruisePower: watts, dragShare: dragWatts / watts };
}

/** The same airframe, drawing `drain` times the power. */
export function drained(airframe: Airframe, drain: number): Airframe {
  return {
    ...airframe,
    cruisePower: airframe.cruisePower * drain,
    hoverPower: airframe.hoverPower * drain,
    climbPower: airframe.climbPower * drain,
    descentPower: airframe.descentPower * drain,
  };
}

/** Where the air goes, in metres a second. */
export type Wind = EastNorth;

export const CALM: Wind = { east: 0, north: 0 };

/** A wind as forecasts give it: by the compass direction that it blows from. */
export function windFrom(direction: number, speed: number): Wind {
  return towards(direction, -speed);
}
