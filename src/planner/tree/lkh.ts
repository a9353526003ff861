import { shortenTour } from '../addon';
import type { Metric } from '../metric';
import type { Effort } from '../solver';
import type { Deadline } from '../worker-deadline';

/** Shortens the way through `nodes`, keeping the first and, with `fixedEnds`, the last in place. */
export type Lkh = (nodes: readonly number[], fixedEnds: boolean) => Promise<readonly number[]>;

/** A count rather than a time, so that plans repeat. More trials hardly ever free another stop. */
const MOST_TRIALS = 20;

/** The metric whose node i is `nodes[i]`. It spares the addon copying and checking the rest. */
function restrict(metric: Metric, nodes: readonly number[]): Metric {
  if (metric.kind === 'plane') {
    const pick = (axis: Float64Array): Float64Array => Float64Array.from(nodes, (at) => axis[at]);
    return { ...metric, x: pick(metric.x), y: pick(metric.y) };
  }
  const costs = new Float64Array(nodes.length ** 2);
  let cell = 0;
  for (const from of nodes) {
    for (const to of nodes) costs[cell++] = metric.costs[from * metric.size + to];
  }
  return { kind: 'matrix', size: nodes.length, costs };
}

/** Calls wait for each other, so that a large fleet does not fill Node's thread pool. */
export function lkhFor(metric: Metric, effort: Effort, deadline: Deadline): Lkh {
  const shorten: Lkh = async (nodes, fixedEnds) => {
    if (deadline.passed()) return nodes;
    const order = await shortenTour(restrict(metric, nodes), [...nodes.keys()], {
      fixedEnds,
      seconds: deadline.secondsLeft(),
      trials: Math.min(effort.iterations, MOST_TRIALS),
      seed: effort.seed,
      signal: effort.signal,
    });
    return order.map((index) => nodes[index]);
  };
  let latest: ReturnType<Lkh> = Promise.resolve([]);
  return (nodes, fixedEnds) => (latest = latest.then(() => shorten(nodes, fixedEnds)));
}
