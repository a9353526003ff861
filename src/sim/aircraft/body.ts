import type { Airframe, Wind } from '../../energy/airframe';
import { SLOW_LANDING_M } from '../../energy/flight-model';
import { lagSeconds, meanAcceleration } from '../../energy/handling';
import { type EastNorth, magnitude, minus, scaled, span } from '../../geo/geodesic';
import { PowerCurve } from './power-curve';
import { clamped, sum, ZERO } from './vectors';

/** Autopilots spend their extra seconds of take-off and touch-down below this height. */
const CRAWL_M = 1;

/** Where to fly, and how fast over the ground. */
export interface Setpoint {
  place: EastNorth;
  height: number;
  speed: number;
  /** The speed at which it may pass `place`. Default: it stops there. */
  passingSpeed?: number;
}

export interface BodyState {
  /** Metres from home. */
  place: EastNorth;
  height: number;
  /** 0 to 1. */
  charge: number;
}

/** The physics of a multirotor: inertia, a top airspeed, and a battery that runs down. */
export class Body implements BodyState {
  place: EastNorth;
  height: number;
  charge: number;
  /** The height of the ground beneath it. Both are above its home. */
  ground = 0;
  /** What it draws now. */
  watts = 0;
  distanceM = 0;
  flightSeconds = 0;
  verticalSpeeds: Pick<Airframe, 'climbSpeed' | 'descentSpeed'>;
  private velocity = ZERO;
  private readonly curve: PowerCurve;

  constructor(
    private readonly airframe: Airframe,
    private readonly extraDrain: number,
    /** The share of its rated energy that a pack holds. */
    readonly health: number,
    start: BodyState,
  ) {
    this.place = start.place;
    this.height = start.height;
    this.charge = start.charge;
    this.curve = new PowerCurve(airframe);
    this.verticalSpeeds = airframe;
  }

  limitVerticalSpeeds(climb: number, descent: number): void {
    const { climbSpeed, descentSpeed } = this.airframe;
    this.verticalSpeeds = {
      climbSpeed: Math.min(climb, climbSpeed),
      descentSpeed: Math.min(descent, descentSpeed),
    };
  }

  fly(setpoint: Setpoint, wind: Wind, seconds: number): void {
    const { acceleration, capacityWh } = this.airframe;
    const gap = setpoint.height - this.height;
    const rise = Math.sign(gap) * Math.min(Math.abs(gap), this.verticalSpeed(gap > 0) * seconds);
    const wanted = this.wantedVelocity(setpoint, wind, seconds);
    const push = clamped(minus(wanted, this.velocity), acceleration * seconds);
    this.height = rise === gap ? setpoint.height : this.height + rise;
    this.velocity = sum(this.velocity, push);
    this.place = sum(this.place, this.velocity, seconds);

    const airspeed = span(this.velocity, wind);
    const watts = this.curve.watts(airspeed, rise / seconds, magnitude(push) / seconds);
    this.watts = (1 + this.extraDrain) * watts;
    this.charge -= (this.watts * seconds) / 3600 / capacityWh / this.health;
    this.distanceM += magnitude(this.velocity) * seconds;
    this.flightSeconds += seconds;
  }

  stop(): void {
    this.velocity = ZERO;
    this.watts = 0;
  }

  private verticalSpeed(upwards: boolean): number {
    const { climbSpeed, descentSpeed } = this.verticalSpeeds;
    const { landingSpeed = descentSpeed, handling } = this.airframe;
    const height = this.height - this.ground;
    const sinking = height > SLOW_LANDING_M ? descentSpeed : Math.min(descentSpeed, landingSpeed);
    const speed = upwards ? climbSpeed : sinking;
    if (!handling || height >= CRAWL_M) return speed;
    return (
      CRAWL_M / (CRAWL_M / speed + (upwards ? handling.takeOffSeconds : handling.touchDownSeconds))
    );
  }

  /** An autopilot gains speed more gently than it can turn. */
  private reachableSpeed(wanted: number, acceleration: number, seconds: number): number {
    if (!this.airframe.handling) return Infinity;
    const now = magnitude(this.velocity);
    const missing = Math.max(1e-6, wanted - now);
    return now + seconds / (1 / acceleration + lagSeconds(this.airframe, wanted) / missing);
  }

  private wantedVelocity(setpoint: Setpoint, wind: Wind, seconds: number): EastNorth {
    const { place, speed, passingSpeed = 0 } = setpoint;
    const { maxAirspeed } = this.airframe;
    const acceleration = meanAcceleration(this.airframe, speed);
    const way = minus(place, this.place);
    const metres = magnitude(way);
    const heading = scaled(way, 1 / (metres || 1));
    const kick = acceleration * seconds;
    const braking =
      Math.sqrt(passingSpeed ** 2 + 2 * acceleration * metres + kick ** 2 / 4) - kick / 2;
    const gaining = this.reachableSpeed(speed, acceleration, seconds);
    const tailwind = heading.east * wind.east + heading.north * wind.north;
    const crosswind = heading.east * wind.north - heading.north * wind.east;
    const fastest = tailwind + Math.sqrt(Math.max(0, maxAirspeed ** 2 - crosswind ** 2));
    const pace = Math.max(0, Math.min(speed, braking, gaining, fastest, metres / seconds));
    // A wind above its top airspeed carries it off.
    return sum(wind, clamped(minus(scaled(heading, pace), wind), maxAirspeed));
  }
}
