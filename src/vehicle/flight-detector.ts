import type { Vehicle } from '../mission/model';
import type { Motion } from './motion';
import type { MotorSigns } from './motor-signs';
import { weightAfter } from './time-series';

/** An altitude may drift this far in a flight, noise included. */
const DRIFT_M = 12;
const DRIFT_M_S = 0.2;
const TAKE_OFF_HEIGHT_M = 4;
/** A take-off whose height is gone again this soon was an error of the fixes. */
const TAKE_OFF_DOUBT_S = 8;
const PAUSE_S = 3;
const NOISE_MEMORY_S = 20;
const FULL_CHARGE = 0.98;
const CHECK_PERIOD_S = 0.5;

/** The speeds under which a vehicle may be carried or hovering, and over which it is flying. */
export function pacesOf({ airframe }: Vehicle): { walking: number; flying: number } {
  const { cruiseSpeed } = airframe;
  return { walking: Math.min(2.5, 0.4 * cruiseSpeed), flying: Math.min(4, 0.6 * cruiseSpeed) };
}

/** The longest that fixes take to show a launch: by the climb or, under a low layer, by the first leg. */
export function secondsToShowLaunch(vehicle: Vehicle): number {
  const { altitude, airframe } = vehicle;
  const climbS = Math.min(altitude, DRIFT_M) / airframe.climbSpeed;
  const legS = altitude > DRIFT_M ? 0 : DRIFT_M / pacesOf(vehicle).flying;
  return climbS + legS + (airframe.handling?.takeOffSeconds ?? 0) + PAUSE_S + 2;
}

/** What its route says. */
export interface Expectations {
  /** Whether it has one to fly. */
  launchExpected: boolean;
  /** Whether it is to hover where it is, at a target or for another vehicle. */
  hoverExpected?: boolean;
  /** Whether it is at the end of its route, and has had the time to come down. */
  landingExpected?: boolean;
}

/** What is known beside the fixes. */
export interface FlightClues extends Expectations {
  /** The autopilot's word, which settles it. */
  airborne?: boolean;
  /** Also its autopilot's word. One that has landed soon disarms. */
  armed?: boolean;
  overPad: boolean;
}

/** Works out whether a vehicle is flying, and how high. When in doubt, it is. */
export class FlightDetector {
  /** Metres above the ground where it last stood. */
  height: number;
  /** Whether it is known, and not just taken, to have stood on the ground. */
  seenParked: boolean;
  private altitude = NaN;
  /** Whether its first altitude stands in for the ground's, though it may have been climbing by then. */
  private guessesGround = false;
  /** The ground that it took off from, while it is taken to be down well above that. */
  private lowerGround?: number;
  private noiseSquared = 0;
  private time = NaN;
  private checkedAt = -Infinity;
  private tookOffAt = -Infinity;
  readonly paces: ReturnType<typeof pacesOf>;

  constructor(
    private readonly vehicle: Vehicle,
    private readonly motion: Motion,
    private readonly motors: MotorSigns,
    public airborne: boolean,
    /** NaN until there is an altitude. */
    public groundAltitude = NaN,
  ) {
    this.paces = pacesOf(vehicle);
    this.height = airborne ? vehicle.altitude : 0;
    this.seenParked = airborne && !Number.isNaN(groundAltitude);
  }

  /** Whether it is near the ground, as far as a drifting altitude can show. */
  get low(): boolean {
    const layer = this.vehicle.altitude;
    const [withinDrift, underHalf] = [this.height < DRIFT_M, this.height < layer / 2];
    if (withinDrift === underHalf) return withinDrift;
    const descent = this.motion.altitude.max(120) - this.altitude;
    return descent > (withinDrift ? layer / 2 + 2 * this.noise : layer);
  }

  /** The standard deviation of its altitudes, as they were on the ground. */
  get noise(): number {
    return Math.sqrt(this.noiseSquared);
  }

  /** Whether it moves no faster than it could be carried. */
  get isSlow(): boolean {
    return this.motion.speed < this.paces.walking;
  }

  /** Whether it moves as only flight explains. The slower that is, the longer it takes to tell from noise. */
  get isFast(): boolean {
    const { flying } = this.paces;
    return this.motion.speed > flying && this.motion.speedOver(DRIFT_M / flying) > flying;
  }

  hear(altitude: number, time: number, clues: FlightClues): void {
    const seconds = Math.min(1, time - this.time || 0);
    [this.altitude, this.time] = [altitude, time];
    if (Number.isNaN(this.groundAltitude)) this.takeAltitudeAs(this.airborne);
    this.measureHeight();
    const due = time - this.checkedAt >= CHECK_PERIOD_S;
    if (due) this.checkedAt = time;
    if (clues.airborne === false && !this.airborne)
      this.measureNoise(altitude - this.motion.altitude.median(NOISE_MEMORY_S), seconds);
    if (clues.airborne !== undefined) this.believe(clues.airborne);
    else if (this.airborne) {
      if ((!clues.hoverExpected && this.neverLeft()) || (due && this.hasLanded(clues))) this.land();
    } else if (due && !this.seenParked && this.isAtRest()) this.land();
    else if (this.hasTakenOff(clues)) this.takeOff();
    else this.followDrift(seconds);
    if (this.guessesGround && this.airborne && this.isFast) this.correctGround(clues);
  }

  /** Takes the autopilot's word. */
  believe(airborne: boolean): void {
    if (!airborne) this.land();
    else if (!this.airborne) this.takeOff();
  }

  /** It is known to be flying its route, which fixes cannot show under a low layer and near the pad. */
  believeAtLayer(): void {
    this.takeAltitudeAs(true);
    this.takeOff();
  }

  private hasTakenOff({ launchExpected, overPad }: FlightClues): boolean {
    const running = this.motors.running(this.time);
    const height = this.altitude - this.groundAltitude;
    const [high, fast] = [height > DRIFT_M, this.isFast];
    // It takes both signs to overrule motors that seem to be off.
    if (running === false ? high && fast : high || fast) return true;
    if (running === false || !(launchExpected || running)) return false;
    if (Number.isNaN(height)) return !overPad;
    // A low layer may be lost in the noise of the altitude, but no vehicle stands at flight power for long.
    const mayBeUp = this.vehicle.altitude <= DRIFT_M || height > TAKE_OFF_HEIGHT_M;
    if (running && mayBeUp && this.motors.runningS > PAUSE_S) return true;
    const rise = this.altitude - this.motion.altitude.median(10, 0.5);
    return rise > TAKE_OFF_HEIGHT_M + 2 * this.noise;
  }

  private neverLeft(): boolean {
    if (this.time - this.tookOffAt > TAKE_OFF_DOUBT_S || this.motors.running(this.time))
      return false;
    const { motion, paces } = this;
    const hasMoved = motion.speedOver(TAKE_OFF_DOUBT_S) * TAKE_OFF_DOUBT_S > DRIFT_M;
    return this.height < TAKE_OFF_HEIGHT_M / 3 && !(motion.speed > paces.walking) && !hasMoved;
  }

  private hasLanded({ overPad, hoverExpected, landingExpected, armed }: FlightClues): boolean {
    const { motion, motors, vehicle } = this;
    const running = motors.running(this.time);
    if (running || !this.isSlow) return false;
    // A median would hide a climb that has only just begun.
    if (running === undefined && this.time - this.tookOffAt < motors.tellingS) return false;
    const restsFor = (seconds: number, speed?: number): boolean =>
      motion.isStill(seconds, speed) &&
      motion.isStill(PAUSE_S, speed) &&
      motors.chargeHeld(seconds);
    if (Number.isNaN(this.altitude) && overPad) {
      return restsFor(motors.tellingS + vehicle.altitude / vehicle.airframe.descentSpeed);
    }
    // Under a layer that an altitude may drift by, only its route and its motors tell where it is.
    const isLowLayer = vehicle.altitude <= DRIFT_M;
    if (running === false && (isLowLayer || this.low)) return motion.isStill(PAUSE_S);
    // A percentage from voltage may hold or rise in a hover, so it cannot overrule the route.
    if (hoverExpected) return false;
    if (isLowLayer ? landingExpected : this.low)
      return restsFor(motors.tellingS, this.paces.walking);
    // It may be down on higher ground. A percentage that never falls says nothing of that.
    return !armed && motors.chargeFalls && restsFor(3 * motors.tellingS);
  }

  /** A full pack cannot have been far, so a pause is enough to tell. */
  private isAtRest(): boolean {
    const { motion, motors } = this;
    const hasClimbed = this.altitude - this.groundAltitude > TAKE_OFF_HEIGHT_M;
    if (motors.running(this.time) || hasClimbed) return false;
    if (motors.charge >= FULL_CHARGE && motion.isStill(PAUSE_S)) return true;
    return motion.isStill(motors.tellingS) && motors.chargeHeld(motors.tellingS);
  }

  private takeOff(): void {
    const unseenClimb = !this.seenParked && this.isFast;
    if (!(this.altitude - this.groundAltitude > DRIFT_M)) {
      if (unseenClimb) this.takeAltitudeAs(true);
      // What flies off without a climb was hovering.
      else if (this.isFast) this.groundAltitude = this.lowerGround ?? this.groundAltitude;
    }
    this.lowerGround = undefined;
    [this.airborne, this.tookOffAt] = [true, this.time];
    this.measureHeight();
  }

  /** A vehicle that sets out on a route has climbed to its layer. */
  private correctGround({ launchExpected }: FlightClues): void {
    const isShort = this.height < this.vehicle.altitude - TAKE_OFF_HEIGHT_M - 2 * this.noise;
    if (launchExpected && isShort) this.takeAltitudeAs(true);
    this.guessesGround = false;
    this.measureHeight();
  }

  private land(): void {
    this.guessesGround = false;
    if (this.airborne && this.height > DRIFT_M) this.lowerGround = this.groundAltitude;
    if (!this.neverLeft() || !this.seenParked) {
      this.groundAltitude = this.motion.altitude.median(PAUSE_S);
    }
    [this.airborne, this.seenParked, this.height, this.tookOffAt] = [false, true, 0, -Infinity];
  }

  private takeAltitudeAs(atLayer: boolean): void {
    this.guessesGround = !atLayer;
    this.groundAltitude = this.altitude - (atLayer ? this.vehicle.altitude : 0);
  }

  private measureHeight(): void {
    const height = this.altitude - this.groundAltitude;
    if (!this.airborne) this.height = 0;
    else this.height = Number.isNaN(height) ? this.vehicle.altitude : Math.max(0, height);
  }

  private followDrift(seconds: number): void {
    const error = this.altitude - this.groundAltitude;
    if (Number.isNaN(error)) return;
    const most = DRIFT_M_S * seconds;
    this.groundAltitude += Math.min(most, Math.max(-most, error));
    this.measureNoise(error, seconds);
  }

  private measureNoise(error: number, seconds: number): void {
    if (Number.isNaN(error)) return;
    const squared = Math.min(error ** 2, TAKE_OFF_HEIGHT_M ** 2);
    this.noiseSquared += weightAfter(seconds, NOISE_MEMORY_S) * (squared - this.noiseSquared);
  }
}
