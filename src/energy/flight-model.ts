import { cross, dot, type EastNorth, magnitude, scaled, span } from '../geo/geodesic';
import { type Airframe, CALM, type Wind } from './airframe';
import { stopSeconds } from './handling';

/** Below this ground speed a vehicle does not launch. */
export const SLOWEST_SPEED = 1;

/** Autopilots come down more slowly below this height. */
export const SLOW_LANDING_M = 10;

const WIND_ALLOWANCE = { metresPerSecond: 1.5, most: 0.3 };

export interface Cost {
  energyWh: number;
  seconds: number;
}

export function total(...costs: Cost[]): Cost {
  return costs.reduce(plus, { energyWh: 0, seconds: 0 });
}

export function plus(a: Cost, b: Cost): Cost {
  return { energyWh: a.energyWh + b.energyWh, seconds: a.seconds + b.seconds };
}

function drawing(watts: number, seconds: number): Cost {
  return { energyWh: (watts * seconds) / 3600, seconds };
}

/** The ground speed that a vehicle can hold on every heading. */
export function holdableSpeed({ cruiseSpeed, maxAirspeed, shown }: Airframe, wind: Wind): number {
  const { groundSpeed = cruiseSpeed, airspeed = maxAirspeed } = shown ?? {};
  return Math.min(cruiseSpeed, groundSpeed, Math.min(maxAirspeed, airspeed) - magnitude(wind));
}

/** The ground speed that an airspeed gives in one direction: 0 or less if the vehicle is blown off. */
export function groundSpeedAt(airspeed: number, wind: Wind, direction: EastNorth): number {
  const length = magnitude(direction);
  const spare = airspeed ** 2 - (cross(direction, wind) / length) ** 2;
  return spare < 0 ? 0 : dot(direction, wind) / length + Math.sqrt(spare);
}

/** The ground speed to command in one direction. A vehicle that has been slower may yet speed up. */
export function speedToCommand(airframe: Airframe, wind: Wind, direction: EastNorth): number {
  return Math.min(airframe.cruiseSpeed, groundSpeedAt(airframe.maxAirspeed, wind, direction));
}

/** The ground speed that a vehicle can be expected to hold in one direction. */
export function speedAlong(airframe: Airframe, wind: Wind, direction: EastNorth): number {
  const [commanded, { shown }] = [speedToCommand(airframe, wind, direction), airframe];
  if (!shown) return commanded;
  return Math.min(commanded, shown.groundSpeed, groundSpeedAt(shown.airspeed, wind, direction));
}

/**
 * What is added to the margin in a wind that slows a vehicle: a little more then costs a lot more. So it
 * does in one that is faster than the vehicle cruises, where drag outgrows the square that prices it.
 */
export function windMargin(airframe: Airframe, wind: Wind): number {
  const [headway, inCalm] = [wind, CALM].map((one) =>
    Math.max(SLOWEST_SPEED, holdableSpeed(airframe, one)),
  );
  const { metresPerSecond, most } = WIND_ALLOWANCE;
  const { dragShare, cruiseSpeed } = airframe;
  const square = (magnitude(wind) / cruiseSpeed) ** 2;
  const forDrag = (1.5 * dragShare * (square - 1)) / (1 + dragShare * square);
  return Math.max(forDrag, Math.min(most, metresPerSecond * (1 / headway - 1 / inCalm)));
}

/** What each part of a flight costs one airframe in one wind. */
export class FlightModel {
  constructor(
    private readonly airframe: Airframe,
    private readonly wind: Wind,
    readonly speed: number = holdableSpeed(airframe, wind),
  ) {}

  /** A leg costs this for each metre, whatever its heading, less `tailwindWh`. */
  get whPerMetre(): number {
    const { cruisePower, cruiseSpeed, dragShare } = this.airframe;
    const meanDrag = (this.speed ** 2 + magnitude(this.wind) ** 2) / cruiseSpeed ** 2;
    return drawing(cruisePower * (1 - dragShare + dragShare * meanDrag), 1 / this.speed).energyWh;
  }

  /** Linear in the displacement, so it is the same for every way between two places. */
  tailwindWh(displacement: EastNorth): number {
    const { cruisePower, cruiseSpeed, dragShare } = this.airframe;
    const alongWind = dot(displacement, this.wind);
    return (2 * cruisePower * dragShare * alongWind) / cruiseSpeed ** 2 / 3600;
  }

  /**
   * What a leg takes beyond its price when the wind is behind it: slow through the air, a vehicle is
   * nearly hovering. Over a round trip the margin covers that, but not on one leg.
   */
  slowAirWh(displacement: EastNorth): number {
    const { hoverPower, cruisePower, cruiseSpeed, dragShare } = this.airframe;
    const length = magnitude(displacement);
    const airspeed = span(scaled(displacement, this.speed / (length || 1)), this.wind);
    const slowness = Math.max(0, 1 - airspeed / cruiseSpeed);
    const watts = slowness * Math.max(0, hoverPower - (1 - dragShare) * cruisePower);
    return drawing(watts, length / this.speed).energyWh;
  }

  /** A straight line. Where it is too steep for its climb or descent speed, it flies more slowly. */
  leg(displacement: EastNorth, rise = 0): Cost {
    const length = magnitude(displacement);
    const level = {
      energyWh: this.whPerMetre * length - this.tailwindWh(displacement),
      seconds: length / this.speed,
    };
    return rise === 0 ? level : plus(level, this.slope(level.seconds, rise));
  }

  /** What gaining `rise` metres adds to a level leg of so many seconds. A descent earns nothing back. */
  slope(levelSeconds: number, rise: number): Cost {
    const vertical = rise > 0 ? this.climb(rise) : this.descent(-rise);
    const lifting = Math.max(0, vertical.energyWh - this.hover(vertical.seconds).energyWh);
    const slowed = this.hover(Math.max(0, vertical.seconds - levelSeconds));
    return { energyWh: lifting + slowed.energyWh, seconds: slowed.seconds };
  }

  hover(seconds: number): Cost {
    return drawing(this.airframe.hoverPower, seconds);
  }

  /** Braking, hovering for `dwell` and getting up to speed again. */
  stop(dwell: number): Cost {
    return this.hover(stopSeconds(this.airframe, this.speed) + dwell);
  }

  climb(metres: number): Cost {
    return drawing(this.airframe.climbPower, metres / this.airframe.climbSpeed);
  }

  /** The climb from the ground to `height`. */
  takeOff(height: number): Cost {
    return plus(this.climb(height), this.hover(this.airframe.handling?.takeOffSeconds ?? 0));
  }

  descent(metres: number): Cost {
    return drawing(this.airframe.descentPower, metres / this.airframe.descentSpeed);
  }

  /** The descent from `height` to the ground. */
  landing(height: number): Cost {
    const { descentPower, descentSpeed, landingSpeed = descentSpeed, handling } = this.airframe;
    const slow = Math.min(height, SLOW_LANDING_M);
    const slowSeconds = slow / landingSpeed + (handling?.touchDownSeconds ?? 0);
    return plus(this.descent(height - slow), drawing(descentPower, slowSeconds));
  }
}
