import { metresBetween } from '../geo/geodesic';
import type {
  AutopilotEvent,
  BatteryEvent,
  FixEvent,
  LinkEvent,
  MissionLostEvent,
  UploadEvent,
} from '../mission/events';
import { DEFAULT_TELEMETRY_TIMEOUT, type Route, type Target, type Vehicle } from '../mission/model';
import type { FlightState } from '../mission/status';
import { grounded } from '../routing/gate';
import type { PlanningState } from '../routing/planning-state';
import type { StoredVehicle } from '../state/store';
import { nextState, PERMISSIONS } from '../vehicle/flight-state';
import { Telemetry } from '../vehicle/telemetry';
import { LaterSorties } from './later-sorties';
import { LaunchTime } from './launch-time';
import { Navigator } from './navigator';
import { observe } from './observe';
import { OnboardRoute } from './onboard-route';
import { RouteKeeper } from './route-keeper';
import { RouteMonitor } from './route-monitor';
import { isCarriedOff } from './route-timing';
import type { Surroundings } from './surroundings';

/** A vehicle is about to reach a target that is this near in time. */
const COMMITTED_S = 6;
const LAUNCH_S = 10;
/** An altitude does not drift far in this time. */
const SHORT_STOP_S = 300;

/** One vehicle in the fleet: its state, and what each change of state does to its targets. */
export class FleetMember {
  state: FlightState = 'not_heard';
  readonly telemetry: Telemetry;
  readonly onboard: OnboardRoute;
  readonly monitor: RouteMonitor;
  readonly routes: RouteKeeper;
  readonly navigator: Navigator;
  readonly later: LaterSorties;
  readonly launch: LaunchTime;
  /** The latest route that it was given. */
  route: Route;
  revision: number;
  recalled: boolean;
  /** Whether it has had work for too long without taking off. Others may then take that work. */
  overdue = false;
  /** When it entered its state, and from which. */
  entered: { at: number; from: FlightState } = { at: 0, from: 'not_heard' };
  /** When its last usable fix came. */
  fixedAt = NaN;
  /** What it gave up when it left its route. It takes back what is still open when it returns. */
  private givenUp: Target[] = [];
  private givenWorkAt = -Infinity;
  private trespassing = false;

  constructor(
    readonly vehicle: Vehicle,
    private readonly world: Surroundings,
    private restored?: StoredVehicle,
  ) {
    const { registry, ledger, settings } = world;
    const timeout = settings.telemetryTimeout ?? DEFAULT_TELEMETRY_TIMEOUT;
    this.telemetry = new Telemetry(vehicle, timeout, restored, world.ground);
    this.onboard = new OnboardRoute(settings.visitRadius);
    this.navigator = new Navigator(this, world);
    this.monitor = new RouteMonitor(vehicle, world, this.telemetry, this.onboard, this.navigator);
    this.routes = new RouteKeeper(this, world);
    this.later = new LaterSorties(this, world, restored?.packs);
    this.launch = new LaunchTime(this, world);
    this.route = grounded(vehicle.name, restored?.status ?? 'unavailable');
    this.revision = restored?.revision ?? world.revisionFloor;
    this.recalled = restored?.recalled ?? false;
    const ahead = (restored?.ahead ?? []).flatMap((id) => registry.open.get(id) ?? []);
    this.onboard.flown.assign(ahead);
    this.onboard.leadsHome = this.telemetry.airborne && this.route.status !== 'unavailable';
    ledger.offer(vehicle.name, ahead);
    this.routes.planned = ahead.length > 0 || this.onboard.leadsHome;
    this.declareHoldings();
  }

  /** Whether nothing but its state keeps it from work. */
  get isFit(): boolean {
    const hasHome = !!this.telemetry.locator.home && !this.homeBarred && !this.homeOffTerrain;
    return hasHome && !this.recalled && !this.onboard.lost;
  }

  /** On the pack that it has now. */
  get takesWork(): boolean {
    return (
      PERMISSIONS[this.state].targets === 'planned' &&
      this.later.swapSince === undefined &&
      this.isFit
    );
  }

  get isPlannedFor(): boolean {
    return this.takesWork || this.later.arePlanned;
  }

  /** A follower sets out as soon as it has work, and its fixes take a while to show that. */
  get mayHaveLaunched(): boolean {
    const { vehicle, telemetry, world } = this;
    const seenSince = telemetry.assumedHome ? world.clock.now : this.fixedAt;
    return !vehicle.upload && !telemetry.airborne && seenSince - this.givenWorkAt < LAUNCH_S;
  }

  /** Why the geofence rules its home out. That happens only to one that was taken from a fix. */
  get homeBarred(): string | undefined {
    const { home } = this.telemetry.locator;
    return home && this.world.airspace?.faultOfHome(home);
  }

  get homeOffTerrain(): boolean {
    const { home } = this.telemetry.locator;
    return home !== undefined && this.world.ground?.faultAt(home) !== undefined;
  }

  /** Since its last usable fix, which may have come before a restart. */
  get unseenSeconds(): number {
    const { now, external } = this.world.clock;
    return this.restored ? Math.max(now, external - this.restored.time) : now - this.fixedAt || 0;
  }

  /** The open targets of its present sortie, in order. */
  get work(): Target[] {
    return this.world.ledger.planOf(this.vehicle.name);
  }

  /** Those of its later sorties too. */
  get allWork(): Target[] {
    return [this.work, ...this.later.targets].flat();
  }

  get planningState(): PlanningState | undefined {
    const { windEstimator, airspace } = this.world;
    const state = this.telemetry.planningState(windEstimator.wind, airspace, this.routes.spareS);
    if (!state) return undefined;
    if (state.ground) state.height = this.navigator.heightOf(state);
    state.nowS = this.launch.nowS;
    state.endBy = this.world.time.endBy;
    state.launching =
      !state.airborne && (this.telemetry.autopilot.says.armed || this.mayHaveLaunched);
    return state;
  }

  /** The target that it is at or about to reach. No plan takes that from it. */
  get committed(): Target | undefined {
    const { registry, ledger, settings } = this.world;
    const { position, flight } = this.telemetry.locator;
    const next = registry.open.get(this.onboard.flown.nextUnvisited?.id ?? '');
    if (!next || !position || !flight.airborne) return undefined;
    if (ledger.assigneeOf(next.id) !== this.vehicle.name) return undefined;
    const reach = settings.visitRadius + COMMITTED_S * this.vehicle.airframe.cruiseSpeed;
    return metresBetween(position, next) <= reach ? next : undefined;
  }

  stored(): StoredVehicle {
    const { battery, locator } = this.telemetry;
    const { clock } = this.world;
    const { flown, awaited = [] } = this.onboard;
    const ahead = flown.length > 0 ? flown.unvisited : awaited;
    return {
      name: this.vehicle.name,
      revision: this.revision,
      status: this.route.status,
      ahead: this.state === 'overridden' ? [] : ahead.map(({ id }) => id),
      recalled: this.recalled,
      time: this.restored?.time ?? (clock.external - (clock.now - this.fixedAt) || 0),
      whereabouts: locator.stored(),
      battery: battery.stored(),
      course: this.navigator.stored(),
      packs: this.later.stored(),
    };
  }

  /** Call before it hears anything: the first message after a restart says how long that took. */
  wake(): void {
    const { restored, world } = this;
    if (!restored) return;
    const { position } = restored.whereabouts;
    const away = world.clock.external - restored.time;
    if (away >= 0 && position) this.monitor.resumeFrom(position, world.clock.now - away);
    if (away >= 0 && away < SHORT_STOP_S)
      this.telemetry.locator.recallGround(restored.whereabouts.groundAltitude);
    if (away > world.clock.now) this.telemetry.skip(away - world.clock.now);
    this.navigator.restore(restored.course, world.clock.now - Math.max(0, away));
    [this.restored, this.fixedAt] = [undefined, world.clock.now - away];
  }

  hearFix(event: FixEvent): void {
    const { clock, windEstimator, airspace, registry } = this.world;
    const { telemetry, route } = this;
    const launchExpected = this.onboard.flown.length > 0 || route.targets.length > 0;
    const hoverExpected = this.state === 'following' && this.navigator.isHovering;
    const expected = { launchExpected, hoverExpected };
    if (!telemetry.hearFix(event, clock.now, windEstimator.wind, expected)) return;
    this.fixedAt = clock.now;
    const state = this.planningState;
    if (!state || telemetry.awaitsMode(clock.now)) return;
    const trespassing = state.airborne && (airspace?.forbids(state.position) ?? false);
    // It has drifted into a zone, and needs to be shown the way out.
    if (trespassing && !this.trespassing) this.routes.outdated = true;
    if (telemetry.locator.jumped && airspace) this.routes.outdated = true;
    this.trespassing = trespassing;
    const { visited, missed } = this.monitor.follow(
      state,
      route.speed || this.vehicle.airframe.cruiseSpeed,
    );
    for (const { id } of visited) registry.visit(id, this.vehicle.name);
    this.giveUp(missed);
    this.navigator.follow(state);
  }

  hearBattery(event: BatteryEvent): void {
    this.telemetry.hearBattery(event, this.world.clock.now);
    this.later.hearCharge();
  }

  hearAutopilot(event: AutopilotEvent): void {
    const { telemetry } = this;
    const { kind } = telemetry.autopilot;
    telemetry.hearAutopilot(event, this.world.clock.now);
    // Its route was timed for another autopilot. In flight, that alone is not worth an upload.
    if (this.vehicle.upload && telemetry.autopilot.kind !== kind && !telemetry.airborne)
      this.routes.outdated = true;
  }

  hearVisited(detection: string): void {
    const id = this.world.registry.idOf(detection);
    const { registry } = this.world;
    registry.visit(id, this.vehicle.name);
    // It is still open if the visit came before its window.
    const skipped = this.onboard.flown.finish(id);
    this.giveUp([...skipped, ...registry.current(this.work.filter((target) => target.id === id))]);
    this.monitor.progress.reset();
  }

  hearUploader(event: UploadEvent | LinkEvent | MissionLostEvent): void {
    const { onboard } = this;
    if (!this.vehicle.upload) return;
    if (event.type === 'link') onboard.hearLink(event);
    else if (event.type === 'mission_lost') this.loseMission(event);
    else if (event.failure === undefined) this.fly(event.revision, !event.unconfirmed);
    else if (onboard.isUnconfirmed) this.failUpload(event.failure);
  }

  /** The operator vouches for it. */
  resume(): void {
    [this.recalled, this.overdue, this.onboard.lost] = [false, false, undefined];
    this.monitor.progress.reset();
    if (this.state === 'down_away') this.telemetry.locator.acceptAsPad();
    this.declareHoldings();
  }

  /** Lets other vehicles take the targets that it has not set out for. */
  lapse(): void {
    this.overdue = true;
    this.declareHoldings();
    this.world.registry.release(this.work);
  }

  /** Says whether its state has changed. */
  update(): boolean {
    const { now } = this.world.clock;
    this.telemetry.autopilot.expire(now);
    const [from, to] = [this.state, nextState(this.state, observe(this, now))];
    if (to === from) return false;
    [this.state, this.entered] = [to, { at: now, from }];
    this.enter(from);
    this.later.review(true);
    return true;
  }

  /** Puts a route in force, under a new revision. */
  adopt(route: Route): void {
    if (route.targets.length > 0 && this.onboard.flown.length === 0)
      this.givenWorkAt = this.world.clock.now;
    this.route = route;
    const targets = this.world.registry.current(route.targets);
    this.onboard.send(++this.revision, targets, route);
    // A lost vehicle may not hear it, so its visits are still judged by its old route.
    if (this.vehicle.upload || this.state === 'lost') this.declareHoldings();
    else this.fly(this.revision, true);
  }

  private enter(from: FlightState): void {
    const { state, routes, onboard } = this;
    const { ledger } = this.world;
    const { name } = this.vehicle;
    const [had, has] = [PERMISSIONS[from].targets, PERMISSIONS[state].targets];
    if (this.telemetry.airborne) this.overdue = false;
    this.navigator.update();
    if (has === 'given_up') {
      if (had !== 'given_up')
        this.givenUp = routes.giveUpAllBut([], `as it is ${state.replace('_', ' ')}`);
      // Whatever it was sent meanwhile was made for another place and time.
      routes.outdated = true;
      if (state !== 'lost') onboard.failure = undefined;
    } else if (state === 'parked') {
      if (from === 'not_heard' && !onboard.leadsHome) return;
      routes.giveUpAllBut([], 'as it has landed');
      onboard.end();
      if (from !== 'lost') onboard.lost = undefined;
      [routes.outdated, routes.planned, this.givenUp] = [true, false, []];
    } else if (had === 'given_up' && !this.recalled) {
      ledger.offer(
        name,
        this.givenUp.filter(({ id }) => ledger.stateOf(id) === 'open'),
      );
      routes.planned = true;
    } else if (from === 'taking_off' && onboard.awaited) routes.outdated = true;
    this.declareHoldings();
  }

  private fly(revision: number, confirmed: boolean): void {
    const arrives = this.vehicle.upload && this.onboard.awaited && revision === this.revision;
    const route = this.onboard.begin(revision, ({ id }) => this.world.registry.open.has(id));
    if (route) this.navigator.begin(route);
    if (arrives) this.takeUp();
    const done = confirmed && this.onboard.confirm(revision);
    if (done && this.vehicle.upload && this.onboard.leadsHome) {
      this.world.log('info', `${this.vehicle.name} has route ${revision} on board`);
    }
    this.declareHoldings();
  }

  /** Its latest route has reached its autopilot. */
  private takeUp(): void {
    const state = this.planningState;
    if (state) this.monitor.begin(this.route, state);
    if (this.onboard.failure !== undefined) this.routes.outdated ||= isCarriedOff(this);
  }

  private failUpload(failure: string): void {
    const { onboard, routes } = this;
    onboard.failure = failure;
    // The next attempt should not carry a route that was made for a place far behind it.
    const isOld = this.world.clock.now - routes.sentAt > 2 * onboard.uploadSeconds;
    routes.outdated ||= isOld && this.state === 'following' && onboard.awaited !== undefined;
  }

  private loseMission(event: MissionLostEvent): void {
    this.onboard.end();
    [this.onboard.lost, this.routes.outdated] = [event, true];
    this.routes.giveUpAllBut([], `as its mission was ${event.cause}`);
    this.declareHoldings();
  }

  private giveUp(missed: Target[]): void {
    if (missed.length === 0) return;
    const kept = this.work.filter((target) => !missed.some(({ id }) => id === target.id));
    this.routes.giveUpAllBut(kept, 'that it has flown past');
    this.declareHoldings();
  }

  private declareHoldings(): void {
    const lapsed = this.overdue || PERMISSIONS[this.state].targets === 'given_up';
    this.world.ledger.hold(
      this.vehicle.name,
      lapsed ? [] : this.onboard.targets,
      !this.vehicle.upload,
    );
  }
}
