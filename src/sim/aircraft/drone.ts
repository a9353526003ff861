import type { Wind } from '../../energy/airframe';
import { dot, type EastNorth, magnitude, minus, type Position, span } from '../../geo/geodesic';
import { LocalFrame } from '../../geo/local-frame';
import type { Terrain } from '../../geo/terrain/terrain';
import type { Route, Vehicle, Waypoint } from '../../mission/model';
import type { AutopilotLimits, Takeover } from '../../mission/scenario';
import { homeOf } from '../../routing/declared-state';
import type { Landing } from '../judges/report';
import { Body } from './body';
import { GroundBelow } from './ground-below';
import { cornerSpeed, CREEPING_M_S, slopeSpeed } from './pace';
import { ZERO } from './vectors';

const ARRIVAL_RADIUS_M = 0.5;
/** An autopilot turns to the next waypoint this far from one that has no hold. */
const PASSING_RADIUS_M = 2;
const HOME_RADIUS_M = 25;
const DISARM_S = 2;

/** The part of a route that a vehicle acts on. */
export type Orders = Pick<Route, 'waypoints' | 'speed'>;

export function holdsTargets({ waypoints }: Orders): boolean {
  return waypoints.some(({ kind }) => kind === 'target');
}

/** A flight controller: it climbs, flies straight to each waypoint, and lands after the last. */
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
  /** Whether a follower has left its route for its failsafe, and had no new one since. */
  offRoute = false;
  /** The waypoints still to do. A new array whenever they change. */
  ahead: readonly Waypoint[] = [];
  /** What it does after its last waypoint, in place of a landing. */
  afterLast?: () => void;
  private speed: number;
  private held = 0;
  /** Where it stays when it has been told to, or has no mission. */
  private spot?: EastNorth;
  private disarmsAt?: number;
  /** The altitude that it rises to before it sets out. */
  private climbsTo?: number;
  /** The height of the place that it launched from, which its waypoints count from. */
  private launchHeight = 0;
  private legStart = { place: ZERO, height: 0 };
  /** Where the last waypoint that it completed is. It lands there. */
  private lastPlace = ZERO;
  private readonly places = new WeakMap<Waypoint, EastNorth>();
  private readonly homeElevation: number;
  private readonly below?: GroundBelow;

  constructor(
    readonly vehicle: Vehicle,
    extraDrain = 0,
    health = 1,
    private readonly terrain?: Terrain,
    private readonly limits: AutopilotLimits = {},
  ) {
    const { position, altitude, battery } = vehicle;
    const { climbSpeed = Infinity, descentSpeed = Infinity } = limits;
    const { airframe } = vehicle;
    this.frame = new LocalFrame(homeOf(vehicle));
    this.armed = this.airborne = position !== undefined;
    this.speed = airframe.cruiseSpeed;
    this.body = new Body(airframe, extraDrain, health, {
      place: position ? this.frame.toLocal(position) : ZERO,
      height: position ? altitude : 0,
      charge: battery,
    });
    this.body.limitVerticalSpeeds(climbSpeed, descentSpeed);
    this.homeElevation = vehicle.homeElevation ?? terrain?.elevationAt(this.frame.origin) ?? 0;
    this.below = terrain && new GroundBelow(this.body, this.frame, terrain);
    this.below?.update();
    this.body.height += this.body.ground;
    this.returnHome();
  }

  get position(): Position {
    return this.frame.toGlobal(this.body.place);
  }

  get cutsCorners(): boolean {
    return (this.limits.waypointRadius ?? 0) > PASSING_RADIUS_M;
  }

  /** Above the sea. */
  get elevation(): number {
    return this.homeElevation + this.body.height;
  }

  get followsRoute(): boolean {
    return this.airborne && !this.stranded && !this.takeover && !this.offRoute;
  }

  /** Above the terrain, between its climb and its landing. NaN at other times. */
  get clearance(): number {
    const cruises = this.airborne && !this.landing && this.climbsTo === undefined;
    return cruises && this.terrain ? this.elevation - this.terrain.elevationAt(this.position) : NaN;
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

  placeOf(waypoint: Waypoint): EastNorth {
    let place = this.places.get(waypoint);
    if (!place) this.places.set(waypoint, (place = this.frame.toLocal(waypoint)));
    return place;
  }

  /** As after an upload, the hold at a waypoint starts again. A waypoint's own speed overrides `speed`. */
  load(waypoints: readonly Waypoint[], speed = this.speed, climbsTo = this.climbsTo): void {
    [this.ahead, this.held, this.climbsTo] = [waypoints, 0, climbsTo];
    this.speed = Math.min(waypoints.at(0)?.speed ?? speed, this.limits.speed ?? Infinity);
    this.legStart = { place: this.body.place, height: this.body.height };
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
    [this.routesInFlight, this.launchHeight, this.offRoute] = [1, this.body.height, false];
    this.disarmsAt = this.takeover = this.spot = undefined;
  }

  returnHome(): void {
    if (!this.airborne) return;
    const altitude = this.body.height - this.launchHeight;
    const home = { ...this.frame.origin, altitude, targetId: '', dwell: 0 };
    this.climbsTo = undefined;
    this.load([{ kind: 'home', ...home }], this.vehicle.airframe.cruiseSpeed);
  }

  takeOver(action: Takeover['action']): void {
    [this.takeover, this.spot] = [action, action === 'return' ? ZERO : this.body.place];
  }

  handBack(): void {
    if (this.takeover !== 'hold') return;
    this.takeover = this.spot = undefined;
    this.legStart = { place: this.body.place, height: this.body.height };
  }

  /** Goes on until `time`, and returns the waypoint that it completed, if any. */
  step(seconds: number, wind: Wind, time: number): Waypoint | undefined {
    if (time >= (this.disarmsAt ?? Infinity)) {
      [this.armed, this.disarmsAt, this.takeover] = [false, undefined, undefined];
    }
    this.below?.update();
    if (!this.airborne) this.body.height = this.body.ground;
    if (!this.airborne || this.stranded) return undefined;
    if (this.landing) return void this.descend(seconds, wind, time);
    if (this.spot) return void this.flyTo(this.spot, seconds, wind);
    if (this.climbsTo !== undefined && this.climb(this.climbsTo, seconds, wind)) return undefined;
    return this.cruise(seconds, wind);
  }

  /** Says whether there was any climb left. */
  private climb(altitude: number, seconds: number, wind: Wind): boolean {
    const { body, speed } = this;
    const height = this.launchHeight + altitude;
    this.inFirstClimb &&= body.height - this.launchHeight < 0.7 * altitude;
    if (body.height < height - ARRIVAL_RADIUS_M) {
      body.fly({ place: body.place, height, speed }, wind, seconds);
      return true;
    }
    [this.climbsTo, this.inFirstClimb] = [undefined, false];
    this.legStart = { place: body.place, height: Math.max(height, body.height) };
    return false;
  }

  private cruise(seconds: number, wind: Wind): Waypoint | undefined {
    const { body, legStart } = this;
    const [goal] = this.ahead;
    const [place, top] = [this.placeOf(goal), this.launchHeight + goal.altitude];
    const [length, rise] = [span(legStart.place, place), top - legStart.height];
    const speed = Math.min(
      this.paused ? CREEPING_M_S : this.speed,
      slopeSpeed(body.verticalSpeeds, length, rise),
    );
    // One that overshoots keeps the waypoint's altitude.
    const isPast = dot(minus(place, body.place), minus(place, legStart.place)) < 0;
    const left = isPast ? 0 : span(body.place, place) - ARRIVAL_RADIUS_M - speed * seconds;
    const height = top - rise * Math.min(1, Math.max(0, left) / length || 0);
    const passingSpeed = this.paused ? 0 : this.passingSpeed(place);
    if (this.offRoute) this.below?.skim();
    body.fly({ place, height, speed, passingSpeed }, wind, seconds);
    const radius = passingSpeed > 0 ? PASSING_RADIUS_M : ARRIVAL_RADIUS_M;
    const isLevel = Math.abs(top - body.height) < radius || this.offRoute;
    // ArduCopter flies right to a waypoint with a hold. PX4 begins the hold at its radius.
    const isWide =
      this.ahead.length > 1 && (goal.dwell === 0 || this.vehicle.autopilot !== 'ardupilot');
    const wideRadius = isWide && this.cutsCorners ? this.limits.waypointRadius! : 0;
    const metres = span(place, body.place);
    const isThere =
      (isLevel && metres <= radius) ||
      (Math.abs(top - body.height) < PASSING_RADIUS_M && metres <= wideRadius);
    if (this.paused || !isThere) return undefined;
    this.held += seconds;
    if (this.held < goal.dwell) return undefined;
    this.load(this.ahead.slice(1), this.speed);
    [this.legStart.height, this.lastPlace] = [top, place];
    if (this.ahead.length === 0) this.afterLast?.();
    return goal;
  }

  private passingSpeed(place: EastNorth): number {
    const { airframe } = this.vehicle;
    const [goal, next] = this.ahead;
    if (goal.dwell > 0 || !next) return 0;
    const before = minus(place, airframe.handling ? this.body.place : this.legStart.place);
    const after = minus(this.placeOf(next), place);
    return Math.min(
      this.speed,
      slopeSpeed(this.body.verticalSpeeds, magnitude(after), next.altitude - goal.altitude),
      cornerSpeed(airframe, before, after, goal.kind === 'via'),
    );
  }

  private flyTo(place: EastNorth, seconds: number, wind: Wind): void {
    const { body, vehicle } = this;
    if (this.takeover === 'return') this.below?.skim();
    const speed = Math.min(vehicle.airframe.cruiseSpeed, this.limits.speed ?? Infinity);
    body.fly({ place, height: body.height, speed }, wind, seconds);
    if (this.takeover === 'return' && span(place, body.place) <= ARRIVAL_RADIUS_M)
      this.takeover = 'land';
  }

  private descend(seconds: number, wind: Wind, time: number): void {
    const { body } = this;
    body.fly(
      { place: this.spot ?? this.lastPlace, height: body.ground, speed: this.speed },
      wind,
      seconds,
    );
    if (body.height > body.ground || this.stranded) return;
    body.stop();
    this.airborne = this.inFirstClimb = false;
    [this.ahead, this.spot, this.climbsTo, this.disarmsAt] = [
      [],
      undefined,
      undefined,
      time + DISARM_S,
    ];
    this.downAway = span(body.place, ZERO) > HOME_RADIUS_M;
    this.landings.push({ time, charge: body.charge, routes: this.routesInFlight });
  }
}
