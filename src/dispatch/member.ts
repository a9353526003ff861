import { stopSeconds } from '../energy/handling';
import { metresBetween } from '../geo/geodesic';
import { ALTITUDE_DRIFT_M, launchSeconds, USUAL_UPLOAD_S } from '../mission/assumptions';
import type { Target, Vehicle } from '../mission/model';
import { DEFAULT_TELEMETRY_TIMEOUT, type Route, type RouteStatus } from '../mission/model';
import type { FlightState } from '../mission/status';
import { grounded } from '../routing/gate';
import type { PlanningState } from '../routing/planning-state';
import type { StoredVehicle } from '../state/store';
import { Packs } from '../vehicle/battery/packs';
import { TARGETS_IN } from '../vehicle/flight-state';
import { StintMeter } from '../vehicle/pace/stint-meter';
import { Preflight } from '../vehicle/preflight';
import { Telemetry } from '../vehicle/telemetry';
import type { Note } from './messages';
import { SendingState } from './sending/sending-state';
import { Onboard } from './tracking/onboard';
import { Progress } from '../vehicle/progress';
import { Visits } from '../vehicle/visits';
import { named, type World } from './world';

/** About what one landing takes. */
const SHARED_PAD_S = 45;

/** What a vehicle's charge and the wind make of its way home. */
interface Outlook {
  status: RouteStatus;
  overBadGround?: boolean;
  /** Whether, in this flight, it has been so far out that it could only just get home at worst. */
  isAtLimit?: boolean;
  /** When the way home was last priced. */
  at: number;
}

/** All that is known of one vehicle. Reading any of it changes nothing. */
export class Member {
  readonly name: string;
  state: FlightState = 'not_heard';
  /** When it entered its state, and from which. */
  entered: { at: number; from: FlightState } = { at: 0, from: 'not_heard' };
  /** When its state was last worked out. */
  observedAt = -Infinity;
  readonly telemetry: Telemetry;
  readonly preflight: Preflight;
  /** The settings of its autopilot that its routes keep to, in words. */
  plannedBy = new Set<string>();
  /** Why its link cannot tell it from another vehicle, if it cannot. */
  ambiguity?: string;
  /** When its last usable fix came, and when it was seen to take off. */
  fixedAt = NaN;
  tookOffAt = -Infinity;
  /** Whether it has been in the air since it was last parked. */
  hasFlown = false;
  /** When its fixes last came back after a gap, and the mission's time at which that began. */
  gap = { endedAt: -Infinity, fromS: 0 };
  readonly onboard: Onboard;
  readonly visits: Visits;
  readonly progress: Progress;
  readonly stints = new StintMeter();
  readonly packs: Packs;
  readonly sending = new SendingState();
  outlook: Outlook = { status: 'planned', at: 0 };
  recalled: boolean;
  /** Whether a plan has considered it since it was last parked. Until then it is sent nothing. */
  planned = false;
  /** Whether it has had work for too long without taking off. Others may then take that work. */
  overdue = false;
  /** Whether its autopilot has turned away short of a target. It is then told to stop at each. */
  cutsCorners = false;
  sharesPad = false;
  /** What it gave up when it left its route. It takes back what is still open when it returns. */
  givenUp: Target[] = [];

  /** `restored` is what a restart has left of it. It is kept until the vehicle is heard again. */
  constructor(
    readonly vehicle: Vehicle,
    readonly world: World,
    revision: number,
    public restored?: StoredVehicle,
  ) {
    const { settings, ground } = world;
    const timeout = settings.telemetryTimeout ?? DEFAULT_TELEMETRY_TIMEOUT;
    this.name = vehicle.name;
    this.telemetry = new Telemetry(vehicle, timeout, restored, ground);
    this.preflight = new Preflight(this.telemetry.setup, world);
    const route = grounded(vehicle.name, restored?.status ?? 'unavailable');
    this.onboard = new Onboard({ route, revision, at: -Infinity, targets: [] });
    this.visits = new Visits(settings.visitRadius);
    this.progress = new Progress(vehicle.airframe.cruiseSpeed, settings.progressTimeout);
    this.packs = new Packs(vehicle, restored?.packs);
    this.recalled = restored?.recalled ?? false;
  }

  get now(): number {
    return this.world.clock.now;
  }

  /** The latest that it was given. */
  get route(): Route {
    return this.onboard.latest.route;
  }

  /** The open targets of its present sortie, in order. */
  get work(): readonly Target[] {
    return this.world.ledger.planOf(this.name);
  }

  /** Likewise of each of its sorties on spare packs. */
  get laterWork(): Target[][] {
    return this.packs.spares > 0 ? this.world.ledger.laterOf(this.name) : [];
  }

  /** Why the geofence rules its home out. That happens only to one that was taken from a fix. */
  get homeBarred(): string | undefined {
    const { home } = this.telemetry.locator;
    return home && this.world.airspace?.faultOfHome(home);
  }

  /** Whether nothing but its state keeps it from work. */
  get isFit(): boolean {
    const { locator, homeGroundFault } = this.telemetry;
    const hasHome = !!locator.home && !this.homeBarred && !homeGroundFault;
    return hasHome && !this.recalled && !this.onboard.lost;
  }

  /** On the pack that it has now. */
  get takesWork(): boolean {
    return TARGETS_IN[this.state] === 'planned' && !this.packs.isAwaited && this.isFit;
  }

  /** On its spare packs. */
  get takesLaterWork(): boolean {
    const { state, packs } = this;
    // Most aircraft are switched off for a swap.
    const isOff = state === 'lost' && packs.isAwaited;
    const isAtWork = TARGETS_IN[state] === 'planned' || state === 'landing';
    return packs.spares > 0 && (isOff || isAtWork) && this.isFit;
  }

  /** Since its last usable fix, which may have come before a restart. */
  get unseenS(): number {
    const { now, external } = this.world.clock;
    return this.restored ? Math.max(now, external - this.restored.time) : now - this.fixedAt || 0;
  }

  /** Whether it may be in its first climb. An altitude that drifts cannot tell. */
  get isClimbing(): boolean {
    const { altitude, airframe } = this.telemetry.setup.vehicle;
    const isEarly = this.world.clock.now - this.tookOffAt < altitude / airframe.climbSpeed;
    const lastSeen = this.state === 'lost' ? this.entered.from : this.state;
    return (lastSeen === 'taking_off' || isEarly) && !!this.onboard.active?.isAtStart;
  }

  /** The routes for which it may launch at any moment, while it is on the ground. */
  get launchRoutes(): Route[] {
    const { onboard, sending, telemetry, world } = this;
    if (telemetry.airborne) return [];
    const given = onboard.arriving.map(({ route }) => route);
    if (onboard.active?.next === 1) given.unshift(onboard.active.route);
    const withWork = given.filter(({ targets }) => targets.length > 0);
    const seenAt = telemetry.assumedHome ? world.clock.now : this.fixedAt;
    const mayHaveLeft = withWork.length === 0 && seenAt < (sending.takenBack?.until ?? -Infinity);
    return mayHaveLeft ? [sending.takenBack!.route] : withWork;
  }

  /** The mission's time at which a route that is made now would begin. */
  get setsOutAt(): number {
    const { telemetry, vehicle, onboard, world } = this;
    if (telemetry.airborne) return world.clock.missionTime;
    const waitedS = this.route.targets.length > 0 ? world.clock.now - onboard.latest.at : 0;
    return world.clock.missionTime + Math.max(1, launchSeconds(vehicle) - waitedS);
  }

  /** The hover that it keeps in hand if it shares its pad, for a landing that comes out of turn. */
  get padSpareS(): number {
    return this.sharesPad ? SHARED_PAD_S : 0;
  }

  /** Nothing while its home is unknown. */
  get planningState(): PlanningState | undefined {
    const { telemetry, onboard, sending, world } = this;
    const state = telemetry.planningState(world.windEstimator.wind, world.airspace);
    if (!state) return undefined;
    const [{ airborne, height }, { airframe }] = [state, state.vehicle];
    // Fixes drift by more than a route may stray, so what it was told counts where that is credible.
    const { active } = onboard;
    const isOnLeg =
      airborne && active && !active.isAbandoned && !active.isAtEnd && !this.isClimbing;
    const told = isOnLeg ? active.toldAltitude : undefined;
    if (told !== undefined)
      state.height = Math.min(height + ALTITUDE_DRIFT_M, Math.max(height - ALTITUDE_DRIFT_M, told));
    const paidS = world.clock.now < sending.paid.until ? sending.paid.seconds : 0;
    state.spareS = Math.max(paidS, this.padSpareS);
    state.settleS = this.cutsCorners ? stopSeconds(airframe, airframe.cruiseSpeed) : 0;
    state.forecast = world.windEstimator.isReported ? undefined : world.windEstimator.forecast;
    state.nowS = this.setsOutAt;
    state.endBy = world.clock.endBy;
    state.launching = !airborne && (telemetry.autopilot.says.armed ?? this.mayHaveLaunched);
    return state;
  }

  /** A follower sets out as soon as it has work, and its fixes take a while to show that. */
  get mayHaveLaunched(): boolean {
    const { vehicle, telemetry, sending, world } = this;
    const seenAt = telemetry.assumedHome ? world.clock.now : this.fixedAt;
    return !vehicle.upload && !telemetry.airborne && seenAt < sending.launchShowsBy;
  }

  /** The next target of the route on board that is still to be visited, as it now is. */
  get nextTarget(): Target | undefined {
    const { stops = [], next = 0 } = this.onboard.active ?? {};
    const { open } = this.world.registry;
    const stop = stops.find(({ index, target }) => index >= next && open.has(target.id));
    return stop && open.get(stop.target.id);
  }

  /** The target that it would reach before a new route could. No plan takes that from it. */
  get committed(): Target | undefined {
    const { ledger, settings } = this.world;
    const { position, flight } = this.telemetry.locator;
    const next = flight.airborne ? this.nextTarget : undefined;
    // One that has left its route may go on with it at any moment.
    const owner =
      next && (ledger.assigneeOf(next.id) ?? (this.state === 'overridden' && this.name));
    if (!next || !position || owner !== this.name) return undefined;
    const reachM = settings.visitRadius + USUAL_UPLOAD_S * this.vehicle.airframe.cruiseSpeed;
    return metresBetween(position, next) <= reachM ? next : undefined;
  }

  /** `words` follow its name. */
  say(level: Note['level'], words: string, about: readonly Target[] = []): void {
    this.world.say(level, `${this.name} ${words}`, about, this.name);
  }

  /** Cuts its plan down to `kept`. Returns the rest, which is planned like new targets. */
  giveUpAllBut(kept: readonly Target[], why: string): Target[] {
    const dropped = this.world.ledger.giveUpAllBut(this.name, kept);
    if (dropped.length > 0) this.say('info', `gives up ${named(dropped)} ${why}`, dropped);
    return dropped;
  }

  giveUp(targets: readonly Target[], why: string): void {
    const kept = this.work.filter((one) => !targets.some(({ id }) => id === one.id));
    this.giveUpAllBut(kept, why);
  }

  recall(): void {
    if (!this.recalled) this.say('info', 'is recalled');
    [this.recalled, this.sending.retryAt] = [true, -Infinity];
  }

  /** The operator vouches for it. */
  resume(): void {
    [this.recalled, this.overdue, this.onboard.lost] = [false, false, undefined];
    this.progress.reset();
    if (!this.telemetry.airborne) this.telemetry.pace.forget();
    if (this.state === 'down_away') this.telemetry.locator.acceptAsPad();
    this.declareHoldings();
  }

  /** Call when what it may fly to has changed. */
  declareHoldings(): void {
    const hasLapsed = this.overdue || TARGETS_IN[this.state] === 'given_up';
    this.world.ledger.hold(this.name, hasLapsed ? [] : this.onboard.targets, !this.vehicle.upload);
  }
}
