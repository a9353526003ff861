import type { Wind } from '../energy/airframe';
import type { Position } from '../geo/geodesic';
import { LocalFrame } from '../geo/local-frame';
import { LIMITS } from '../limits';
import type { CommandEvent, MissionEvent } from '../mission/events';
import { type Mission, type Target, totalReward } from '../mission/model';
import { TargetRegistry } from '../mission/target-registry';
import { targetFault } from '../mission/target-rules';
import { timeLimitOf } from '../planner/solve';
import { airspaceOf } from '../routing/airspace-of';
import { assign } from '../routing/assign';
import type { Store } from '../state/store';
import { WindEstimator } from '../vehicle/wind-estimator';
import { Clock } from './clock';
import { FleetMember } from './fleet-member';
import { broadcast, type DispatcherListener } from './listener';
import { type Overview, overviewOf } from './overview';
import { Recorder } from './recorder';
import { mended, solveFor, withoutClaimed } from './replan';
import { Reporter } from './reporter';
import { SolveQueue } from './solve-queue';
import { type Proposal, worthwhile } from './stability';
import { Triggers } from './triggers';

const DEFAULT_MIN_GAIN = 0.03;
const RETRY_AFTER_S = 5;
/** For the bad targets of one message. */
const MOST_WARNINGS = 20;

export type { DispatcherListener };

export interface DispatcherOptions {
  /** Where the mission's state is kept, and taken up from. */
  store?: Store;
  /** Shares out targets, in place of the mission's solver. */
  solver?: typeof assign;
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
  private readonly registry: TargetRegistry;
  private readonly windEstimator: WindEstimator;
  private readonly members: FleetMember[];
  private readonly queue: SolveQueue;
  private readonly recorder: Recorder;
  private readonly reporter: Reporter;
  private readonly triggers: Triggers;
  private solverFailure?: { message: string; at: number };
  private reviewDue = false;
  private closed = false;
  private localFrame?: LocalFrame;

  constructor(
    private readonly mission: Mission,
    listener: DispatcherListener,
    private readonly options: DispatcherOptions = {},
  ) {
    this.listen(listener);
    const { planner: settings, targets, vehicles, wind } = mission;
    const restored = options.store?.restored;
    this.registry = new TargetRegistry(targets, settings.mergeRadius, restored?.targets);
    this.windEstimator = new WindEstimator(wind);
    const world = {
      registry: this.registry,
      clock: this.clock,
      windEstimator: this.windEstimator,
      settings,
      airspace: airspaceOf(mission),
      // Revisions that were lost with a damaged store are sure to be under the seconds since 2020.
      revisionFloor: options.store?.damage
        ? Math.floor((Date.now() - Date.UTC(2020, 0)) / 1000)
        : 0,
    };
    this.members = vehicles.map((vehicle) => {
      const stored = restored?.vehicles.find(({ name }) => name === vehicle.name);
      return new FleetMember(vehicle, world, stored);
    });
    this.queue = new SolveQueue(timeLimitOf(settings), (...task) => this.replan(...task));
    this.recorder = new Recorder(options.store, this.registry, this.members);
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
    if (this.windEstimator.pass(this.clock.set(time))) this.reviewDue = true;
    if (event.type === 'tick') this.tick();
    else if (event.type === 'targets') this.hearTargets(event.targets);
    else if (event.type === 'wind') this.hearWind(event.wind);
    else if (event.type === 'command') this.obey(event);
    else {
      const members = this.membersCalled(event.vehicle);
      for (const member of members) {
        if (event.type === 'fix') member.hearFix(event);
        else if (event.type === 'visited') member.hearVisited(event.id);
        else if (event.type === 'upload') member.hearUpload(event);
        else member.telemetry.hearBattery(event, this.clock.now);
      }
      if (event.type === 'battery') this.review(members);
      if (event.type === 'visited') this.reviewDue = true;
    }
    this.recorder.record(this.clock.now, false);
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

  private hearTargets(targets: Target[]): void {
    const { version } = this.registry;
    let rejected = 0;
    for (const target of targets) {
      const fault = targetFault(target) ?? this.registry.announce(target);
      if (!fault || ++rejected > MOST_WARNINGS) continue;
      this.listener.log(
        'warn',
        `target "${target.id.slice(0, LIMITS.idLength)}" rejected: ${fault}`,
      );
    }
    if (rejected > MOST_WARNINGS) {
      this.listener.log('warn', `${rejected - MOST_WARNINGS} more targets rejected`);
    }
    if (this.registry.version === version) return;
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
    for (const member of members) member.recalled = command === 'recall';
    this.recorder.record(this.clock.now, true);
    this.review(members);
  }

  private tick(): void {
    const { now } = this.clock;
    this.review(this.members.filter(({ contact }) => this.reviewDue || contact === 'lost'));
    this.reviewDue = false;
    this.triggers.watchFleet();
    if (this.solverFailure && now - this.solverFailure.at >= RETRY_AFTER_S) {
      this.solverFailure.at = Infinity;
      this.queue.request('another try');
    }
    if (this.members.some(({ takesWork }) => takesWork)) this.queue.poll();
    else this.queue.hold();
    this.report(false);
  }

  /** Acts at once on what cannot wait for the solver. */
  private review(members: FleetMember[]): void {
    const changes = members.flatMap((member) => {
      const route = member.review();
      return route ? { member, route } : [];
    });
    for (const { member, route } of changes) {
      const kept = new Set(route.targets.map(({ id }) => id));
      const dropped = member.work.filter(({ id }) => !kept.has(id));
      if (dropped.length === 0) continue;
      const why = member.takesWork
        ? 'to keep its reserve'
        : `as it is ${member.recalled ? 'recalled' : 'lost'}`;
      this.listener.log(
        'info',
        `${member.vehicle.name} gives up ${dropped.length} target(s) ${why}`,
      );
      this.registry.release(dropped);
    }
    this.publish(changes);
    for (const member of members) this.triggers.watchBattery(member);
  }

  private async replan(reasons: string[], timeLimit: number, signal: AbortSignal): Promise<void> {
    const { members, registry, frame } = this;
    if (!frame) return;
    const { planner } = this.mission;
    const fresh = new Set(registry.fresh);
    registry.fresh.clear();
    let changes: Proposal[];
    try {
      const options = { ...planner, timeLimit, signal };
      const shares = await solveFor(
        members,
        registry,
        frame,
        this.options.solver ?? assign,
        options,
      );
      if (signal.aborted) return fresh.forEach((id) => registry.fresh.add(id));
      this.review(members);
      changes = worthwhile(
        mended(shares, members, registry),
        fresh,
        planner.minGain ?? DEFAULT_MIN_GAIN,
      );
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      this.solverFailure = { message, at: this.clock.now };
      return this.report(true);
    }
    this.solverFailure = undefined;
    changes = withoutClaimed(changes, members, registry).filter(({ member, route }) =>
      member.ifNew(route),
    );
    this.publish(changes);
    const rerouted = changes.map(({ member }) => member);
    this.triggers.planned(rerouted);
    const names = rerouted.map(({ vehicle }) => vehicle.name).join(', ');
    const ahead = Number(totalReward(members.flatMap(({ work }) => work)).toPrecision(12));
    const outcome = `${names ? `new route for ${names}` : 'routes stand'}, reward ${ahead} ahead`;
    this.listener.log('info', `replanned for ${reasons.join(', ')}: ${outcome}`);
  }

  /** Stores first, so that no revision can be given out twice. */
  private publish(changes: Proposal[]): void {
    if (changes.length === 0) return;
    for (const { member, route } of changes) member.adopt(route);
    this.recorder.record(this.clock.now, true);
    for (const { member, route } of changes) this.listener.route(route, member.revision);
    this.report(true);
  }

  private report(urgent: boolean): void {
    const { alarms } = this.recorder;
    if (this.solverFailure) {
      const message = `planning failed, so the last routes stand: ${this.solverFailure.message}`;
      alarms.push({ code: 'solver_failed', level: 'error', vehicle: '', message });
    }
    this.reporter.report(this.frame, alarms, urgent);
  }
}
