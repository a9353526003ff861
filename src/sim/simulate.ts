import { Dispatcher, type DispatcherListener } from '../mission/dispatcher';
import type { Mission, PlannerSettings } from '../mission/model';
import { DEFAULT_TIME_LIMIT } from '../planner/solve';
import { SimulatedFleet } from './fleet';
import type { FlightReport } from './report';

const STEP_S = 0.5;
const ITERATIONS = 5000;

export type FlightLog = (time: number, ...entry: Parameters<DispatcherListener['log']>) => void;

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
export async function simulate(mission: Mission, log?: FlightLog): Promise<FlightReport> {
  const fleet = new SimulatedFleet(mission);
  const dispatcher = new Dispatcher(
    { ...mission, planner: repeatable(mission) },
    {
      route: (route) => fleet.follow(route.vehicle, route),
      status: () => undefined,
      log: (level, message) => log?.(fleet.time, level, message),
    },
  );
  const stepsPerSolve = Math.ceil((mission.planner.timeLimit ?? DEFAULT_TIME_LIMIT) / STEP_S);
  try {
    for (let step = 1; !fleet.finished; step++) {
      for (const event of fleet.step(STEP_S)) dispatcher.handle(event, fleet.time);
      // Only here can a solve end, so the world has moved on since the tick that began it.
      if (step % stepsPerSolve === 0) await dispatcher.settled();
      dispatcher.handle({ type: 'tick' }, fleet.time);
    }
  } finally {
    await dispatcher.close();
  }
  return fleet.report();
}
