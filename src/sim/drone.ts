import type { Wind } from '../energy/airframe';
import { turnSpeed } from '../energy/handling';
import { type EastNorth, minus, span } from '../geo/geodesic';
import { LocalFrame } from '../geo/local-frame';
import type { Route, Vehicle, Waypoint } from '../mission/model';
import type { Takeover } from '../mission/scenario';
import { homeOf } from '../routing/planning-state';
import { Body } from './body';
import type { Landing } from './report';
import { ZERO } from './vectors';

const ARRIVAL_RADIUS_M = 0.5;
/** An autopilot turns to the next waypoint this far from one that has no hold. */
const PASSING_RADIUS_M = 2;
const PAUSED_M_S = 0.5;
const HOME_RADIUS_M = 25;
const DISARM_S = 2;

/** The part of a route that a vehicle acts on. */
export type Orders = Pick<Route, 'waypoints' | 'speed'>;

export function holdsTargets({ waypoints }: Orders): boolean {
  return waypoints.some(({ kind }) => kind === 'target');
}

/** A flight controller: it climbs, flies to each waypoint, and lands after the last. */
export class Drone {
  readonly body: Body;
  readonly frame: LocalFrame;
  readonly landings: Landing[] = [];
  airborne: boolean;
  armed: boolean;
  powered = true;
  /** Whether its last landing was too far from home to count as one there. */
  downAway = false;
  routesInFlight = 1;
  /** When the route on board was made, if it came by upload. */
  uploadMadeAt?: number;
  inFirstClimb = false;
  /** While it is sent a mission, ArduCopter all but stops. */
  paused = false;
  /** What a pilot or a failsafe is doing with it. Routes change nothing meanwhile. */
  takeover?: Takeover['action'];
  /** The waypoints still to do. A new array whenever they change. */
  ahead: readonly Waypoint[] = [];
  private speed: number;
  private held = 0;
  /** Where it stays when it has been told to, or has no mission. */
  private spot?: EastNorth;
  private disarmsAt?: number;

  constructor(
    readonly vehicle: Vehicle,
    extraDrain = 0,
    health = 1,
  ) {
    const { airframe, position, altitude, battery } = vehicle;
    this.frame = new LocalFrame(homeOf(vehicle));
    this.armed = this.airborne = position !== undefined;
    this.speed = airframe.cruiseSpeed;
    this.body = new Body(airframe, extraDrain, health, {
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

  get landing(): boolean {
    if (!this.airborne) return false;
    return this.takeover ? this.takeover === 'land' : this.ahead.length === 0 && !this.spot;
  }

  /** On the ground, and yet to disarm. */
  get justLanded(): boolean {
    return this.disarmsAt !== undefined && this.takeover === undefined;
  }

  /** Orders that would take up what is left of the present ones. */
  get rest(): Orders {
    // A follower passes over the first waypoint.
    return { waypoints: [...this.ahead.slice(0, 1), ...this.ahead], speed: this.speed };
  }

  /** As after an upload, the hold at a waypoint starts again. */
  load(waypoints: readonly Waypoint[], speed: number): void {
    [this.ahead, this.speed, this.held] = [waypoints, speed, 0];
    if (!this.takeover) this.spot = undefined;
  }

  /** In the air it then hovers for good, as PX4 does. */
  clear(): void {
    this.ahead = [];
    if (this.airborne) this.spot ??= this.body.place;
  }

  launch(): void {
    if (this.airborne || this.downAway || this.body.charge <= 0) return;
    this.armed = this.airborne = this.inFirstClimb = true;
    this.routesInFlight = 1;
    this.disarmsAt = this.takeover = this.spot = undefined;
  }

  returnHome(): void {
    if (!this.airborne) return;
    const home = { ...this.frame.origin, altitude: this.body.height, targetId: '', dwell: 0 };
    this.load([{ kind: 'home', ...home }], this.vehicle.airframe.cruiseSpeed);
  }

  takeOver(action: Takeover['action']): void {
    [this.takeover, this.spot] = [action, action === 'return' ? ZERO : this.body.place];
  }

  handBack(): void {
    if (this.takeover === 'hold') this.takeover = this.spot = undefined;
  }

  /** Goes on until `time`, and returns the waypoint that it completed, if any. */
  step(seconds: number, wind: Wind, time: number): Waypoint | undefined {
    if (time >= (this.disarmsAt ?? Infinity)) {
      [this.armed, this.disarmsAt, this.takeover] = [false, undefined, undefined];
    }
    if (!this.airborne || this.stranded) return undefined;
    if (this.landing) return void this.descend(seconds, wind, time);
    if (this.spot) return void this.flyTo(this.spot, seconds, wind);
    const { body, speed } = this;
    const [goal] = this.ahead;
    const level = Math.abs(goal.altitude - body.height) < ARRIVAL_RADIUS_M;
    const place = level ? this.frame.toLocal(goal) : body.place;
    this.inFirstClimb &&= body.height < 0.7 * goal.altitude;
    if (this.paused && level)
      return void body.fly(
        { place, height: body.height, speed: PAUSED_M_S, passingSpeed: 0 },
        wind,
        seconds,
      );
    const passingSpeed = level ? this.passingSpeed(place) : 0;
    body.fly({ place, height: goal.altitude, speed, passingSpeed }, wind, seconds);
    const radius = passingSpeed > 0 ? PASSING_RADIUS_M : ARRIVAL_RADIUS_M;
    if (!level || span(place, body.place) > radius) return undefined;
    this.held += seconds;
    if (this.held < goal.dwell) return undefined;
    this.load(this.ahead.slice(1), speed);
    return goal;
  }

  private passingSpeed(place: EastNorth): number {
    const { airframe } = this.vehicle;
    const [goal, next] = this.ahead;
    if (!airframe.handling || goal.dwell > 0 || !next) return 0;
    return turnSpeed(
      airframe,
      minus(place, this.body.place),
      minus(this.frame.toLocal(next), place),
    );
  }

  private flyTo(place: EastNorth, seconds: number, wind: Wind): void {
    const { body, vehicle } = this;
    body.fly({ place, height: body.height, speed: vehicle.airframe.cruiseSpeed }, wind, seconds);
    if (this.takeover === 'return' && span(place, body.place) <= ARRIVAL_RADIUS_M)
      this.takeover = 'land';
  }

  private descend(seconds: number, wind: Wind, time: number): void {
    const { body } = this;
    body.fly({ place: this.spot ?? ZERO, height: 0, speed: this.speed }, wind, seconds);
    if (body.height > 0 || this.stranded) return;
    body.stop();
    this.airborne = this.inFirstClimb = false;
    [this.ahead, this.spot, this.disarmsAt] = [[], undefined, time + DISARM_S];
    this.downAway = span(body.place, ZERO) > HOME_RADIUS_M;
    this.landings.push({ time, charge: body.charge, routes: this.routesInFlight });
  }
}
