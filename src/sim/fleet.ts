import type { Wind } from '../energy/airframe';
import type { MissionEvent } from '../mission/events';
import { type Mission, totalReward } from '../mission/model';
import type { FleetStatus } from '../mission/status';
import { fromStart } from '../mission/times';
import { airspaceOf } from '../routing/zones/airspace-of';
import { Aircraft } from './aircraft/aircraft';
import type { Orders } from './aircraft/drone';
import { Field } from './judges/field';
import type { Planner } from './links/link';
import { NearMisses } from './judges/near-misses';
import { Random } from './random';
import type { FlightReport } from './judges/report';
import { lastCue, type Script, scriptOf } from './script';
import { sum, ZERO } from './aircraft/vectors';
import { Gusts, weather } from './weather';

const PHYSICS_STEP_S = 0.1;
const TELEMETRY_PERIOD_S = 0.5;
/** How long a fleet on the ground waits before the mission is over: for work, or to be relieved of it. */
const PATIENCE_S = { idle: 60, withWork: 660 };
/** How long after the script's last cue a run is cut off. */
const LONGEST_RUN_S = 24 * 3600;

/** The world of a mission: its vehicles, its wind and the targets that turn up. Knows no ROS. */
export class SimulatedFleet {
  /** Seconds since the mission began. */
  time = 0;
  readonly aircraft: Aircraft[];
  readonly field: Field;
  /** The Unix time that its beginning counts as. */
  readonly startTime: number;
  private readonly endBy?: number;
  private readonly script: Script;
  private readonly random: Random;
  private readonly windAt: (time: number) => Wind;
  private readonly gusts: Gusts;
  private readonly nearMisses: NearMisses;
  private readonly lastCue: number;
  private gust = ZERO;
  private reportedAt?: number;
  private activeAt = 0;

  constructor(mission: Mission) {
    const { simulation, vehicles, targets, wind, planner } = mission;
    const script = (this.script = scriptOf(simulation));
    const airspace = airspaceOf(mission);
    this.startTime = mission.startTime ?? Date.now() / 1000;
    this.endBy = fromStart(mission.endBy, this.startTime);
    this.lastCue = lastCue(script, targets, this.startTime);
    this.random = new Random(script.seed);
    this.aircraft = vehicles.map(
      (one) => new Aircraft(one, script, this.random.fork(), mission, airspace),
    );
    this.nearMisses = new NearMisses(
      this.aircraft.map(({ drone }) => drone),
      planner,
    );
    this.windAt = weather(wind, script.windChanges);
    this.gusts = new Gusts(script.gusts, this.random.fork());
    this.field = new Field(planner.visitRadius, this.startTime, script.noise.position);
    this.field.announce(targets);
  }

  /** Whether the script has run out, and the fleet has been on the ground for a while. */
  get finished(): boolean {
    const withWork = this.aircraft.some(({ link }) => link.status?.targetsLeft);
    const patience = withWork ? PATIENCE_S.withWork : PATIENCE_S.idle;
    return this.time > Math.max(this.lastCue, this.activeAt) + patience || this.timedOut;
  }

  private get timedOut(): boolean {
    return this.time > this.lastCue + LONGEST_RUN_S;
  }

  follow(vehicle: string, route: Orders, revision = 0): void {
    this.aircraft.find(({ drone }) => drone.vehicle.name === vehicle)?.link.send(route, revision);
  }

  /** Uploaders, crews and judges go by the planner's status. */
  hear({ vehicles, alarms }: Pick<FleetStatus, 'vehicles' | 'alarms'>): void {
    this.aircraft.forEach((one, index) => one.hear(vehicles[index], alarms));
  }

  /** Starts an uploader for each autopilot. Pass nothing when the planner stops. */
  connect(planner: Planner | undefined): void {
    for (const { link } of this.aircraft) link.connect(planner);
  }

  /** Lets the uploaders catch up with the world. Call after each step. */
  async work(): Promise<void> {
    for (const { link } of this.aircraft) if (link.work) await link.work(this.time);
  }

  /** Lets time pass, and returns what the vehicles and the detectors sent meanwhile. */
  step(seconds: number): MissionEvent[] {
    const events: MissionEvent[] = [];
    const [start, steps] = [this.time, Math.ceil(seconds / PHYSICS_STEP_S)];
    for (let step = 1; step <= steps; step++) {
      this.time = start + (seconds * step) / steps;
      this.gust = this.gusts.after(seconds / steps);
      const wind = sum(this.windAt(this.time), this.gust);
      for (const one of this.aircraft) {
        one.advance(this.time, seconds / steps, wind, this.field, events);
        if (one.active) this.activeAt = this.time;
      }
      this.nearMisses.watch(this.time);
    }
    const { lateTargets } = this.script;
    while (lateTargets[0]?.at <= this.time) {
      const [{ targets }] = lateTargets.splice(0, 1);
      this.field.announce(targets);
      events.push({ type: 'targets', targets });
    }
    const silentFor = this.time - (this.reportedAt ?? this.time - 1);
    if (silentFor >= TELEMETRY_PERIOD_S - 1e-6) events.push(...this.telemetry(silentFor));
    return events;
  }

  report(): FlightReport {
    const { collectors, targets, revisits } = this.field;
    const vehicles = this.aircraft.map((one) =>
      one.report(
        [...collectors].flatMap(
          ([id, by]) => (by.vehicle === one.drone.vehicle.name && targets.get(id)) || [],
        ),
      ),
    );
    return {
      seed: this.script.seed,
      seconds: this.time,
      timedOut: this.timedOut,
      ...(this.endBy !== undefined && { endBy: this.endBy }),
      reward: vehicles.reduce((total, { reward }) => total + reward, 0),
      rewardOffered: totalReward([...targets.values()]),
      vehicles,
      visits: [...collectors].map(([id, { vehicle, time }]) => ({ id, vehicle, time })),
      revisits: [...revisits],
      missedRequired: [...targets.values()].flatMap(({ id, required, reward }) =>
        required && reward > 0 && !collectors.has(id) ? id : [],
      ),
      nearMisses: [...this.nearMisses.found],
    };
  }

  private telemetry(seconds: number): MissionEvent[] {
    this.reportedAt = this.time;
    const events: MissionEvent[] = [];
    for (const one of this.aircraft) events.push(...one.telemetry(this.time, seconds));
    if (!this.script.reportWind) return events;
    const deviation = this.script.noise.wind;
    const error = { east: this.random.normal(deviation), north: this.random.normal(deviation) };
    return [{ type: 'wind', wind: sum(sum(this.windAt(this.time), this.gust), error) }, ...events];
  }
}
