// One simulated vehicle that flies as far as an estimator lets it, with no planner in between.
import type { Wind } from '../../src/energy/airframe';
import { FlightModel, total } from '../../src/energy/flight-model';
import { type EastNorth, minus, span, towards } from '../../src/geo/geodesic';
import { BatteryMonitor } from '../../src/sim/aircraft/battery-monitor';
import type { Body } from '../../src/sim/aircraft/body';
import { Drone } from '../../src/sim/aircraft/drone';
import { Random } from '../../src/sim/random';
import { sum, ZERO } from '../../src/sim/aircraft/vectors';
import { Gusts } from '../../src/sim/weather';
import type { BatteryEstimator } from '../../src/vehicle/battery/estimator';
import { interpret, type Reading } from '../../src/vehicle/battery/reading';
import { PowerMeter } from '../../src/vehicle/power-meter';
import type { Conditions } from './conditions';

const STEP_S = 0.5;
/** Beside its margin, it turns home with this much to spare, and this share of the usable charge. */
const CUSHION = { least: 0.01, share: 0.05 };
/** A take-off is seen at this height, and without a current a landing is seen this late. */
const [SEEN_FLYING_M, SEEN_LANDED_S] = [5, 20];
/** What it loses by turning round, and by stopping at home. */
const TURN_S = 10;
const ARRIVAL_M = 1;

export interface Outcome {
  reserve: number;
  /** The true charge at the last landing, less the reserve. */
  spare: number;
  /** Of the estimated charge in flight, the furthest from the truth. */
  worstError: number;
  /** The furthest that the drain was from 1, and how often it changed. */
  worstDrain: number;
  drainChanges: number;
  highestProvenDrain: number;
}

export class Flight {
  estimator: BatteryEstimator;
  time = 0;
  readonly body: Body;
  private readonly drone: Drone;
  private readonly monitor: BatteryMonitor;
  private readonly random: Random;
  private readonly gusts: Gusts;
  private meter: PowerMeter;
  private seenFlying = false;
  private fixError = { place: ZERO, height: 0 };
  /** What the model says was used since the estimator last heard anything. */
  private unheardUse = 0;
  private wasSilent = false;
  private readonly seen = { worstError: 0, worstDrain: 0, drainChanges: 0, highestProvenDrain: 0 };

  constructor(
    private readonly conditions: Conditions,
    private readonly Estimator: typeof BatteryEstimator,
    private readonly onReading?: (flight: Flight) => void,
  ) {
    const { vehicle, extraDraw, pack, noise, gusts, seed } = conditions;
    this.random = new Random(seed);
    this.drone = new Drone(vehicle, extraDraw, pack.health);
    this.body = this.drone.body;
    this.monitor = new BatteryMonitor(this.drone, pack, noise, this.random.fork());
    this.gusts = new Gusts(gusts, this.random.fork());
    this.meter = new PowerMeter(vehicle.airframe, false);
    this.estimator = new Estimator(vehicle.airframe);
  }

  fly(): Outcome {
    const { vehicle, mishap } = this.conditions;
    const route = this.random.fork();
    this.stand(10);
    if (mishap === 'reboot' || mishap === 'swap') {
      this.sortie(route.fork(), route.between(vehicle.reserve + 0.2, vehicle.battery - 0.1));
      this.stand(60);
      this.time += 20;
      if (mishap === 'reboot') this.monitor.reboot();
      else {
        this.body.charge = 1;
        this.monitor.changePack();
      }
      this.stand(20);
    }
    this.sortie(route, vehicle.reserve);
    return { ...this.seen, reserve: vehicle.reserve, spare: this.body.charge - vehicle.reserve };
  }

  /** Flies from place to place until it must turn home to land with `reserve`. */
  private sortie(route: Random, reserve: number): void {
    const { body } = this;
    const { vehicle, fieldM, longestDwell } = this.conditions;
    const { altitude } = vehicle;
    const goesOn = (): boolean =>
      this.spareAtHome() > reserve + this.cushion(reserve) && body.charge > 0;
    if (!goesOn()) return;
    while (body.height < altitude) this.step(ZERO, altitude);
    while (goesOn()) {
      const place = towards(route.between(0, 360), fieldM * Math.sqrt(route.between(0.1, 1)));
      while (span(place, body.place) > ARRIVAL_M && goesOn()) this.step(place, altitude);
      const leavesAt = this.time + route.between(0, longestDwell);
      while (this.time < leavesAt && goesOn()) this.step(place, altitude);
    }
    while (span(ZERO, body.place) > ARRIVAL_M && body.charge > 0) this.step(ZERO, altitude);
    while (body.height > 0 && body.charge > 0) this.step(ZERO, 0);
    body.stop();
    if (!this.conditions.pack.reportsCurrent) this.wait(SEEN_LANDED_S);
    this.seenFlying = false;
  }

  private cushion(reserve: number): number {
    const { charge, drainError = 0 } = this.estimator;
    const share = Math.max(CUSHION.share, this.conditions.cushionErrors * drainError);
    return CUSHION.least + share * Math.max(0, charge - reserve);
  }

  /** The charge that it is expected to land with, if it turns home now. */
  private spareAtHome(): number {
    const { airframe, margin, altitude } = this.conditions.vehicle;
    const model = new FlightModel(airframe, this.wind);
    const way = total(
      model.leg(minus(ZERO, this.body.place)),
      model.descent(altitude),
      model.hover(TURN_S),
    );
    const { charge, drain } = this.estimator;
    return charge - drain * (this.unheardUse + ((1 + margin) * way.energyWh) / airframe.capacityWh);
  }

  private get wind(): Wind {
    const { wind, windChange } = this.conditions;
    const share = Math.min(1, Math.max(0, (this.time - windChange.at) / windChange.over));
    return sum(wind, minus(windChange.wind, wind), share);
  }

  private stand(seconds: number): void {
    this.meter.reset();
    this.wait(seconds);
  }

  private wait(seconds: number): void {
    for (const end = this.time + seconds; this.time < end;) this.report();
  }

  private step(place: EastNorth, height: number): void {
    const speed = this.conditions.vehicle.airframe.cruiseSpeed;
    this.body.fly({ place, height, speed }, sum(this.wind, this.gusts.after(STEP_S)), STEP_S);
    this.seenFlying ||= this.body.height > SEEN_FLYING_M;
    this.report();
  }

  private report(): void {
    const { vehicle, silence } = this.conditions;
    const { airframe } = vehicle;
    const useOf = (watts: number): number => (watts * STEP_S) / 3600 / airframe.capacityWh;
    this.time += STEP_S;
    const reading = interpret(vehicle, this.monitor.read(STEP_S)) as Reading;
    this.estimator.spend(useOf(this.meter.watts));
    if (this.time > silence.at && this.time < silence.at + silence.seconds) {
      // It keeps to a route that was priced by the model.
      this.unheardUse += useOf(this.body.watts / (1 + this.conditions.extraDraw));
      this.wasSilent = true;
      return;
    }
    if (this.wasSilent) this.regainContact();
    if (this.seenFlying) this.meter.fly(this.fix(), this.wind);
    const { drain } = this.estimator;
    this.estimator.hear(reading, this.time, this.seenFlying);
    this.note(drain);
  }

  private regainContact(): void {
    const { vehicle, mishap, silence } = this.conditions;
    const { airframe } = vehicle;
    [this.wasSilent, this.unheardUse, this.meter] = [false, 0, new PowerMeter(airframe, false)];
    if (mishap === 'started in flight') this.estimator = new this.Estimator(airframe);
    if (mishap !== 'restart') return;
    const stored = this.estimator.stored();
    this.estimator = new this.Estimator(
      airframe,
      JSON.parse(JSON.stringify(stored)) as typeof stored,
    );
    this.estimator.spend((airframe.hoverPower * silence.seconds) / 3600 / airframe.capacityWh);
  }

  private fix(): Parameters<PowerMeter['fly']>[0] {
    const { random, body, time } = this;
    const { place, height } = this.fixError;
    this.fixError = {
      place: sum({ east: random.normal(0.3), north: random.normal(0.3) }, place, 0.9),
      height: 0.9 * height + random.normal(0.5),
    };
    const position = this.drone.frame.toGlobal(sum(body.place, place));
    return { position, height: body.height + height, time };
  }

  private note(drainBefore: number): void {
    const { seen } = this;
    // Releases before `provenDrain` raised their alarm by `drain`.
    const { charge, drain, provenDrain = drain } = this.estimator;
    const error = this.body.height > 0 ? charge - this.body.charge : 0;
    if (Math.abs(error) > Math.abs(seen.worstError)) seen.worstError = error;
    if (drain !== drainBefore) seen.drainChanges++;
    seen.worstDrain = Math.max(seen.worstDrain, Math.abs(drain - 1));
    seen.highestProvenDrain = Math.max(seen.highestProvenDrain, provenDrain);
    this.onReading?.(this);
  }
}
