import type { Wind } from '../energy/airframe';
import { magnitude } from '../geo/geodesic';
import type { MissionEvent } from '../mission/events';
import { type Mission, totalReward, type Vehicle } from '../mission/model';
import type { BatterySwap } from '../mission/scenario';
import { Drone, type Orders } from './drone';
import { Field } from './field';
import { Link } from './link';
import { Random } from './random';
import type { FlightReport, VehicleReport } from './report';
import { lastCue, type Script, scriptOf } from './script';
import { Sensors } from './sensors';
import { sum } from './vectors';
import { weather } from './weather';

const PHYSICS_STEP_S = 0.1;
const TELEMETRY_PERIOD_S = 0.5;
/** How long a fleet on the ground waits for work before the mission is over. */
const PATIENCE_S = 30;
/** How long after the script's last cue a run is cut off. */
const LONGEST_RUN_S = 24 * 3600;
/** A vehicle that comes down further than this from its home did not get home. */
const HOME_RADIUS_M = 25;

interface Member {
  drone: Drone;
  link: Link;
  sensors: Sensors;
  extraDrain: number;
  /** Those still to come, in order. */
  swaps: BatterySwap[];
  groundedAt: number;
}

/** The world of a mission: its vehicles, its wind and the targets that turn up. Knows no ROS. */
export class SimulatedFleet {
  /** Seconds since the mission began. */
  time = 0;
  private readonly script: Script;
  private readonly random: Random;
  private readonly members: Member[];
  private readonly field: Field;
  private readonly windAt: (time: number) => Wind;
  private readonly lastCue: number;
  private reportedAt = -Infinity;
  private activeAt = 0;

  constructor({ simulation, vehicles, targets, wind, planner }: Mission) {
    this.script = scriptOf(simulation);
    this.lastCue = lastCue(this.script);
    this.random = new Random(this.script.seed);
    this.members = vehicles.map((vehicle) => this.enlist(vehicle));
    this.windAt = weather(wind, this.script.windChanges);
    this.field = new Field(planner.visitRadius);
    this.field.announce(targets);
  }

  /** Whether the script has run out, and the fleet has been on the ground for a while. */
  get finished(): boolean {
    return this.time > Math.max(this.lastCue, this.activeAt) + PATIENCE_S || this.timedOut;
  }

  private get timedOut(): boolean {
    return this.time > this.lastCue + LONGEST_RUN_S;
  }

  follow(vehicle: string, route: Orders): void {
    this.members.find(({ drone }) => drone.vehicle.name === vehicle)?.link.send(route);
  }

  /** Lets time pass, and returns what the vehicles and the detectors sent meanwhile. */
  step(seconds: number): MissionEvent[] {
    const events: MissionEvent[] = [];
    const [start, steps] = [this.time, Math.ceil(seconds / PHYSICS_STEP_S)];
    for (let step = 1; step <= steps; step++) {
      this.time = start + (seconds * step) / steps;
      const wind = this.windAt(this.time);
      for (const member of this.members) this.advance(member, seconds / steps, wind, events);
    }
    const { lateTargets } = this.script;
    while (lateTargets[0]?.at <= this.time) {
      const [{ targets }] = lateTargets.splice(0, 1);
      this.field.announce(targets);
      events.push({ type: 'targets', targets });
    }
    if (this.time - this.reportedAt >= TELEMETRY_PERIOD_S - 1e-6) events.push(...this.telemetry());
    return events;
  }

  report(): FlightReport {
    const vehicles = this.members.map((member) => this.reportOf(member));
    return {
      seed: this.script.seed,
      seconds: this.time,
      timedOut: this.timedOut,
      reward: vehicles.reduce((total, { reward }) => total + reward, 0),
      rewardOffered: totalReward([...this.field.targets.values()]),
      vehicles,
      revisits: [...this.field.revisits],
    };
  }

  private enlist(vehicle: Vehicle): Member {
    const { script } = this;
    const own = (cue: { vehicle: string }): boolean => cue.vehicle === vehicle.name;
    const random = this.random.fork();
    const drain = new Map(Object.entries(script.extraDrain)).get(vehicle.name) ?? 0;
    const extraDrain = typeof drain === 'number' ? drain : random.between(...drain);
    const drone = new Drone(vehicle, extraDrain);
    return {
      drone,
      link: new Link(drone, script.lostLinks.filter(own), script.failsafeDelay),
      sensors: new Sensors(drone, script.noise, random),
      extraDrain,
      swaps: script.batterySwaps.filter(own),
      groundedAt: 0,
    };
  }

  private advance(member: Member, seconds: number, wind: Wind, events: MissionEvent[]): void {
    const { drone, link } = member;
    link.update(this.time);
    if (!drone.airborne) return this.service(member);
    if (drone.stranded) return;
    this.activeAt = member.groundedAt = this.time;
    this.field.watch(drone, seconds, link.up);
    const completed = drone.step(seconds, wind, this.time);
    if (completed?.kind !== 'target') return;
    this.field.complete(drone, completed.targetId, this.time, link.up);
    if (!this.script.reportVisits || !link.up) return;
    events.push({ type: 'visited', vehicle: drone.vehicle.name, id: completed.targetId });
  }

  private service(member: Member): void {
    const swap = member.swaps.at(0);
    if (!swap) return;
    this.activeAt = this.time;
    if (this.time < Math.max(swap.at, member.groundedAt + swap.takes)) return;
    member.drone.body.charge = swap.battery;
    member.groundedAt = this.time;
    member.swaps.shift();
  }

  private telemetry(): MissionEvent[] {
    this.reportedAt = this.time;
    const events: MissionEvent[] = [];
    if (this.script.reportWind) {
      const deviation = this.script.noise.wind;
      const error = { east: this.random.normal(deviation), north: this.random.normal(deviation) };
      events.push({ type: 'wind', wind: sum(this.windAt(this.time), error) });
    }
    for (const { drone, link, sensors } of this.members) {
      if (link.up && !drone.stranded) events.push(sensors.fix(), sensors.battery());
    }
    return events;
  }

  private reportOf({ drone, link, extraDrain }: Member): VehicleReport {
    const { vehicle, body, landings } = drone;
    const own = [...this.field.collectors].flatMap(([id, collector]) =>
      collector === vehicle.name ? (this.field.targets.get(id) ?? []) : [],
    );
    const lowest = Math.min(body.charge, ...landings.map(({ charge }) => charge));
    return {
      name: vehicle.name,
      targets: own.map(({ id }) => id),
      reward: totalReward(own),
      distanceM: body.distanceM,
      flightSeconds: body.flightSeconds,
      landings: [...landings],
      landingCharge: Math.max(0, lowest),
      reserve: vehicle.reserve,
      stranded: drone.stranded || (!drone.airborne && magnitude(body.place) > HOME_RADIUS_M),
      revisions: link.revisions,
      extraDrain,
    };
  }
}
