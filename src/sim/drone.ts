import type { Wind } from '../energy/airframe';
import { span } from '../geo/geodesic';
import { LocalFrame } from '../geo/local-frame';
import type { Route, Vehicle, Waypoint } from '../mission/model';
import { homeOf } from '../routing/planning-state';
import { Body } from './body';
import type { Landing } from './report';
import { ZERO } from './vectors';

const ARRIVAL_RADIUS_M = 0.5;

/** The part of a route that a vehicle acts on. */
export type Orders = Pick<Route, 'waypoints' | 'speed'>;

export function holdsTargets({ waypoints }: Orders): boolean {
  return waypoints.some(({ kind }) => kind === 'target');
}

/** An autopilot: it climbs, stops at each waypoint, and lands after the last. */
export class Drone {
  readonly body: Body;
  readonly frame: LocalFrame;
  readonly landings: Landing[] = [];
  airborne: boolean;
  /** The waypoints still to do. A new array whenever they change. */
  ahead: readonly Waypoint[] = [];
  private speed: number;
  private held = 0;

  constructor(
    readonly vehicle: Vehicle,
    extraDrain = 0,
  ) {
    const { airframe, position, altitude, battery } = vehicle;
    this.frame = new LocalFrame(homeOf(vehicle));
    this.airborne = position !== undefined;
    this.speed = airframe.cruiseSpeed;
    this.body = new Body(airframe, extraDrain, {
      place: position ? this.frame.toLocal(position) : ZERO,
      height: position ? altitude : 0,
      charge: battery,
    });
    this.returnHome();
  }

  /** Whether its battery ran out in the air. */
  get stranded(): boolean {
    return this.airborne && this.body.charge <= 0;
  }

  get flying(): boolean {
    return this.airborne && !this.stranded;
  }

  get landing(): boolean {
    return this.airborne && this.ahead.length === 0;
  }

  /** Orders that would take up what is left of the present ones. */
  get rest(): Orders {
    // A follower passes over the first waypoint.
    return { waypoints: [...this.ahead.slice(0, 1), ...this.ahead], speed: this.speed };
  }

  /** As after an upload, the hold at a waypoint starts again. Nothing takes off just to go home. */
  follow(orders: Orders): void {
    if (orders.waypoints.length < 2) return this.returnHome();
    if (!this.airborne && (!holdsTargets(orders) || this.body.charge <= 0)) return;
    this.airborne = true;
    this.head(orders.waypoints.slice(1), orders.speed);
  }

  returnHome(): void {
    if (!this.airborne) return;
    const home = { ...this.frame.origin, altitude: this.body.height, targetId: '', dwell: 0 };
    this.head([{ kind: 'home', ...home }], this.vehicle.airframe.cruiseSpeed);
  }

  /** Flies on until `time`, and returns the waypoint that it completed, if any. */
  step(seconds: number, wind: Wind, time: number): Waypoint | undefined {
    if (!this.flying) return undefined;
    const { body, speed } = this;
    const goal = this.ahead.at(0);
    if (!goal) return void this.descend(seconds, wind, time);
    const level = Math.abs(goal.altitude - body.height) < ARRIVAL_RADIUS_M;
    const place = level ? this.frame.toLocal(goal) : body.place;
    body.fly({ place, height: goal.altitude, speed }, wind, seconds);
    if (!level || span(place, body.place) > ARRIVAL_RADIUS_M) return undefined;
    this.held += seconds;
    if (this.held < goal.dwell) return undefined;
    this.head(this.ahead.slice(1), speed);
    return goal;
  }

  private head(waypoints: Waypoint[], speed: number): void {
    this.ahead = waypoints;
    this.speed = speed;
    this.held = 0;
  }

  private descend(seconds: number, wind: Wind, time: number): void {
    this.body.fly({ place: ZERO, height: 0, speed: this.speed }, wind, seconds);
    if (this.body.height > 0 || this.stranded) return;
    this.body.stop();
    this.airborne = false;
    this.landings.push({ time, charge: this.body.charge });
  }
}
