import type { Wind } from '../energy/airframe';
import { metresBetween, type Position } from '../geo/geodesic';
import type { Departure } from './departure';
import type { BatteryEvent, FixEvent } from './events';
import type { Vehicle } from './model';
import { fullReading } from './stacks';
import { rangeFault } from './target-rules';

/** A vehicle this near home, and not above it, is on its pad. */
const PAD_RADIUS_M = 25;
const AIRBORNE_HEIGHT_M = 2;

/** What a vehicle's telemetry says about it. */
export class Tracker {
  home?: Position;
  position?: Position;
  charge = NaN;
  airborne = false;
  private height = 0;
  private groundAltitude = NaN;

  constructor(readonly vehicle: Vehicle) {
    this.home = this.position = vehicle.home;
  }

  hearBattery({ percentage }: BatteryEvent): void {
    const charge = percentage / fullReading(this.vehicle);
    if (charge >= 0 && charge <= 1) this.charge = charge;
  }

  hearFix({ latitude, longitude, altitude, valid }: FixEvent): void {
    if (!valid || (rangeFault('latitude', latitude) ?? rangeFault('longitude', longitude))) return;
    this.position = { latitude, longitude };
    this.home ??= this.position;
    const atHome = metresBetween(this.position, this.home) <= PAD_RADIUS_M;
    if (atHome && !(altitude >= this.groundAltitude)) this.groundAltitude = altitude;
    const height = altitude - this.groundAltitude;
    this.airborne = !atHome || height > AIRBORNE_HEIGHT_M;
    if (!this.airborne) this.height = 0;
    else this.height = Number.isFinite(height) ? Math.max(0, height) : this.vehicle.altitude;
  }

  /** Nothing until its home and its charge are known. */
  departure(wind: Wind): Departure | undefined {
    const { vehicle, home, position, airborne, height, charge } = this;
    if (!home || !position || Number.isNaN(charge)) return undefined;
    return { vehicle, home, position, airborne, height, charge, wind };
  }
}
