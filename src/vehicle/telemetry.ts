import { drained, type Wind } from '../energy/airframe';
import { windMargin } from '../energy/flight-model';
import type { Airspace } from '../geo/fence/airspace';
import type { AutopilotEvent, BatteryEvent, FixEvent } from '../mission/events';
import type { Vehicle } from '../mission/model';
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
import { Pace, type Shown } from './pace/pace';
import { WindGauge } from './pace/wind-gauge';
import { PowerMeter } from './power-meter';
import { Setup } from './setup';

/** An autopilot names its mode once a second, so it may do so this long after its fixes are back. */
const MODE_DUE_S = 2;
/**
 * A link that has come back from a silence of up to `longest` timeouts is expected to do so again
 * for `keptS`, from one that is up to `patience` times as long.
 */
const FADES = { longest: 3, patience: 1.5, keptS: 300 };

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

/** A pad on a shore may seem to lie this far under the water. */
const SHORE_DEPTH_M = 10;

/** All that a vehicle's messages say about it. Times count from the dispatcher's start. */
export class Telemetry {
  readonly autopilot: AutopilotReport;
  readonly battery: BatteryEstimator;
  readonly locator: Locator;
  readonly motors: MotorSigns;
  readonly scale = new ScaleCheck();
  readonly pace: Pace;
  readonly setup: Setup;
  readonly gauge = new WindGauge();
  /** When its fixes began, or came back after a silence. */
  locatedSince = -Infinity;
  /** Why the terrain at its home is of no use, if it is not. */
  homeGroundFault?: 'unknown, or too steep' | 'below the sea';
  private readonly meter: PowerMeter;
  private readonly launchHeight = new LaunchHeight();
  private readonly batteryChannel = new Channel();
  private readonly fixChannel = new Channel();
  private otherPackAt = -Infinity;
  private meteredAt = 0;
  /** Whether it had one to launch for, at its last fix. */
  private hasRoute = true;
  private homeElevation = NaN;
  private fade = { seconds: 0, at: -Infinity };
  private learned?: {
    drain: number;
    wind: Wind;
    set: Vehicle;
    topAirspeed: number;
    figures: Shown;
    vehicle: Vehicle;
  };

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
    this.pace = new Pace(vehicle.airframe);
    this.setup = new Setup(vehicle);
    this.measureLaunchHeight();
  }

  get airborne(): boolean {
    return this.locator.flight.airborne;
  }

  /** With terrain: the elevation from which its altitudes count. */
  get launchElevation(): number | undefined {
    const elevation = this.homeElevation + this.launchHeight.metres;
    return Number.isNaN(elevation) ? undefined : elevation;
  }

  /** A vehicle that has a home, and has never sent a fix of any kind, is taken to stand there. */
  get assumedHome(): boolean {
    const { fixChannel, locator, vehicle } = this;
    // An autopilot on a link is sure to send one.
    return fixChannel.usable === undefined && !locator.position && !!locator.home && !vehicle.link;
  }

  /** Whether its last reading or fix said "unknown". */
  get doubtful(): boolean {
    return !this.batteryChannel.usable || !(this.fixChannel.usable || this.assumedHome);
  }

  /** The topics that have gone stale. */
  silent(time: number, timeout = this.timeout): ('battery' | 'fix')[] {
    const stale = (channel: Channel): boolean => channel.age(time) > timeout;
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

  /** `fading` is a silence of a kind that it has lately come back from. */
  contact(time: number): 'none' | 'good' | 'fading' | 'lost' {
    const { fade, timeout, batteryChannel, fixChannel } = this;
    const isSilent = Math.max(batteryChannel.age(time), fixChannel.age(time)) > timeout;
    if ((isSilent && this.silent(time).length > 0) || this.awaitsMode(time)) {
      const patienceS = time - fade.at < FADES.keptS ? FADES.patience * fade.seconds : 0;
      return patienceS > timeout && this.silent(time, patienceS).length === 0 ? 'fading' : 'lost';
    }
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
    this.setup.hearKind(this.autopilot.kind);
    const [{ airborne }, wasAirborne] = [this.autopilot, this.airborne];
    if (airborne !== undefined && this.locator.position) this.locator.flight.believe(airborne);
    if (this.airborne !== wasAirborne) this.measureLaunchHeight();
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
    this.setup.hearVoltage(reading.voltage);
    this.battery.hear(reading, time, this.airborne, this.autopilot.says.armed ?? this.hasRoute);
  }

  /** Says whether the fix could be used. */
  hearFix(event: FixEvent, time: number, wind: Wind, expected: Expectations): boolean {
    const { autopilot, locator, fixChannel, airborne: wasAirborne } = this;
    this.meterUntil(time);
    autopilot.expire(time);
    this.hasRoute = expected.launchExpected;
    const clues = { airborne: autopilot.airborne, armed: autopilot.says.armed, ...expected };
    const fault =
      fixFault(event) ?? (locator.hear(event, time, clues) ? undefined : 'its fixes jump about');
    if (!fault && time - fixChannel.usableAt > this.timeout) this.endSilence(time);
    fixChannel.hear(time, fault);
    if (fault) return false;
    const { position, flight } = locator;
    if (!flight.airborne || !wasAirborne) this.measureLaunchHeight();
    if (locator.jumped || this.locatedSince === time) this.meter.reset();
    const height = flight.height + locator.groundRise;
    if (flight.airborne && position)
      this.meter.fly({ position, height, time }, wind, this.pace.figures);
    else this.meter.reset();
    return true;
  }

  /** As last heard, with the figures that it has shown. Nothing while its home is unknown. */
  planningState(wind: Wind, airspace?: Airspace): PlanningState | undefined {
    const { home, position, flight, groundRise, stoodAt, launchSite } = this.locator;
    if (!home) return undefined;
    const { launchElevation, launchHeight } = this;
    // A home without terrain has nothing to count altitudes from.
    const ground = launchElevation === undefined ? undefined : this.ground;
    return {
      vehicle: this.asShown(wind),
      home,
      position: position ?? home,
      airborne: flight.airborne,
      height: ground ? flight.height + groundRise - launchHeight.metres : flight.height,
      charge: this.battery.charge,
      wind,
      airspace,
      ownFence: this.setup.fenceAbout(stoodAt ?? launchSite ?? home),
      ground,
      homeElevation: launchElevation,
      takesLegSpeeds: this.vehicle.upload !== undefined,
      // The dispatcher fills these in. One shape for all states keeps the code that reads them fast.
      spareS: NaN,
      settleS: NaN,
      nowS: NaN,
      endBy: undefined,
      launching: false,
    };
  }

  /** The same object, until one of its figures changes. */
  private asShown(wind: Wind): Vehicle {
    const [{ learned }, { topAirspeed }] = [this, this.gauge];
    const [{ drain }, { figures }, { vehicle: set }] = [this.battery, this.pace, this.setup];
    const stands = learned?.drain === drain && learned.wind === wind && learned.set === set;
    if (stands && learned.figures === figures && learned.topAirspeed === topAirspeed)
      return learned.vehicle;
    const maxAirspeed = Math.min(set.airframe.maxAirspeed, topAirspeed);
    const airframe = drained(Object.assign({}, set.airframe, figures, { maxAirspeed }), drain);
    const margin = set.margin + windMargin(airframe, wind);
    this.learned = {
      drain,
      wind,
      set,
      topAirspeed,
      figures,
      vehicle: { ...set, airframe, margin },
    };
    return this.learned.vehicle;
  }

  private measureLaunchHeight(): void {
    const { ground, vehicle } = this;
    const { home, launchSite } = this.locator;
    if (!ground || !home) return;
    if (Number.isNaN(this.homeElevation)) {
      this.homeElevation = vehicle.homeElevation ?? ground.terrain.elevationAt(home);
      // The level of the water was settled by the homes that the mission file gives.
      const isSunk = !vehicle.home && (ground.terrain.doubtfulDepthAt?.(home) ?? 0) > SHORE_DEPTH_M;
      if (isSunk && vehicle.homeElevation === undefined) this.homeGroundFault = 'below the sea';
      else if (ground.faultAt(home)) this.homeGroundFault = 'unknown, or too steep';
    }
    if (launchSite) this.launchHeight.measure(ground.terrain, home, launchSite, this.airborne);
  }

  private endSilence(time: number): void {
    const [{ fade, timeout }, seconds] = [this, time - this.fixChannel.usableAt];
    this.locatedSince = time;
    if (seconds > FADES.longest * timeout) return;
    const longest = time - fade.at < FADES.keptS ? Math.max(fade.seconds, seconds) : seconds;
    this.fade = { seconds: longest, at: time };
  }

  private meterUntil(time: number): void {
    const perWatt = (time - this.meteredAt) / 3600 / this.vehicle.airframe.capacityWh;
    this.meteredAt = time;
    this.battery.spend(this.meter.watts * perWatt, this.meter.unpricedWatts * perWatt);
  }
}
