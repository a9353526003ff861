import { readArguments } from './arguments';
import { declareParameters, missionOf, readParameters } from './parameters';
import { PlannerNode } from './planner-node';
import { missingForRos, rcl, startNode } from './rcl';
import { interruption } from './signals';

const REMEDY =
  'In a clone, put scripts/ros-env before the command. ' +
  'Otherwise build the package with colcon and source its workspace.';

/** Runs the planner node until SIGINT or SIGTERM. */
export async function runPlanner(args: readonly string[]): Promise<void> {
  const interrupted = interruption();
  const missing = missingForRos();
  if (missing) throw new Error(`the node cannot start: ${missing}. ${REMEDY}`);

  const { overrides, rest } = readArguments(args);
  const node = await startNode('planner', rest);
  try {
    const logger = node.getLogger();
    const warn = (message: string): void => logger.warn(message);
    const parameters = readParameters(overrides, node.getFullyQualifiedName(), warn);
    const mission = missionOf(parameters, warn);
    declareParameters(node, parameters, mission);

    const planner = new PlannerNode(node, mission);
    node.spin();
    const names = mission.vehicles.map(({ name }) => name).join(', ');
    logger.info(`planning for ${names} with the ${mission.planner.solver} solver`);
    await interrupted;
    await planner.close();
  } finally {
    rcl().shutdown();
  }
}
