import { Dispatcher, type DispatcherListener } from '../dispatch/dispatcher';
import type { Journal } from '../dispatch/listener';
import { QUICK } from '../dispatch/planning/solve-queue';
import type { MissionEvent } from '../mission/events';
import type { Mission, PlannerSettings, Route } from '../mission/model';
import { DEFAULT_TIME_LIMIT } from '../planner/solve';
import { MemoryStore } from '../state/memory-store';
import { SimulatedFleet } from './fleet';
import { audit } from './judges/audit';
import type { FlightReport, Warning } from './judges/report';
import { scriptOf } from './script';
import { SlowSolver } from './slow-solver';

const STEP_S = 0.5;
const ITERATIONS = 5000;
/** Of a full solve's work. */
const QUICK_SHARE = 0.2;

export type FlightLog = (time: number, ...entry: Parameters<DispatcherListener['log']>) => void;

/** Somebody who watches a simulation, and may take part. */
export interface Spectator {
  /** Keeps a record, across restarts too. */
  journal?: Journal;
  /** Before the first event. `send` gives the dispatcher one more, on the virtual clock. */
  join?(dispatcher: Dispatcher, send: (event: MissionEvent) => void): unknown;
  /** When the planner has been restarted, at `time`. */
  rejoin?(dispatcher: Dispatcher, time: number): unknown;
  /** Awaited after each step of so many seconds. */
  pace?(seconds: number): Promise<void>;
  /** Asked at each step once the mission is over. The world goes on while it says yes. */
  stay?(report: FlightReport): boolean;
}

/** Bounds the search by work and not by the wall clock, so that a seed always flies the same. */
export function repeatable({ planner, simulation }: Mission): PlannerSettings {
  const seeded = { ...planner, seed: planner.seed ?? simulation.seed };
  if (planner.solver !== 'search' || planner.iterations !== undefined) return seeded;
  return { ...seeded, iterations: ITERATIONS, timeLimit: undefined, threads: planner.threads ?? 1 };
}

/** A follower hears what `Route.msg` has, which is one speed. */
function asPublished(route: Route): Route {
  if (route.waypoints.at(-1)?.speed === undefined) return route;
  return { ...route, waypoints: route.waypoints.map((one) => ({ ...one, speed: undefined })) };
}

/**
 * Flies a mission in one process, on a virtual clock. A route that the safety monitor refuses throws.
 *
 * @example
 * const { reward, vehicles } = await simulate(readMission('survey.yaml'));
 */
export async function simulate(
  mission: Mission,
  log?: FlightLog,
  spectator?: Spectator,
): Promise<FlightReport> {
  const [fleet, planner] = [new SimulatedFleet(mission), repeatable(mission)];
  const { restarts } = scriptOf(mission.simulation);
  const store = restarts.length > 0 ? new MemoryStore() : undefined;
  const warnings: Warning[] = [];
  let coded = 0;
  const uploads = new Set(mission.vehicles.flatMap(({ name, upload }) => (upload ? name : [])));
  const listener: DispatcherListener = {
    route: (route, revision) =>
      fleet.follow(
        route.vehicle,
        uploads.has(route.vehicle) ? route : asPublished(route),
        revision,
      ),
    status(status) {
      fleet.hear(status);
      // An alarm is logged just before the first status that lists it.
      for (const warning of warnings.slice(coded))
        warning.code = status.alarms.find(({ message }) => message === warning.message)?.code;
      coded = warnings.length;
    },
    log(level, message) {
      if (level !== 'info') warnings.push({ time: fleet.time, level, message });
      log?.(fleet.time, level, message);
    },
  };
  const quickIterations = Math.min(
    QUICK.iterations,
    Math.ceil(QUICK_SHARE * (planner.iterations ?? 0)),
  );
  const solveS = Math.max(STEP_S, mission.planner.timeLimit ?? DEFAULT_TIME_LIMIT);
  const solver = new SlowSolver(
    ({ iterations }) => fleet.time + (iterations === quickIterations ? STEP_S : solveS),
  );
  const start = (): Dispatcher => {
    const started = new Dispatcher({ ...mission, planner }, listener, {
      ...{ store, journal: spectator?.journal, solver: solver.solve, strict: true },
      startTime: fleet.startTime + fleet.time,
      simulated: { wallClock: () => fleet.time, quickIterations },
    });
    fleet.connect({
      entryInto: (...asked) => started.entryInto(...asked),
      hear: (event) => started.handle(event, fleet.time),
    });
    return started;
  };
  let dispatcher = start();

  async function stop(): Promise<void> {
    fleet.connect(undefined);
    const closed = dispatcher.close();
    await solver.runUntil(Infinity, () => closed);
    await closed;
  }

  /** Detectors repeat their targets for a planner that was away. All else is lost. */
  async function restart(until: number): Promise<void> {
    await stop();
    log?.(fleet.time, 'info', 'the planner stops');
    const missed: MissionEvent[] = [];
    while (fleet.time < until) {
      missed.push(...fleet.step(STEP_S).filter(({ type }) => type === 'targets'));
      await fleet.work();
    }
    dispatcher = start();
    spectator?.rejoin?.(dispatcher, fleet.time);
    for (const event of missed) dispatcher.handle(event, fleet.time);
  }

  try {
    await spectator?.join?.(dispatcher, (event) => dispatcher.handle(event, fleet.time));
    // The mission's clock starts with the first event.
    dispatcher.handle({ type: 'targets', targets: [] }, fleet.time);
    while (!fleet.finished || spectator?.stay?.(fleet.report())) {
      if (restarts[0]?.at <= fleet.time)
        await restart(fleet.time + restarts.splice(0, 1)[0].seconds);
      for (const event of fleet.step(STEP_S)) dispatcher.handle(event, fleet.time);
      await solver.runUntil(fleet.time, () => dispatcher.settled());
      dispatcher.handle({ type: 'tick' }, fleet.time);
      await fleet.work();
      if (spectator?.pace) await spectator.pace(STEP_S);
    }
  } finally {
    await stop();
  }
  return { ...fleet.report(), ...audit(fleet, dispatcher.overview()), warnings };
}
