import { drained, type Wind } from '../energy/airframe';
import { windMargin } from '../energy/flight-model';
import type { Airspace } from '../geo/fence/airspace';
import type { Position } from '../geo/geodesic';
import { airframeWith } from '../mission/autopilots';
import type { AutopilotEvent, BatteryEvent, FixEvent } from '../mission/events';
import type { Autopilot, Vehicle } from '../mission/model';
import type { PlanningState } from '../routing/planning-state';
import type { Ground } from '../routing/terrain/ground';
import type { StoredVehicle } from '../state/store';
import { AutopilotReport } from './autopilot-report';
import { BatteryEstimator } from './battery/estimator';
import { interpret } from './battery/reading';
import { ScaleCheck } from './battery/scale-check';
import { fixFault } from './fix-filter';
import type { Expectations } from './flight-detector';
import { LaunchHeight } from './launch-height';
import { Locator } from './locator';
import { MotorSigns } from './motor-signs';
import { PowerMeter } from './power-meter';

/** An autopilot names its mode once a second, so it may do so this long after its fixes are back. */
const MODE_DUE_S = 2;

/** One topic's freshness. Data is aged by when it arrived, as stamps are often unset or skewed. */
class Channel {
  heardAt = -Infinity;
  usableAt = -Infinity;
  /** Whether the last message was usable, if there has been one. */
  usable?: boolean;
  /** Why not. */
  fault?: string;

  hear(time: number, fault?: string): void {
    [this.usable, this.heardAt, this.fault] = [fault === undefined, time, fault];
    if (this.usable) this.usableAt = time;
  }

  /** Since the last usable message, or since the start. */
  age(time: number): number {
    return time - Math.max(0, this.usableAt);
  }
}

/** All that a vehicle's messages say about it. Times count from the dispatcher's start. */
export class Telemetry {
  readonly autopilot: AutopilotReport;
  readonly battery: BatteryEstimator;
  readonly locator: Locator;
  readonly scale = new ScaleCheck();
  /** When its fixes began, or came back after a silence. */
  locatedSince = -Infinity;
  private readonly motors: MotorSigns;
  private readonly meter: PowerMeter;
  private readonly launchHeight = new LaunchHeight();
  private readonly batteryChannel = new Channel();
  private readonly fixChannel = new Channel();
  private otherPackAt = -Infinity;
  private meteredAt = 0;
  private learned?: { drain: number; wind: Wind; kind?: Autopilot; vehicle: Vehicle };

  constructor(
    readonly vehicle: Vehicle,
    readonly timeout: number,
    stored?: StoredVehicle,
    private readonly ground?: Ground,
  ) {
    this.autopilot = new AutopilotReport(timeout);
    this.battery = new BatteryEstimator(vehicle.airframe, stored?.battery);
    this.motors = new MotorSigns(vehicle.airframe);
    this.locator = new Locator(vehicle, this.motors, stored?.whereabouts, ground?.terrain);
    this.meter = new PowerMeter(vehicle.airframe, this.airborne);
  }

  get airborne(): boolean {
    return this.locator.flight.airborne;
  }

  /** A vehicle that has a home, and has never sent a fix of any kind, is taken to stand there. */
  get assumedHome(): boolean {
    return this.fixChannel.usable === undefined && !this.locator.position && !!this.locator.home;
  }

  /** Whether its last reading or fix said "unknown". */
  get doubtful(): boolean {
    return !this.batteryChannel.usable || !(this.fixChannel.usable || this.assumedHome);
  }

  /** The topics that have gone stale. */
  silent(time: number): ('battery' | 'fix')[] {
    const stale = (channel: Channel): boolean => channel.age(time) > this.timeout;
    return [
      ...(stale(this.batteryChannel) ? (['battery'] as const) : []),
      ...(stale(this.fixChannel) && !this.assumedHome ? (['fix'] as const) : []),
    ];
  }

  /** What is wrong with the messages on a topic, if they still come. */
  faultOf(topic: 'battery' | 'fix', time: number): string | undefined {
    const { heardAt, fault } = topic === 'fix' ? this.fixChannel : this.batteryChannel;
    if (time - heardAt <= this.timeout) return fault;
    const otherPack = topic === 'battery' && time - this.otherPackAt <= this.timeout;
    return otherPack ? 'its readings are of another pack than battery_pack names' : undefined;
  }

  contact(time: number): 'none' | 'good' | 'lost' {
    if (this.silent(time).length > 0 || this.awaitsMode(time)) return 'lost';
    const located = this.fixChannel.usableAt >= 0 || this.assumedHome;
    return this.batteryChannel.usableAt >= 0 && located ? 'good' : 'none';
  }

  /** Whether anything at all still comes from it, so that an upload would arrive now. */
  linkIsUp(time: number): boolean {
    const heardAt = [this.batteryChannel, this.fixChannel, this.autopilot].map((c) => c.heardAt);
    return time - Math.max(...heardAt) < this.timeout / 2;
  }

  /** Whether it is back after a silence, and has yet to say who controls it. */
  awaitsMode(time: number): boolean {
    return this.autopilot.modeIsStale && time - this.locatedSince < MODE_DUE_S;
  }

  /** Counts a time for which the dispatcher was not running. */
  skip(seconds: number): void {
    this.meteredAt -= seconds;
  }

  hearAutopilot(event: AutopilotEvent, time: number): void {
    this.autopilot.expire(time);
    this.autopilot.hear(event, time);
    const { airborne } = this.autopilot;
    if (airborne !== undefined && this.locator.position) this.locator.flight.believe(airborne);
  }

  hearBattery(event: BatteryEvent, time: number): void {
    const reading = interpret(this.vehicle, event);
    if (reading === 'other_pack') return void (this.otherPackAt = time);
    if (reading === 'over_scale') this.scale.hearOverScale(event.percentage, time);
    if (typeof reading === 'string')
      return this.batteryChannel.hear(
        time,
        `its percentage is ${Number(Number(event.percentage).toPrecision(3))}${event.present === false ? ', of a pack that is not present' : ''}`,
      );
    this.scale.hearInRange(time, time - this.batteryChannel.heardAt > this.timeout);
    this.batteryChannel.hear(
      time,
      this.scale.overScale === undefined ? undefined : 'its scale is in doubt',
    );
    if (!this.batteryChannel.usable) return;
    this.meterUntil(time);
    this.motors.hear(reading, time);
    this.battery.hear(reading, time, this.airborne);
  }

  /** Says whether the fix could be used. */
  hearFix(event: FixEvent, time: number, wind: Wind, expected: Expectations): boolean {
    const { autopilot, locator, fixChannel } = this;
    this.meterUntil(time);
    autopilot.expire(time);
    const clues = { airborne: autopilot.airborne, ...expected };
    const fault =
      fixFault(event) ?? (locator.hear(event, time, clues) ? undefined : 'its fixes jump about');
    if (!fault && time - fixChannel.usableAt > this.timeout) this.locatedSince = time;
    fixChannel.hear(time, fault);
    if (fault) return false;
    const { position, flight } = locator;
    if (locator.jumped || this.locatedSince === time) this.meter.reset();
    if (flight.airborne && position)
      this.meter.fly({ position, height: flight.height + locator.groundRise, time }, wind);
    else this.meter.reset();
    return true;
  }

  /** As last heard, with the drain and the autopilot that it has shown. Nothing while its home is unknown. */
  planningState(wind: Wind, airspace?: Airspace, spareS = 0): PlanningState | undefined {
    const { home, position, flight } = this.locator;
    if (!home) return undefined;
    const { airborne, height } = flight;
    const { charge, drain } = this.battery;
    const kind = this.vehicle.upload && this.autopilot.kind;
    if (this.learned?.drain !== drain || this.learned.wind !== wind || this.learned.kind !== kind) {
      const airframe = drained(airframeWith(this.vehicle, kind), drain);
      const margin = this.vehicle.margin + windMargin(airframe, wind);
      this.learned = { drain, wind, kind, vehicle: { ...this.vehicle, airframe, margin } };
    }
    const { vehicle } = this.learned;
    const [launch, homeElevation] = this.launchOf(home);
    // A home without terrain has nothing to count altitudes from.
    const ground = Number.isNaN(homeElevation) ? undefined : this.ground;
    return {
      vehicle,
      home,
      position: position ?? home,
      airborne,
      height: ground ? height + this.locator.groundRise - launch : height,
      charge,
      wind,
      airspace,
      ground,
      homeElevation: ground && homeElevation,
      spareS,
    };
  }

  /** Where it launches: above its home, and above the sea. */
  private launchOf(home: Position): [number, number] {
    const { ground, locator, vehicle } = this;
    if (!ground) return [0, NaN];
    const launch = this.launchHeight.of(ground.terrain, home, locator.launchSite, this.airborne);
    return [launch, (vehicle.homeElevation ?? ground.terrain.elevationAt(home)) + launch];
  }

  private meterUntil(time: number): void {
    const hours = (time - this.meteredAt) / 3600;
    this.meteredAt = time;
    this.battery.spend((this.meter.watts * hours) / this.vehicle.airframe.capacityWh);
  }
}
