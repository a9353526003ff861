import type { Instance, Plan } from './instance';

/** Allows for the last bits of a sum, and nothing more. */
const TOLERANCE = 1e-9;

function lengthOf({ distance }: Instance, nodes: number[]): number {
  return nodes.slice(1).reduce((sum, node, leg) => sum + distance(nodes[leg], node), 0);
}

function checkTimes({ distance, windows }: Instance, nodes: number[]): void {
  if (!windows) return;
  let time = windows[nodes[0]].opens;
  nodes.slice(1).forEach((node, leg) => {
    const { opens, closes, service } = windows[node];
    time = Math.max(opens, time + distance(nodes[leg], node));
    if (!(time <= closes * (1 + TOLERANCE)))
      throw new Error(`node ${node} is reached at ${time}, after it closes at ${closes}`);
    time += service;
  });
}

/** The plan's reward, with each depot's score once, as published. Throws if it is not feasible. */
export function scorePlan(instance: Instance, plan: Plan): number {
  const { scores, vehicles } = instance;
  if (plan.length > vehicles.length) throw new Error('there are more routes than vehicles');
  const visited = new Set(vehicles.flatMap(({ start, end }) => [start, end]));
  plan.forEach((nodes, index) => {
    if (nodes.length === 0) return;
    const { start, end, budget, stopCost = 0 } = vehicles[index];
    if (nodes[0] !== start || nodes.at(-1) !== end) {
      throw new Error(`route ${index} does not run from ${start} to ${end}`);
    }
    const stops = nodes.slice(1, -1);
    for (const node of stops) {
      if (!(node in scores)) throw new Error(`there is no node ${node}`);
      if (visited.has(node)) throw new Error(`node ${node} is visited twice`);
      visited.add(node);
    }
    checkTimes(instance, nodes);
    const cost = lengthOf(instance, nodes) + stops.length * stopCost;
    if (!(cost <= budget * (1 + TOLERANCE))) {
      throw new Error(`route ${index} costs ${cost}, over its budget of ${budget}`);
    }
  });
  return [...visited].reduce((sum, node) => sum + scores[node], 0);
}

/** The length of a tour from the depot back to it. Throws unless it visits every node once. */
export function scoreTour(instance: Instance, nodes: number[]): number {
  scorePlan(instance, [nodes]);
  if (nodes.length !== instance.scores.length + 1) throw new Error('the tour misses a node');
  return lengthOf(instance, nodes);
}
