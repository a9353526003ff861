import { drained, type Wind } from '../energy/airframe';
import type { Airspace } from '../geo/fence/airspace';
import type { BatteryEvent, FixEvent } from '../mission/events';
import type { Vehicle } from '../mission/model';
import type { PlanningState } from '../routing/planning-state';
import type { StoredVehicle } from '../state/store';
import { BatteryEstimator, type Situation } from './battery-estimator';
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
export class Telemetry {
  readonly battery: BatteryEstimator;
  readonly locator: Locator;
  /** A reading above 1 on a `fraction` vehicle. From then on, none of its readings mean anything. */
  overScale?: number;
  private readonly meter: PowerMeter;
  private readonly batteryChannel = new Channel();
  private readonly fixChannel = new Channel();
  private meteredAt = 0;

  constructor(
    readonly vehicle: Vehicle,
    readonly timeout: number,
    stored?: StoredVehicle,
  ) {
    this.battery = new BatteryEstimator(stored?.battery);
    this.locator = new Locator(vehicle, stored?.whereabouts);
    this.meter = new PowerMeter(vehicle.airframe);
  }

  /** A vehicle that has a home, and has never sent a fix of any kind, is taken to stand there. */
  get assumedHome(): boolean {
    return this.fixChannel.usable === undefined && !this.locator.position && !!this.locator.home;
  }

  /** The topics that have gone stale. */
  silent(time: number): string[] {
    const stale = (channel: Channel): boolean => time - channel.usableAt > this.timeout;
    const fixStale = stale(this.fixChannel) && !this.assumedHome;
    return [
      ...(stale(this.batteryChannel) ? ['battery reading'] : []),
      ...(fixStale ? ['fix'] : []),
    ];
  }

  contact(time: number): Contact {
    if (this.overScale !== undefined || this.silent(time).length > 0) return 'lost';
    return this.batteryChannel.usable && (this.fixChannel.usable || this.assumedHome)
      ? 'good'
      : 'doubtful';
  }

  hearBattery(event: BatteryEvent, time: number): void {
    const reading = interpret(this.vehicle, event);
    if (reading === 'other_pack' || this.overScale !== undefined) return;
    if (reading === 'over_scale') this.overScale = event.percentage;
    this.meterUntil(time);
    const usable = typeof reading === 'object' && this.battery.hear(reading, this.situation(time));
    this.batteryChannel.hear(usable, time);
  }

  /** Says whether the fix could be used. */
  hearFix(event: FixEvent, time: number, wind: Wind): boolean {
    this.meterUntil(time);
    this.fixChannel.hear(isUsable(event), time);
    if (!this.fixChannel.usable) return false;
    this.locator.hear(event, time);
    const { position, height, airborne } = this.locator;
    if (airborne && position) this.meter.fly({ position, height, time }, wind);
    else this.meter.land();
    return true;
  }

  /** As last heard, with the drain that it has shown. Nothing while its home is unknown. */
  planningState(wind: Wind, airspace?: Airspace): PlanningState | undefined {
    const { home, position, airborne, height } = this.locator;
    if (!home) return undefined;
    const { charge, drain } = this.battery;
    const vehicle = { ...this.vehicle, airframe: drained(this.vehicle.airframe, drain) };
    return { vehicle, home, position: position ?? home, airborne, height, charge, wind, airspace };
  }

  private located(time: number): boolean {
    return this.fixChannel.usable !== undefined && time - this.fixChannel.usableAt <= this.timeout;
  }

  private situation(time: number): Situation {
    if (!this.locator.airborne) return 'grounded';
    if (!this.located(time)) return 'unknown';
    return this.locator.low ? 'grounded' : 'flying';
  }

  private meterUntil(time: number): void {
    const hours = (time - this.meteredAt) / 3600;
    this.meteredAt = time;
    if (this.locator.airborne && !this.located(time)) this.battery.loseTrack();
    else this.battery.spend((this.meter.watts * hours) / this.vehicle.airframe.capacityWh);
  }
}
