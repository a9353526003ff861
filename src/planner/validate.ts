import { InputError } from '../input-error';
import { type Metric, nodeCount } from './metric';
import type { Agent, Problem } from './problem';

/** Sums of larger numbers lose their units digit. */
const LARGEST = 1e15;
const STRIP = 32;
const AMOUNTS = [
  'stopCost',
  'dwellCost',
  'delay',
  'takeOff',
  'stopSeconds',
  'readyAt',
  'turnaround',
] as const;

function checkRange(place: string, value: number, lowest = 0): void {
  if (value >= lowest && value <= LARGEST) return;
  throw new InputError(place, `${value} is not a number from ${lowest} to ${LARGEST}`);
}

function checkCount(name: string, values: ArrayLike<number>, count: number): void {
  if (values.length !== count) throw new InputError(name, `${values.length} values, not ${count}`);
}

function checkAll(name: string, values: Float64Array, count: number, lowest = 0): void {
  checkCount(name, values, count);
  const bad = values.findIndex((value) => !(value >= lowest && value <= LARGEST));
  if (bad >= 0) checkRange(`${name}[${bad}]`, values[bad], lowest);
}

function checkMetric(metric: Metric): void {
  const size = nodeCount(metric);
  if (metric.kind === 'plane') {
    checkAll('x', metric.x, size, -LARGEST);
    checkAll('y', metric.y, size, -LARGEST);
    return;
  }
  const { costs } = metric;
  checkCount('costs', costs, size * size);
  // In strips of columns, so that the mirror image stays in the cache.
  for (let strip = 0; strip < size; strip += STRIP) {
    for (let from = strip; from < size; from++) {
      for (let to = strip; to <= from && to < strip + STRIP; to++) {
        const cost = costs[from * size + to];
        const mirrored = cost === (from === to ? 0 : costs[to * size + from]);
        if (mirrored && cost >= 0 && cost <= LARGEST) continue;
        checkRange(`costs[${from}][${to}]`, cost);
        throw new InputError(
          `costs[${from}][${to}]`,
          'costs must be symmetric, with a zero diagonal',
        );
      }
    }
  }
}

function checkAgent(place: string, agent: Agent, size: number): void {
  for (const node of [agent.start, agent.end]) {
    if (Number.isInteger(node) && node >= 0 && node < size) continue;
    throw new InputError(place, `${node} is not one of the ${size} nodes`);
  }
  if (Number.isNaN(agent.budget)) throw new InputError(`${place}.budget`, 'it is not a number');
  for (const key of AMOUNTS) checkRange(`${place}.${key}`, agent[key] ?? 0);
  if (Number.isNaN(agent.endBy)) throw new InputError(`${place}.endBy`, 'it is not a number');
  if ((agent.takeOff ?? 0) > (agent.delay ?? 0))
    throw new InputError(`${place}.takeOff`, 'it is longer than the delay, of which it is a part');
  if (agent.follows && agent.underWay)
    throw new InputError(place, 'it cannot both follow another and be under way');
  if (agent.barred) checkCount(`${place}.barred`, agent.barred, size);
  checkRange(`${place}.pace`, agent.pace ?? 1, 1 / LARGEST);
}

function checkWindows({ opens, closes }: Problem, size: number): void {
  if (opens) checkAll('opens', opens, size);
  if (!closes) return;
  checkCount('closes', closes, size);
  const bad = closes.findIndex((time, node) => !(time >= (opens?.[node] ?? 0)));
  if (bad >= 0)
    throw new InputError(
      `closes[${bad}]`,
      `${closes[bad]} is not at or after ${opens?.[bad] ?? 0}, when it opens`,
    );
}

/** Throws an `InputError` unless every index and number is in range. */
export function validate(problem: Problem): void {
  const size = nodeCount(problem.metric);
  checkMetric(problem.metric);
  checkAll('rewards', problem.rewards, size);
  if (problem.dwells) checkAll('dwells', problem.dwells, size);
  checkWindows(problem, size);
  if (problem.required) checkCount('required', problem.required, size);
  checkRange('costTolerance', problem.costTolerance ?? 0);
  if (problem.agents.at(0)?.follows) throw new InputError('agents[0]', 'it has no agent to follow');
  problem.agents.forEach((agent, index) => checkAgent(`agents[${index}]`, agent, size));
}
