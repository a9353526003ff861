import type { MissionEvent } from '../mission/events';
import { type Mission, type Scenario, type Target, totalReward } from '../mission/model';
import { Drone, type Orders } from './drone';
import type { FlightReport } from './report';

const PHYSICS_STEP_S = 0.1;
const TELEMETRY_PERIOD_S = 0.5;
/** How long a fleet on the ground waits for work before the mission is over. */
const PATIENCE_S = 30;

/** The world of a mission: its vehicles, and the targets that turn up. Knows no ROS. */
export class SimulatedFleet {
  /** Seconds since the mission began. */
  time = 0;
  private readonly drones: Map<string, Drone>;
  private readonly targets: Map<string, Target>;
  private readonly visitors = new Map<string, Drone>();
  private readonly late: Scenario['lateTargets'];
  private reportedAt = -Infinity;
  private activeAt = 0;

  constructor(private readonly mission: Mission) {
    this.drones = new Map(mission.vehicles.map((vehicle) => [vehicle.name, new Drone(vehicle)]));
    this.targets = new Map(mission.targets.map((target) => [target.id, target]));
    this.late = mission.simulation.lateTargets.toSorted((a, b) => a.at - b.at);
  }

  /** Whether every target has turned up, and the fleet has been on the ground for a while. */
  get finished(): boolean {
    return this.late.length === 0 && this.time - this.activeAt > PATIENCE_S;
  }

  follow(vehicle: string, route: Orders): void {
    this.drones.get(vehicle)?.follow(route);
  }

  /** Lets time pass, and returns what the vehicles and the detectors sent meanwhile. */
  step(seconds: number): MissionEvent[] {
    const events: MissionEvent[] = [];
    const steps = Math.ceil(seconds / PHYSICS_STEP_S);
    for (let step = 0; step < steps; step++) this.fly(seconds / steps, events);
    while (this.late[0]?.at <= this.time) {
      const [{ targets }] = this.late.splice(0, 1);
      for (const target of targets) this.targets.set(target.id, target);
      events.push({ type: 'targets', targets });
      this.activeAt = this.time;
    }
    if (this.time - this.reportedAt >= TELEMETRY_PERIOD_S - 1e-6) {
      this.reportedAt = this.time;
      for (const drone of this.drones.values()) events.push(...drone.telemetry());
    }
    return events;
  }

  report(): FlightReport {
    const targets = [...this.targets.values()];
    const vehicles = [...this.drones.values()].map((drone) => {
      const own = targets.filter(({ id }) => this.visitors.get(id) === drone);
      return {
        name: drone.vehicle.name,
        targets: own.map(({ id }) => id),
        reward: totalReward(own),
        distanceM: drone.distanceM,
        flightSeconds: drone.flightSeconds,
        landingCharge: Math.max(0, drone.charge),
        reserve: drone.vehicle.reserve,
        stranded: drone.charge <= 0 && drone.flightSeconds > 0,
      };
    });
    const reward = totalReward(targets.filter(({ id }) => this.visitors.has(id)));
    return { reward, rewardOffered: totalReward(targets), vehicles };
  }

  private fly(seconds: number, events: MissionEvent[]): void {
    this.time += seconds;
    for (const [vehicle, drone] of this.drones) {
      if (drone.busy) this.activeAt = this.time;
      const id = drone.step(seconds, this.mission.wind);
      if (id === undefined) continue;
      if (!this.visitors.has(id)) this.visitors.set(id, drone);
      events.push({ type: 'visited', vehicle, id });
    }
  }
}
