import { setInterval } from 'node:timers/promises';
import { constraintsOfTarget } from '../mission/constraints';
import type { MissionEvent } from '../mission/events';
import type { Mission, Vehicle } from '../mission/model';
import { topicsOf } from '../mission/stacks';
import { SimulatedFleet } from '../sim/fleet';
import type { FlightReport } from '../sim/judges/report';
import { batteryMessage, fixMessage, taskMessage, waypointOf, windVector } from './convert';
import * as qos from './qos';
import type { Node } from './rcl';
import { advertise, type Publish, subscribe } from './topics';

const STEP_S = 0.5;

interface Radio {
  battery: Publish<'sensor_msgs/msg/BatteryState'>;
  fix: Publish<'sensor_msgs/msg/NavSatFix'>;
  visited: Publish<'std_msgs/msg/String'>;
}

/** Puts a simulated fleet on ROS 2, on the topics that real vehicles use. It owns `/clock`. */
export class FleetNode {
  private readonly fleet: SimulatedFleet;
  private readonly radios: Record<string, Radio>;
  private readonly targets: Publish<'sortie_planner/msg/TargetArray'>;
  private readonly tasks: Publish<'sortie_planner/msg/TaskArray'>;
  private readonly clock: Publish<'rosgraph_msgs/msg/Clock'>;
  private readonly wind: Publish<'geometry_msgs/msg/Vector3Stamped'>;
  private heardPlanner = false;

  constructor(
    private readonly node: Node,
    mission: Mission,
  ) {
    // They hear routes on a topic, so none has an autopilot to upload to.
    const vehicles = mission.vehicles.map((vehicle) => ({ ...vehicle, upload: undefined }));
    this.fleet = new SimulatedFleet({ ...mission, vehicles });
    this.radios = Object.fromEntries(mission.vehicles.map((v) => [v.name, this.connect(v)]));
    this.targets = advertise(node, 'sortie_planner/msg/TargetArray', 'targets', qos.events());
    this.tasks = advertise(node, 'sortie_planner/msg/TaskArray', 'tasks', qos.events());
    this.wind = advertise(node, 'geometry_msgs/msg/Vector3Stamped', 'wind', qos.telemetry());
    this.clock = advertise(node, 'rosgraph_msgs/msg/Clock', '/clock', qos.events());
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
    subscribe(node, 'sortie_planner/msg/Route', `${name}/route`, qos.latched(), (route) => {
      this.heardPlanner = true;
      this.fleet.follow(name, { speed: route.speed, waypoints: route.waypoints.map(waypointOf) });
    });
    return {
      battery: advertise(node, 'sensor_msgs/msg/BatteryState', battery, qos.telemetry()),
      fix: advertise(node, 'sensor_msgs/msg/NavSatFix', fix, qos.telemetry()),
      visited: advertise(node, 'std_msgs/msg/String', `${name}/visited`, qos.events()),
    };
  }

  private sendTime(): void {
    const { time } = this.fleet;
    this.clock({ clock: { sec: Math.floor(time), nanosec: Math.floor((time % 1) * 1e9) } });
  }

  private send(event: MissionEvent): void {
    switch (event.type) {
      case 'targets':
        return event.targets.some((target) => constraintsOfTarget(target).length > 0)
          ? this.tasks({ tasks: event.targets.map(taskMessage) })
          : this.targets({ targets: event.targets });
      case 'wind':
        return this.wind({ vector: windVector(event.wind) });
      case 'battery':
        return this.radios[event.vehicle].battery(batteryMessage(event));
      case 'fix':
        return this.radios[event.vehicle].fix(fixMessage(event));
      case 'visited':
        return this.radios[event.vehicle].visited({ data: event.id });
    }
  }
}
