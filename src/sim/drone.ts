import type { Wind } from '../energy/airframe';
import { type EastNorth, magnitude } from '../geo/geodesic';
import { LocalFrame } from '../geo/local-frame';
import { homeOf } from '../mission/departure';
import type { MissionEvent } from '../mission/events';
import type { Route, Vehicle, Waypoint } from '../mission/model';
import { fullReading } from '../mission/stacks';

const ARRIVAL_RADIUS_M = 0.5;

/** The part of a route that a vehicle acts on. */
export type Orders = Pick<Route, 'waypoints' | 'speed'>;

function clamped(vector: EastNorth, limit: number): EastNorth {
  const scale = Math.min(1, limit / (magnitude(vector) || 1));
  return { east: vector.east * scale, north: vector.north * scale };
}

function sum(a: EastNorth, b: EastNorth, weight: number): EastNorth {
  return { east: a.east + weight * b.east, north: a.north + weight * b.north };
}

/** A multirotor that follows its route: it climbs, stops at each waypoint, and lands at home. */
export class Drone {
  charge: number;
  distanceM = 0;
  flightSeconds = 0;
  private readonly frame: LocalFrame;
  private place: EastNorth;
  private velocity: EastNorth = { east: 0, north: 0 };
  private height: number;
  private ahead: Waypoint[] = [];
  private speed = 0;
  private hovered = 0;

  constructor(readonly vehicle: Vehicle) {
    this.frame = new LocalFrame(homeOf(vehicle));
    this.place = this.frame.toLocal(vehicle.position ?? this.frame.origin);
    this.height = vehicle.position ? vehicle.altitude : 0;
    this.charge = vehicle.battery;
  }

  get busy(): boolean {
    return this.charge > 0 && (this.ahead.length > 0 || this.height > 0);
  }

  follow({ waypoints, speed }: Orders): void {
    if (waypoints[1]?.targetId !== this.ahead[0]?.targetId) this.hovered = 0;
    this.ahead = waypoints.slice(1);
    this.speed = speed;
  }

  /** Flies on, and returns the id of the target that it finished, if any. */
  step(seconds: number, wind: Wind): string | undefined {
    if (!this.busy) return undefined;
    const [goal] = this.ahead;
    const { airframe } = this.vehicle;
    const rise = Math.min((goal?.altitude ?? 0) - this.height, airframe.climbSpeed * seconds);
    const change = Math.max(rise, -airframe.descentSpeed * seconds);
    this.height += change;
    const level = goal && Math.abs(goal.altitude - this.height) < ARRIVAL_RADIUS_M;
    const gap = sum(level ? this.frame.toLocal(goal) : this.place, this.place, -1);
    this.steer(gap, seconds);
    this.charge -= (this.watts(change / seconds, wind) * seconds) / 3600 / airframe.capacityWh;
    this.flightSeconds += seconds;
    if (!level || magnitude(gap) > ARRIVAL_RADIUS_M) return undefined;
    this.hovered += seconds;
    if (this.hovered < goal.dwell) return undefined;
    this.hovered = 0;
    return this.ahead.shift()?.targetId || undefined;
  }

  telemetry(): MissionEvent[] {
    const vehicle = this.vehicle.name;
    const percentage = Math.max(0, this.charge) * fullReading(this.vehicle);
    const position = this.frame.toGlobal(this.place);
    return [
      { type: 'fix', vehicle, ...position, altitude: this.height, valid: true },
      { type: 'battery', vehicle, percentage },
    ];
  }

  private steer(gap: EastNorth, seconds: number): void {
    const { acceleration } = this.vehicle.airframe;
    const kick = acceleration * seconds;
    const braking = Math.sqrt(2 * acceleration * magnitude(gap) + kick ** 2 / 4) - kick / 2;
    const wanted = clamped(sum(gap, gap, 1 / seconds - 1), Math.min(this.speed, braking));
    this.velocity = sum(this.velocity, clamped(sum(wanted, this.velocity, -1), kick), 1);
    this.place = sum(this.place, this.velocity, seconds);
    this.distanceM += magnitude(this.velocity) * seconds;
  }

  private watts(climbRate: number, wind: Wind): number {
    const frame = this.vehicle.airframe;
    if (climbRate !== 0) return climbRate > 0 ? frame.climbPower : frame.descentPower;
    const airspeed = magnitude(sum(this.velocity, wind, -1)) / frame.cruiseSpeed;
    const drag = frame.cruisePower * frame.dragShare;
    const slowness = Math.max(0, 1 - airspeed ** 2);
    const lift = frame.cruisePower - drag;
    return lift + (frame.hoverPower - lift) * slowness + drag * airspeed ** 2;
  }
}
