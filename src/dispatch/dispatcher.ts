import type { Position } from '../geo/geodesic';
import { isTimed } from '../mission/constraints';
import type { MissionEvent } from '../mission/events';
import type { Mission, PlannerSettings, Route } from '../mission/model';
import type { FleetStatus } from '../mission/status';
import { timeLimitOf } from '../planner/solve';
import { assign } from '../routing/solving/assign';
import { inSlices, ownTurn } from '../slices';
import type { Store } from '../state/store';
import { Core } from './core';
import { broadcast, type DispatcherListener, type Journal } from './listener';
import type { Effect, Input, SolveTask } from './messages';
import { type PlanOnce, QUICK, SolveQueue } from './planning/solve-queue';
import { Saver } from './saver';
import { type Overview, overviewOf } from './status/overview';
import type { SilenceExplainer } from './status/vehicle-alarms';

export type { DispatcherListener };

export interface DispatcherOptions {
  /** Where the mission's state is kept, and taken up from. */
  store?: Store;
  /** Is told all that the dispatcher hears and does, to keep a record. */
  journal?: Journal;
  /** Shares out targets, in place of the mission's solver. */
  solver?: typeof assign;
  /** The Unix time at which it starts. Default: now. */
  startTime?: number;
  /** Words for an alarm, on why nothing comes on a vehicle's topic. */
  explainSilence?: SilenceExplainer;
  /** Whether a route that the safety monitor refuses is an exception, and not an alarm. */
  strict?: boolean;
  /** For a simulation: its own wall clock in seconds, and the work that a quick solve gets. */
  simulated?: { wallClock: () => number; quickIterations?: number };
}

/**
 * Turns events into routes. The node and the simulator both drive it, and pass the time in. It runs the
 * solver, keeps the store and tells the listeners, and leaves every decision to its core.
 *
 * @example
 * const dispatcher = new Dispatcher(mission, { route: send, status: show, log: console.log });
 * dispatcher.handle({ type: 'battery', vehicle: 'alpha', percentage: 0.9 }, now);
 * dispatcher.handle({ type: 'tick' }, now);
 */
export class Dispatcher {
  private readonly core: Core;
  private readonly listeners: Partial<DispatcherListener>[] = [];
  private readonly listener = broadcast(this.listeners);
  private readonly saver: Saver;
  private readonly queue: SolveQueue;
  private readonly settings: PlannerSettings;
  /** A listener may pass in an event, whose effects then wait for the earlier ones. */
  private readonly undone: Effect[] = [];
  private isActing = false;
  private closed = false;

  constructor(
    mission: Mission,
    listener: DispatcherListener,
    private readonly options: DispatcherOptions = {},
  ) {
    const { store, solver, simulated, journal, startTime: unixTime = Date.now() / 1000 } = options;
    const { restored, damage } = store ?? {};
    const start = { unixTime, restored, damage, hasOwnSolver: !!solver && !simulated };
    this.listen(listener);
    this.settings = mission.planner;
    this.core = new Core(mission, start, options.explainSilence);
    this.saver = new Saver(this.core, store);
    const timeLimit = timeLimitOf(this.settings);
    this.queue = new SolveQueue(timeLimit, this.plan.bind(this), simulated?.wallClock);
    journal?.begin(mission, start);
    this.act(this.core.takeEffects());
  }

  /**
   * Of the local frame: the first vehicle's home or, until that is known, another's. It is known
   * before any route with waypoints is given out.
   */
  get origin(): Position | undefined {
    return this.core.origin;
  }

  /** Seconds since the first event. */
  get elapsed(): number {
    return this.core.world.clock.now;
  }

  /** As of now, for a listener that has put off a look at the last one. */
  status(): FleetStatus {
    return this.core.reporter.status();
  }

  overview(): Overview {
    return overviewOf(this.core.world.registry, this.core.members);
  }

  /** Adds a listener, such as a display. */
  listen(listener: Partial<DispatcherListener>): void {
    this.listeners.push(listener);
  }

  /** `time` is in seconds, on any clock. */
  handle(event: MissionEvent, time: number): void {
    this.feed(event, time);
    if (event.type !== 'tick' || this.closed) return;
    const { planning } = this.core;
    if (planning.isOfUse) this.queue.poll(this.hasQuickSolves && planning.wantsQuickSolve);
    else this.queue.hold();
  }

  /**
   * For an uploader, as a vehicle is about to take up a route within `seconds`: how many waypoints
   * after the start to pass over, because it has flown on. Nothing if the way from where it is would
   * not be clear. That route must then be dropped, and another follows.
   */
  entryInto(
    { vehicle, waypoints }: Pick<Route, 'vehicle' | 'waypoints'>,
    revision: number,
    seconds: number,
  ): number | undefined {
    const effects = this.feed({ type: 'entering', vehicle, waypoints, revision, seconds });
    return effects.find((effect) => effect.type === 'entry')?.passed;
  }

  /** Resolves when no solve is running. */
  settled(): Promise<void> {
    return this.queue.settled();
  }

  /** Cancels the solve, if one is running, and gives out nothing more. */
  async close(): Promise<void> {
    if (!this.closed) this.saver.save(true, Infinity);
    this.closed = true;
    await this.queue.close();
  }

  /** A quick solve is of no use where a full one is about as short. */
  private get hasQuickSolves(): boolean {
    const { solver, iterations = Infinity } = this.settings;
    const quickIterations = this.options.simulated?.quickIterations ?? QUICK.iterations;
    const isLong = timeLimitOf(this.settings) > 2 * QUICK.seconds;
    return solver === 'search' && isLong && iterations > 2 * quickIterations;
  }

  private feed(input: Input, time?: number): Effect[] {
    if (this.closed) return [];
    const { saver } = this;
    const effects = this.decide(input, time);
    // Stored first, so that no revision can be given out twice.
    const { failure } = saver;
    saver.save(effects.some(({ type }) => type === 'route' || type === 'save'));
    this.act(effects);
    if (saver.failure !== failure) this.feed({ type: 'saving', failure: saver.failure });
    return effects;
  }

  /** The journal has the input even if it throws. Detectors repeat their targets, which it is spared. */
  private decide(input: Input, time?: number): Effect[] {
    const { registry } = this.core.world;
    const before = registry.changes;
    let kept = input;
    try {
      const effects = this.core.handle(input, time);
      if (input.type === 'targets' && registry.changes === before) kept = { ...input, targets: [] };
      return effects;
    } finally {
      this.options.journal?.input(kept, time);
    }
  }

  private act(effects: Effect[]): void {
    const { journal } = this.options;
    for (const effect of effects) {
      journal?.effect(effect);
      this.undone.push(effect);
    }
    if (this.isActing) return;
    this.isActing = true;
    try {
      for (let effect; (effect = this.undone.shift());) this.carryOut(effect);
    } finally {
      this.isActing = false;
    }
  }

  private carryOut(effect: Effect): void {
    const { listener, options } = this;
    if (effect.type === 'route') listener.route(effect.route, effect.revision);
    else if (effect.type === 'plan_wanted') this.queue.request(effect.reason);
    else if (effect.type === 'note' && effect.level !== 'detail')
      listener.log(effect.level, effect.message);
    else if (effect.type === 'refused' && options.strict) throw new Error(effect.message);
    else if (effect.type === 'status') {
      const status = this.status();
      options.journal?.status(status);
      listener.status(status);
    }
  }

  private async plan(...[reasons, seconds, signal, quick]: Parameters<PlanOnce>): Promise<void> {
    let effects = this.feed({ type: 'plan', reasons, quick });
    for (let solve; (solve = effects.find((effect) => effect.type === 'solve'));) {
      const answer = await this.solve(solve.task, seconds, signal, quick);
      await ownTurn();
      if (signal.aborted) return;
      effects = this.feed(answer);
    }
    const turns = effects.find((effect) => effect.type === 'planned')?.turns ?? 0;
    await inSlices(turns, () => this.feed({ type: 'turn' }));
  }

  private async solve(
    task: SolveTask,
    seconds: number,
    signal: AbortSignal,
    quick: boolean,
  ): Promise<Input> {
    const { frame, sorties, targets, current, share } = task;
    const { solver = assign, simulated } = this.options;
    const options = { ...this.settings, timeLimit: share * seconds, signal, current };
    if (quick) {
      const [{ airspace, ground, endBy } = {}] = sorties;
      // A table of costs takes time to set up, and the search with times is slower.
      const factor = (airspace ?? ground ?? isTimed({ endBy, targets })) ? 2 : 1;
      if (seconds < Infinity) options.timeLimit = factor * QUICK.seconds;
      options.iterations &&= simulated?.quickIterations ?? QUICK.iterations;
    }
    try {
      const shares = await solver(frame, sorties, targets, options);
      return { type: 'solved', sorties: shares.map((some) => some.map(({ id }) => id)) };
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      return { type: 'solve_failed', message };
    }
  }
}
