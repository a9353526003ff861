import { Dispatcher, type DispatcherListener } from '../dispatch/dispatcher';
import type { MissionEvent } from '../mission/events';
import type { Mission, PlannerSettings } from '../mission/model';
import { DEFAULT_TIME_LIMIT } from '../planner/solve';
import { MemoryStore } from '../state/memory-store';
import { audit } from './audit';
import { SimulatedFleet } from './fleet';
import type { FlightReport } from './report';
import { scriptOf } from './script';

const STEP_S = 0.5;
const ITERATIONS = 5000;

export type FlightLog = (time: number, ...entry: Parameters<DispatcherListener['log']>) => void;

/** Somebody who watches a simulation, and may take part. */
export interface Spectator {
  /** Before the first event. `send` gives the dispatcher one more, on the virtual clock. */
  join(dispatcher: Dispatcher, send: (event: MissionEvent) => void): unknown;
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

/**
 * Flies a mission in one process, on a virtual clock.
 *
 * @example
 * const { reward, vehicles } = await simulate(readMission('survey.yaml'));
 */
export async function simulate(
  mission: Mission,
  log?: FlightLog,
  spectator?: Spectator,
): Promise<FlightReport> {
  const fleet = new SimulatedFleet(mission);
  const { restarts } = scriptOf(mission.simulation);
  const store = restarts.length > 0 ? new MemoryStore() : undefined;
  const listener: DispatcherListener = {
    route: (route, revision) => fleet.follow(route.vehicle, route, revision),
    status: (status) => fleet.hear(status),
    log: (level, message) => log?.(fleet.time, level, message),
  };
  const start = (): Dispatcher => {
    const started = new Dispatcher({ ...mission, planner: repeatable(mission) }, listener, {
      store,
      startTime: fleet.startTime,
    });
    fleet.consult(started);
    return started;
  };
  let dispatcher = start();

  /** Detectors repeat their targets for a planner that was away. All else is lost. */
  async function restart(until: number): Promise<void> {
    await dispatcher.close();
    fleet.hear(undefined);
    log?.(fleet.time, 'info', 'the planner stops');
    const missed: MissionEvent[] = [];
    while (fleet.time < until)
      missed.push(...fleet.step(STEP_S).filter(({ type }) => type === 'targets'));
    dispatcher = start();
    spectator?.rejoin?.(dispatcher, fleet.time);
    for (const event of missed) dispatcher.handle(event, fleet.time);
  }

  const stepsPerSolve = Math.ceil((mission.planner.timeLimit ?? DEFAULT_TIME_LIMIT) / STEP_S);
  try {
    await spectator?.join(dispatcher, (event) => dispatcher.handle(event, fleet.time));
    // The mission's clock starts with the first event.
    dispatcher.handle({ type: 'targets', targets: [] }, fleet.time);
    for (let step = 1; !fleet.finished || spectator?.stay?.(fleet.report()); step++) {
      if (restarts[0]?.at <= fleet.time)
        await restart(fleet.time + restarts.splice(0, 1)[0].seconds);
      for (const event of fleet.step(STEP_S)) dispatcher.handle(event, fleet.time);
      // Only here can a solve end, so the world has moved on since the tick that began it.
      if (step % stepsPerSolve === 0) await dispatcher.settled();
      dispatcher.handle({ type: 'tick' }, fleet.time);
      if (spectator?.pace) await spectator.pace(STEP_S);
    }
  } finally {
    await dispatcher.close();
  }
  return { ...fleet.report(), ...audit(fleet, dispatcher.overview()) };
}
