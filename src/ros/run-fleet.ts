import { readMission } from '../formats/mission-file';
import { InputError } from '../input-error';
import type { FlightReport } from '../sim/judges/report';
import { type Override, overridesFor, readArguments } from './arguments';
import { FleetNode } from './fleet-node';
import { valuesOf } from './parameters';
import { startNode, stopRos } from './rcl';
import { interruption } from '../signals';

const FASTEST = 100;

function readFleetParameters(
  overrides: Override[],
  node: string,
): { mission: string; speedup: number } {
  const { speedup = 1 } = valuesOf(overridesFor(overrides, node));
  // It flies the mission that the planner beside it is given.
  const { mission } = valuesOf(overridesFor(overrides, node, node.replace(/\w+$/, 'planner')));
  if (typeof mission !== 'string') {
    throw new InputError(node, 'no mission; pass --ros-args -p mission:=FILE');
  }
  if (typeof speedup === 'number' && speedup > 0 && speedup <= FASTEST) return { mission, speedup };
  throw new InputError(node, `speedup must be a number above 0, and at most ${FASTEST}`);
}

/** Flies a mission's simulated fleet on ROS 2, for a planner that runs elsewhere. Nothing if interrupted. */
export async function runFleet(args: readonly string[]): Promise<FlightReport | undefined> {
  const stop = new AbortController();
  void interruption().then(() => stop.abort());
  const { overrides, rest } = readArguments(args);
  const node = await startNode('fleet', rest);
  try {
    const { mission, speedup } = readFleetParameters(overrides, node.getFullyQualifiedName());
    const fleet = new FleetNode(node, readMission(mission));
    node.spin();
    return await fleet.fly(speedup, stop.signal);
  } catch (error) {
    if (!stop.signal.aborted) throw error;
    return undefined;
  } finally {
    stopRos();
  }
}
