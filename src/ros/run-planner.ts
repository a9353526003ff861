import path from 'node:path';
import { MavlinkFleet } from '../mavlink/fleet';
import type { Recorder } from '../record/recorder';
import { abandonSolverSoon, interruption } from '../signals';
import { ownTurn } from '../slices';
import { SqliteStore } from '../state/sqlite-store';
import { PageServer } from '../web/server';
import { readArguments } from './arguments';
import { watchClock } from './clock-watch';
import { checkMavros } from './mavros/mission-link';
import { declareParameters, missionOf, pageOptionsOf, readParameters } from './parameters';
import { PlannerNode } from './planner-node';
import { startNode, stopRos } from './rcl';
import { startRecord } from './record';

/** Runs the planner node until SIGINT or SIGTERM. */
export async function runPlanner(args: readonly string[]): Promise<void> {
  const interrupted = interruption();
  const { overrides, rest } = readArguments(args);
  await ownTurn();
  const node = await startNode('planner', rest);
  let store: SqliteStore | undefined;
  let journal: Recorder | undefined;
  let links: MavlinkFleet | undefined;
  let planner: PlannerNode | undefined;
  let page: PageServer | undefined;
  try {
    const logger = node.getLogger();
    const warn = (message: string): void => logger.warn(message);
    const parameters = readParameters(overrides, node.getFullyQualifiedName(), warn);
    logger.info(`the mission file is ${path.resolve(parameters.mission)}`);
    await ownTurn();
    const mission = missionOf(parameters, warn);
    checkMavros(mission.vehicles);
    declareParameters(node, parameters, mission);
    links = await MavlinkFleet.open(mission);

    // Before any topic exists, so that a node that is refused has published nothing.
    if (parameters.state_dir) store = new SqliteStore(parameters.state_dir, parameters.mission_id);
    if (store?.archive) logger.info(`a new mission begins; the last one goes to ${store.archive}`);

    journal = startRecord(parameters, warn);
    if (journal) logger.info(`the record is ${journal.file}`);

    await ownTurn();
    planner = new PlannerNode(node, mission, { store, journal }, links);
    if (parameters.use_sim_time) watchClock(node, warn, planner.closing);
    const pageOptions = pageOptionsOf(parameters);
    if (pageOptions) {
      const [{ dispatcher }, send] = [planner, planner.handle.bind(planner)];
      page = new PageServer({ mission, dispatcher, send }, pageOptions);
      logger.info(`the operator's page is at ${await page.listen()}`);
    }
    node.spin();
    const names = mission.vehicles.map(({ name }) => name).join(', ');
    logger.info(`planning for ${names} with the ${mission.planner.solver} solver`);
    await interrupted;
    abandonSolverSoon();
  } finally {
    page?.close();
    links?.close();
    for (const line of links?.losses ?? []) node.getLogger().info(line);
    await planner?.close();
    store?.close();
    await journal?.close();
    stopRos();
  }
}
