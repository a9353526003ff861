import { metresBetween, type Position } from '../geo/geodesic';
import type { FixEvent } from '../mission/events';
import type { Vehicle } from '../mission/model';
import { rangeFault } from '../mission/target-rules';
import type { StoredVehicle } from '../state/store';

/** A vehicle first heard this near its home stands on the ground there. */
const AIRFIELD_RADIUS_M = 50;
const PAD_RADIUS_M = 15;
const TAKE_OFF_HEIGHT_M = 4;
const LANDING_HEIGHT_M = 1;
/** Altitudes drift in the course of a flight, so one that stays low and level has landed too. */
const LEVEL_FOR_S = 10;
const LEVEL_WITHIN_M = 3;
const GROUND_MEMORY = 0.05;

/** Receivers send 0, 0 before they have a fix. */
export function isUsable({ valid, latitude, longitude }: FixEvent): boolean {
  const fault = rangeFault('latitude', latitude) ?? rangeFault('longitude', longitude);
  return valid && !fault && (latitude !== 0 || longitude !== 0);
}

/** Works out from fixes where a vehicle is, and whether it is flying. */
export class Locator {
  home?: Position;
  /** Unknown until there has been a fix. */
  position?: Position;
  airborne: boolean;
  /** Metres above the ground at home. */
  height: number;
  /** Whether it is on, or over, its home or the place that it took off from. */
  overPad: boolean;
  private pad?: Position;
  private groundAltitude: number;
  private level?: { altitude: number; since: number };

  constructor(
    private readonly vehicle: Vehicle,
    stored?: StoredVehicle['whereabouts'],
  ) {
    this.home = vehicle.home ?? stored?.home;
    this.pad = stored?.pad;
    this.position = stored?.position;
    this.airborne = stored?.airborne ?? false;
    this.overPad = !this.airborne;
    this.height = this.airborne ? vehicle.altitude : 0;
    this.groundAltitude = stored?.groundAltitude ?? NaN;
  }

  stored(): StoredVehicle['whereabouts'] {
    const { home, pad, position, airborne, groundAltitude: ground } = this;
    return {
      home,
      pad,
      position,
      airborne,
      groundAltitude: Number.isNaN(ground) ? undefined : ground,
    };
  }

  /** Landed, or about to be seen to have. */
  get low(): boolean {
    return this.overPad && this.height < this.vehicle.altitude / 2;
  }

  hear(fix: FixEvent, time: number): void {
    const position = { latitude: fix.latitude, longitude: fix.longitude };
    const altitude = Number.isFinite(fix.altitude) ? fix.altitude : NaN;
    const fromHome = metresBetween(position, (this.home ??= position));
    if (!this.position && fromHome <= AIRFIELD_RADIUS_M) this.pad = position;
    this.position = position;
    const fromPad = this.pad ? metresBetween(position, this.pad) : Infinity;
    this.overPad = Math.min(fromHome, fromPad) <= PAD_RADIUS_M;
    if (Number.isNaN(this.groundAltitude)) {
      this.groundAltitude = altitude - (this.overPad && !this.airborne ? 0 : this.vehicle.altitude);
    }
    const height = altitude - this.groundAltitude;
    const levelFor = this.levelFor(altitude, time);
    if (!this.overPad) this.airborne = true;
    else if (!this.airborne) this.airborne = height > TAKE_OFF_HEIGHT_M;
    else if (this.hasLanded(height, levelFor)) {
      this.airborne = false;
      if (levelFor >= LEVEL_FOR_S) this.groundAltitude = altitude;
    }
    if (!this.airborne && !Number.isNaN(height)) {
      this.groundAltitude += GROUND_MEMORY * (altitude - this.groundAltitude);
    }
    if (!this.airborne) this.height = 0;
    else this.height = Number.isNaN(height) ? this.vehicle.altitude : Math.max(0, height);
  }

  private hasLanded(height: number, levelFor: number): boolean {
    if (height < LANDING_HEIGHT_M) return true;
    const { altitude, airframe } = this.vehicle;
    if (Number.isNaN(height)) return levelFor >= LEVEL_FOR_S + altitude / airframe.descentSpeed;
    return levelFor >= LEVEL_FOR_S && height < altitude / 2;
  }

  /** Seconds for which it has been over the pad at about one altitude. */
  private levelFor(altitude: number, time: number): number {
    if (!this.overPad || !this.level || Math.abs(altitude - this.level.altitude) > LEVEL_WITHIN_M) {
      this.level = { altitude, since: time };
    }
    return time - this.level.since;
  }
}
