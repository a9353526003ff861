import { drained, type Wind } from '../energy/airframe';
import type { Airspace } from '../geo/fence/airspace';
import type { BatteryEvent, FixEvent } from '../mission/events';
import type { Vehicle } from '../mission/model';
import type { Departure } from '../routing/departure';
import type { StoredVehicle } from '../state/store';
import { Gauge, type Situation } from './gauge';
import { isUsable, Locator } from './locator';
import { PowerMeter } from './power-meter';
import { interpret } from './reading';

/**
 * How far telemetry can be relied on. `doubtful` is before it has been heard, and after a message
 * that says "unknown"; that turns to `lost` when the timeout has passed.
 */
export type Contact = 'good' | 'doubtful' | 'lost';

/** One topic's freshness. Data is aged by when it arrived, as stamps are often unset or skewed. */
class Channel {
  usableAt = 0;
  /** Whether the last message was usable, if there has been one. */
  usable?: boolean;

  hear(usable: boolean, time: number): void {
    this.usable = usable;
    if (usable) this.usableAt = time;
  }
}

/** All that a vehicle's telemetry says about it. Times count from the dispatcher's start. */
export class Tracker {
  readonly gauge: Gauge;
  readonly locator: Locator;
  /** A reading above 1 on a `fraction` vehicle. From then on, none of its readings mean anything. */
  overScale?: number;
  private readonly meter: PowerMeter;
  private readonly battery = new Channel();
  private readonly fix = new Channel();
  private meteredAt = 0;

  constructor(
    readonly vehicle: Vehicle,
    readonly timeout: number,
    stored?: StoredVehicle,
  ) {
    this.gauge = new Gauge(stored?.battery);
    this.locator = new Locator(vehicle, stored?.whereabouts);
    this.meter = new PowerMeter(vehicle.airframe);
  }

  /** A vehicle that has a home, and has never sent a fix of any kind, is taken to stand there. */
  get assumedHome(): boolean {
    return this.fix.usable === undefined && !this.locator.position && !!this.locator.home;
  }

  /** The topics that have gone stale. */
  silent(time: number): string[] {
    const stale = (channel: Channel): boolean => time - channel.usableAt > this.timeout;
    const fixStale = stale(this.fix) && !this.assumedHome;
    return [...(stale(this.battery) ? ['battery reading'] : []), ...(fixStale ? ['fix'] : [])];
  }

  contact(time: number): Contact {
    if (this.overScale !== undefined || this.silent(time).length > 0) return 'lost';
    return this.battery.usable && (this.fix.usable || this.assumedHome) ? 'good' : 'doubtful';
  }

  hearBattery(event: BatteryEvent, time: number): void {
    const reading = interpret(this.vehicle, event);
    if (reading === 'other_pack' || this.overScale !== undefined) return;
    if (reading === 'over_scale') this.overScale = event.percentage;
    this.meterUntil(time);
    const usable = typeof reading === 'object' && this.gauge.hear(reading, this.situation(time));
    this.battery.hear(usable, time);
  }

  /** Says whether the fix could be used. */
  hearFix(event: FixEvent, time: number, wind: Wind): boolean {
    this.meterUntil(time);
    this.fix.hear(isUsable(event), time);
    if (!this.fix.usable) return false;
    this.locator.hear(event, time);
    const { position, height, airborne } = this.locator;
    if (airborne && position) this.meter.fly({ position, height, time }, wind);
    else this.meter.land();
    return true;
  }

  /** As last heard, with the drain that it has shown. Nothing while its home is unknown. */
  departure(wind: Wind, airspace?: Airspace): Departure | undefined {
    const { home, position, airborne, height } = this.locator;
    if (!home) return undefined;
    const { charge, drain } = this.gauge;
    const vehicle = { ...this.vehicle, airframe: drained(this.vehicle.airframe, drain) };
    return { vehicle, home, position: position ?? home, airborne, height, charge, wind, airspace };
  }

  private located(time: number): boolean {
    return this.fix.usable !== undefined && time - this.fix.usableAt <= this.timeout;
  }

  private situation(time: number): Situation {
    if (!this.locator.airborne) return 'grounded';
    if (!this.located(time)) return 'unknown';
    return this.locator.low ? 'grounded' : 'flying';
  }

  private meterUntil(time: number): void {
    const hours = (time - this.meteredAt) / 3600;
    this.meteredAt = time;
    if (this.locator.airborne && !this.located(time)) this.gauge.loseTrack();
    else this.gauge.spend((this.meter.watts * hours) / this.vehicle.airframe.capacityWh);
  }
}
