import type { Airframe, Wind } from '../energy/airframe';
import {
  FlightModel,
  holdableSpeed,
  SLOWEST_SPEED,
  speedToCommand,
  total,
} from '../energy/flight-model';
import { magnitude, offset, type Position, scaled, span } from '../geo/geodesic';

/** Over less time than this, the noise of fixes would pass for motion. */
const WINDOW_S = 3;
const LEVEL_WITHIN_M = 2.5;
/** The airspeed, in multiples of cruise speed, up to which a square is near enough to the true cube. */
const SQUARE_HOLDS_TO = 2;

interface Sample {
  position: Position;
  height: number;
  time: number;
}

/** What the energy model says that a vehicle is drawing, by the way it has just moved. */
export class PowerMeter {
  watts: number;
  /** How much more it may be drawing, so fast through the air that drag outgrows the model's square. */
  unpricedWatts = 0;
  private start?: Sample;

  constructor(
    private readonly airframe: Airframe,
    airborne: boolean,
  ) {
    this.watts = airborne ? airframe.hoverPower : 0;
  }

  reset(): void {
    this.watts = this.unpricedWatts = 0;
    this.start = undefined;
  }

  /** `shown` has the speeds in which it has turned out to differ from its airframe. */
  fly(sample: Sample, wind: Wind, shown: Partial<Airframe> = {}): void {
    const { start } = this;
    if (start && sample.time - start.time < WINDOW_S) return;
    const airframe = { ...this.airframe, ...shown };
    this.start = sample;
    this.watts = airframe.hoverPower;
    if (!start) return;
    const moved = offset(start.position, sample.position);
    const allowed = speedToCommand(airframe, wind, moved) || SLOWEST_SPEED;
    // Less than it can hold is a stop or a turn, and not a slow leg.
    const flown = Math.max(
      holdableSpeed(airframe, wind),
      magnitude(moved) / (sample.time - start.time),
    );
    const model = new FlightModel(
      airframe,
      wind,
      Math.max(SLOWEST_SPEED, Math.min(allowed, flown)),
    );
    const rise = sample.height - start.height;
    const vertical = rise > 0 ? model.climb(rise) : model.descent(-rise);
    const leg = model.leg(moved);
    const isOnSlope = magnitude(moved) > Math.abs(rise);
    const sloping = isOnSlope ? model.leg(moved, rise) : total(leg, vertical);
    const moving = Math.abs(rise) > LEVEL_WITHIN_M ? sloping : leg;
    const rest = Math.max(0, sample.time - start.time - moving.seconds);
    const { energyWh, seconds } = total(moving, model.hover(rest));
    this.watts = ((energyWh + model.slowAirWh(moved)) * 3600) / seconds;
    const pace = span(scaled(moved, 1 / (sample.time - start.time)), wind) / airframe.cruiseSpeed;
    const beyond = Math.max(0, pace ** 3 - SQUARE_HOLDS_TO ** 3);
    this.unpricedWatts = airframe.dragShare * airframe.cruisePower * beyond;
  }
}
