import { setInterval } from 'node:timers/promises';
import type { MissionEvent } from '../mission/events';
import type { Mission, Vehicle } from '../mission/model';
import { topicsOf } from '../mission/stacks';
import { SimulatedFleet } from '../sim/fleet';
import type { FlightReport } from '../sim/report';
import { fixMessage, waypointOf } from './convert';
import type { Messages } from './messages';
import * as qos from './qos';
import type { Node, Publisher } from './rcl';

const STEP_S = 0.5;

interface Radio {
  battery: Publisher<Messages['sensor_msgs/msg/BatteryState']>;
  fix: Publisher<Messages['sensor_msgs/msg/NavSatFix']>;
  visited: Publisher<Messages['std_msgs/msg/String']>;
}

/** Puts a simulated fleet on ROS 2, on the topics that real vehicles use. It owns `/clock`. */
export class FleetNode {
  private readonly fleet: SimulatedFleet;
  private readonly radios: Record<string, Radio>;
  private readonly targets: Publisher<Messages['sortie_planner/msg/TargetArray']>;
  private readonly clock: Publisher<Messages['rosgraph_msgs/msg/Clock']>;
  private heardPlanner = false;

  constructor(
    private readonly node: Node,
    mission: Mission,
  ) {
    this.fleet = new SimulatedFleet(mission);
    this.radios = Object.fromEntries(mission.vehicles.map((v) => [v.name, this.connect(v)]));
    this.targets = node.createPublisher('sortie_planner/msg/TargetArray', 'targets', qos.events());
    this.clock = node.createPublisher('rosgraph_msgs/msg/Clock', '/clock', qos.events());
  }

  /** Flies the mission `speedup` times faster than life, from when the planner first answers. */
  async fly(speedup: number, signal: AbortSignal): Promise<FlightReport> {
    const opening = this.fleet.step(0);
    for await (const step of setInterval((1000 * STEP_S) / speedup, STEP_S, { signal })) {
      const events = this.heardPlanner ? this.fleet.step(step) : opening;
      this.sendTime();
      for (const event of events) this.send(event);
      if (this.fleet.finished) break;
    }
    return this.fleet.report();
  }

  private connect(vehicle: Vehicle): Radio {
    const { node } = this;
    const { name } = vehicle;
    const { battery, fix } = topicsOf(vehicle);
    node.createSubscription('sortie_planner/msg/Route', `${name}/route`, qos.latched(), (route) => {
      this.heardPlanner = true;
      this.fleet.follow(name, { speed: route.speed, waypoints: route.waypoints.map(waypointOf) });
    });
    return {
      battery: node.createPublisher('sensor_msgs/msg/BatteryState', battery, qos.telemetry()),
      fix: node.createPublisher('sensor_msgs/msg/NavSatFix', fix, qos.telemetry()),
      visited: node.createPublisher('std_msgs/msg/String', `${name}/visited`, qos.events()),
    };
  }

  private sendTime(): void {
    const { time } = this.fleet;
    this.clock.publish({ clock: { sec: Math.floor(time), nanosec: Math.floor((time % 1) * 1e9) } });
  }

  private send(event: MissionEvent): void {
    switch (event.type) {
      case 'targets':
        return this.targets.publish({ targets: event.targets });
      case 'battery':
        return this.radios[event.vehicle].battery.publish({ percentage: event.percentage });
      case 'fix':
        return this.radios[event.vehicle].fix.publish(fixMessage(event));
      case 'visited':
        return this.radios[event.vehicle].visited.publish({ data: event.id });
    }
  }
}
