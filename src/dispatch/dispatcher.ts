import type { Wind } from '../energy/airframe';
import type { Position } from '../geo/geodesic';
import { LocalFrame } from '../geo/local-frame';
import { checkConstraintsOf } from '../mission/constraints';
import type { CommandEvent, MissionEvent, VehicleEvent } from '../mission/events';
import type { Mission, Route, Target } from '../mission/model';
import type { FleetStatus } from '../mission/status';
import { TargetRegistry } from '../mission/target-registry';
import { timeLimitOf } from '../planner/solve';
import { airspaceOf } from '../routing/airspace-of';
import { assign } from '../routing/assign';
import { padAdvice } from '../routing/separation/rules';
import { groundOf } from '../routing/terrain/ground';
import { inSlices } from '../slices';
import type { Store } from '../state/store';
import { WindEstimator } from '../vehicle/wind-estimator';
import { Clock } from './clock';
import { FleetMember } from './fleet-member';
import { FleetPlanner } from './fleet-planner';
import { LaunchWatch } from './launch-watch';
import { broadcast, type DispatcherListener } from './listener';
import { MissionClock } from './mission-clock';
import { type Overview, overviewOf } from './overview';
import { Recorder } from './recorder';
import { Reporter } from './reporter';
import { type PlanOnce, SolveQueue } from './solve-queue';
import type { Surroundings } from './surroundings';
import { TargetIntake } from './target-intake';
import { TargetLedger } from './target-ledger';
import { ConflictWatch } from './traffic/conflict-watch';
import { inTurn } from './traffic/launch-order';
import { Traffic } from './traffic/traffic';
import { Triggers } from './triggers';

const RETRY_AFTER_S = 5;

export type { DispatcherListener };

export interface DispatcherOptions {
  /** Where the mission's state is kept, and taken up from. */
  store?: Store;
  /** Shares out targets, in place of the mission's solver. */
  solver?: typeof assign;
  /** The Unix time that a new mission's start counts as. Default: now. */
  startTime?: number;
  /** Words for an alarm, on why nothing comes on a vehicle's topic. */
  explainSilence?: Surroundings['explainSilence'];
}

/** Gives each vehicle the route that it needs, and returns those that got one. */
function reroute(members: FleetMember[]): FleetMember[] {
  return inTurn(members).filter((member) => {
    const route = member.routes.review();
    if (route) member.adopt(route);
    return route !== undefined;
  });
}

/**
 * Turns events into routes. The node and the simulator both drive it, and pass the time in.
 *
 * @example
 * const dispatcher = new Dispatcher(mission, { route: send, status: show, log: console.log });
 * dispatcher.handle({ type: 'battery', vehicle: 'alpha', percentage: 0.9 }, now);
 * dispatcher.handle({ type: 'tick' }, now);
 */
export class Dispatcher {
  private readonly clock = new Clock();
  private readonly listeners: Partial<DispatcherListener>[] = [];
  private readonly listener = broadcast(this.listeners);
  private readonly time: MissionClock;
  private readonly intake: TargetIntake;
  private readonly registry: TargetRegistry;
  private readonly windEstimator: WindEstimator;
  private readonly members: FleetMember[];
  private readonly planner: FleetPlanner;
  private readonly launchWatch: LaunchWatch;
  private readonly traffic: Traffic;
  private readonly conflictWatch: ConflictWatch;
  private readonly queue: SolveQueue;
  private readonly recorder: Recorder;
  private readonly reporter: Reporter;
  private readonly triggers: Triggers;
  private readonly awaitingReview = new Set<FleetMember>();
  private solverFailure?: { message: string; at: number };
  private reviewDue = false;
  private closed = false;
  private localFrame?: LocalFrame;

  constructor(mission: Mission, listener: DispatcherListener, options: DispatcherOptions = {}) {
    this.listen(listener);
    const { planner: settings, targets, vehicles, wind } = mission;
    const restored = options.store?.restored;
    if (!options.solver) checkConstraintsOf('solver', settings.solver, mission);
    this.time = new MissionClock(this.clock, mission, restored?.clock, options.startTime);
    this.registry = new TargetRegistry(
      targets,
      settings.mergeRadius,
      restored?.targets,
      this.time.startTime,
    );
    this.windEstimator = new WindEstimator(wind, settings.windTimeout);
    this.traffic = new Traffic(settings, this.clock, () => this.frame);
    this.conflictWatch = new ConflictWatch(this.traffic);
    const world = {
      registry: this.registry,
      ledger: new TargetLedger(this.registry),
      log: this.listener.log.bind(this.listener),
      clock: this.clock,
      time: this.time,
      windEstimator: this.windEstimator,
      settings,
      explainSilence: options.explainSilence,
      airspace: airspaceOf(mission),
      ground: groundOf(mission),
      traffic: this.traffic,
      // Revisions that were lost with a damaged store are sure to be under the seconds since 2020.
      revisionFloor: options.store?.damage
        ? Math.floor((Date.now() - Date.UTC(2020, 0)) / 1000)
        : 0,
    };
    this.members = vehicles.map((vehicle) => {
      const stored = restored?.vehicles.find(({ name }) => name === vehicle.name);
      return new FleetMember(vehicle, world, stored);
    });
    this.traffic.members = this.members;
    const advice = padAdvice(vehicles, settings);
    if (advice) this.listener.log('info', advice);
    this.planner = new FleetPlanner(this.members, world, options.solver ?? assign);
    this.intake = new TargetIntake(world, options.solver ? 'search' : settings.solver);
    this.launchWatch = new LaunchWatch(this.members);
    this.queue = new SolveQueue(timeLimitOf(settings), (...task) => this.replan(...task));
    this.recorder = new Recorder(options.store, this.registry, this.members, this.time);
    this.reporter = new Reporter(this.members, world, this.listener);
    this.triggers = new Triggers(this.members, world, (reason) => this.queue.request(reason));
  }

  /**
   * Of the local frame: the first vehicle's home or, until that is known, another's. It is known
   * before any route with waypoints is given out.
   */
  get origin(): Position | undefined {
    return this.members.find(({ telemetry }) => telemetry.locator.home)?.telemetry.locator.home;
  }

  /** Seconds since the first event. */
  get elapsed(): number {
    return this.clock.now;
  }

  /** As of now, for a listener that has put off a look at the last one. */
  status(): FleetStatus {
    return this.reporter.status(this.frame);
  }

  overview(): Overview {
    return overviewOf(this.registry, this.members);
  }

  /** Adds a listener, such as a display. */
  listen(listener: Partial<DispatcherListener>): void {
    this.listeners.push(listener);
  }

  /** `time` is in seconds, on any clock. */
  handle(event: MissionEvent, time: number): void {
    if (this.closed) return;
    this.passTime(this.clock.set(time));
    if (event.type === 'tick') this.tick();
    else if (event.type === 'targets') this.hearTargets(event.targets);
    else if (event.type === 'wind') this.hearWind(event.wind);
    else if (event.type === 'command') this.obey(event);
    else for (const member of this.membersCalled(event.vehicle)) this.hearVehicle(member, event);
    this.recorder.record(this.clock.now, false);
  }

  /**
   * For an uploader, as a vehicle is about to take up a route within `seconds`: how many waypoints
   * after the start to pass over, because it has flown on. Nothing if the way from where it is would
   * not be clear. That route must then be dropped, and another follows.
   */
  entryInto(
    route: Pick<Route, 'vehicle' | 'waypoints'>,
    revision: number,
    seconds: number,
  ): number | undefined {
    const member = this.members.find(({ vehicle }) => vehicle.name === route.vehicle);
    const passed = member?.routes.entryInto(route.waypoints, revision, seconds);
    this.reviewDue ||= passed === undefined;
    return passed;
  }

  /** Resolves when no solve is running. */
  settled(): Promise<void> {
    return this.queue.settled();
  }

  /** Cancels the solve, if one is running, and gives out nothing more. */
  async close(): Promise<void> {
    if (!this.closed) this.recorder.record(Infinity, true);
    this.closed = true;
    await this.queue.close();
  }

  private get frame(): LocalFrame | undefined {
    const { origin } = this;
    return (this.localFrame ??= origin && new LocalFrame(origin));
  }

  /** All of them, without a name. */
  private membersCalled(name: string | undefined): FleetMember[] {
    const members = this.members.filter(
      ({ vehicle }) => name === undefined || vehicle.name === name,
    );
    if (members.length === 0) this.listener.log('warn', `no vehicle is called ${name}`);
    return members;
  }

  private passTime(seconds: number): void {
    if (this.intake.expire()) this.reviewDue = true;
    const change = this.windEstimator.pass(seconds);
    this.reviewDue ||= change !== undefined;
    if (change !== 'expired') return;
    const { timeout } = this.windEstimator;
    this.listener.log(
      'warn',
      `no wind report for ${timeout} s, so the mission's wind applies again`,
    );
  }

  private hearVehicle(member: FleetMember, event: VehicleEvent): void {
    const { version } = this.registry;
    member.wake();
    if (event.type === 'fix') member.hearFix(event);
    else if (event.type === 'autopilot') member.hearAutopilot(event);
    else if (event.type === 'battery') member.hearBattery(event);
    else if (event.type === 'visited') member.hearVisited(event.id);
    else member.hearUploader(event);
    // Other vehicles may have that target on their routes, or be waiting for it.
    if (event.type === 'upload' || this.registry.version !== version) this.reviewDue = true;
    // A route that is too long for the link is replaced before its transfer begins.
    this.review(['battery', 'link'].includes(event.type) ? [member] : [], [member]);
  }

  private hearTargets(targets: Target[]): void {
    const { size } = this.registry.fresh;
    if (!this.intake.hear(targets)) return;
    if (this.registry.fresh.size > size) this.planner.hearNews();
    this.reviewDue = true;
    this.queue.request('targets');
  }

  private hearWind(wind: Wind): void {
    if (!this.windEstimator.hear(wind)) {
      return this.listener.log('warn', `wind of ${wind.east}, ${wind.north} m/s rejected`);
    }
    if (this.windEstimator.pass(0)) this.review(this.members);
  }

  private obey({ command, vehicle }: CommandEvent): void {
    this.queue.request(`the operator's ${command}${vehicle ? ` of ${vehicle}` : ''}`);
    if (command === 'replan') return;
    const members = this.membersCalled(vehicle);
    for (const member of members) {
      if (command === 'recall') member.recalled = true;
      else {
        // Lifting a recall, or resuming the whole fleet, says nothing of any pack.
        if (vehicle !== undefined && !member.recalled) member.later.resume();
        member.resume();
      }
    }
    this.recorder.record(this.clock.now, true);
    this.review(members);
  }

  private tick(): void {
    const { now } = this.clock;
    this.launchWatch.watch(now);
    for (const { later } of this.members) later.review();
    const waiting = this.members.filter(
      ({ routes, state, launch }) =>
        routes.waitingSince !== undefined ||
        launch.isDue ||
        (state === 'parked' && routes.waitsFor !== undefined),
    );
    this.review(this.reviewDue ? this.everyone : waiting, this.members);
    this.reviewDue = false;
    this.conflictWatch.watch(now, (member, route) => {
      member.adopt(route);
      this.publish([member]);
    });
    this.triggers.watchFleet();
    if (this.solverFailure && now - this.solverFailure.at >= RETRY_AFTER_S) {
      this.solverFailure.at = Infinity;
      this.queue.request('another try');
    }
    if (this.members.some(({ isPlannedFor }) => isPlannedFor))
      this.queue.poll(this.planner.wantsQuickSolve);
    else this.queue.hold();
    this.report(false);
  }

  /** Updates the state of `watched` vehicles, and sends those that are `due` or changed what they need. */
  private review(due: FleetMember[], watched = due): void {
    const changed = watched.filter((member) => member.update());
    for (const member of changed) {
      if (member.state === 'parked') this.triggers.forget(member);
      this.triggers.watchMember(member);
    }
    const rerouted = reroute(changed.length > 0 ? [...new Set([...this.everyone, ...due])] : due);
    if (rerouted.length + changed.length > 0) this.publish(rerouted);
    for (const member of due) this.triggers.watchBattery(member);
  }

  private publish(rerouted: FleetMember[]): void {
    // Stored first, so that no revision can be given out twice.
    if (rerouted.length > 0) this.recorder.record(this.clock.now, true);
    for (const { route, revision } of rerouted) this.listener.route(route, revision);
    this.report(true);
  }

  private async replan(...task: Parameters<PlanOnce>): Promise<void> {
    const { frame } = this;
    if (!frame) return;
    let changed: FleetMember[] | undefined;
    try {
      changed = await this.planner.plan(frame, ...task);
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      this.solverFailure = { message, at: this.clock.now };
      return this.report(true);
    }
    if (!changed) return;
    this.solverFailure = undefined;
    this.triggers.planned(changed);
    await this.reviewInTurn();
  }

  /** New routes for a whole fleet take long, so telemetry is heard between them. */
  private async reviewInTurn(): Promise<void> {
    const due = inTurn(this.members);
    for (const member of due) this.awaitingReview.add(member);
    await inSlices(due.length, (at) => {
      this.awaitingReview.delete(due[at]);
      if (!this.closed) this.review([due[at]], at === 0 ? this.members : []);
    });
  }

  /** All but those whose turn is about to come. */
  private get everyone(): FleetMember[] {
    return this.members.filter((member) => !this.awaitingReview.has(member));
  }

  private report(urgent: boolean): void {
    const alarms = [...this.conflictWatch.alarms, ...this.recorder.alarms];
    if (this.solverFailure) {
      const message = `planning failed, so the last routes stand: ${this.solverFailure.message}`;
      alarms.push({ code: 'solver_failed', level: 'error', vehicle: '', message });
    }
    this.reporter.report(this.frame, alarms, { urgent, settled: this.queue.isIdle });
  }
}
