import { Dispatcher, type DispatcherListener } from '../mission/dispatcher';
import type { Mission } from '../mission/model';
import { SimulatedFleet } from './fleet';
import type { FlightReport } from './report';

const STEP_S = 0.5;

/** Flies a mission in one process, on a virtual clock. */
export async function simulate(
  mission: Mission,
  log?: (time: number, ...entry: Parameters<DispatcherListener['log']>) => void,
): Promise<FlightReport> {
  const fleet = new SimulatedFleet(mission);
  const dispatcher = new Dispatcher(mission, {
    route: (route) => fleet.follow(route.vehicle, route),
    status: () => undefined,
    log: (level, message) => log?.(fleet.time, level, message),
  });
  while (!fleet.finished) {
    for (const event of fleet.step(STEP_S)) dispatcher.handle(event, fleet.time);
    dispatcher.handle({ type: 'tick' }, fleet.time);
    await dispatcher.settled();
  }
  await dispatcher.close();
  return fleet.report();
}
