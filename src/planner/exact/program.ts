import { distanceOf } from '../metric';
import { type Problem, stopCost } from '../problem';
import { generousBudget, type Reach } from './reach';

/** The sum of `values` times the columns at `indices` is at most `limit`, or equal to it. */
export interface Row {
  indices: number[];
  values: number[];
  limit: number;
  equality?: boolean;
}

/** The least and the most that each column may be. */
export interface Box {
  lower: Uint8Array;
  upper: Uint8Array;
}

export interface Edge {
  from: number;
  to: number;
  column: number;
}

/**
 * The integer program of a closed tour through vertex `HOME`, without its connectivity cuts.
 * Column `v` says whether vertex `v` is visited; the rest, how often each edge is flown.
 * An open path has its end as vertex 1, tied to home by a free edge that must be flown.
 */
export interface Program {
  /** The problem's node at each vertex. */
  nodes: number[];
  /** The vertices before this one are the route's ends. */
  firstTarget: number;
  edges: Edge[];
  /** For each vertex, its edges to later vertices. */
  edgesFrom: Edge[][];
  rewards: Float64Array;
  box: Box;
  rows: Row[];
}

export const HOME = 0;

function degreeRows(vertices: number, edges: Edge[]): Row[] {
  const rows = Array.from({ length: vertices }, (_, vertex) => ({
    indices: [vertex],
    values: [-2],
    limit: 0,
    equality: true,
  }));
  for (const { from, to, column } of edges) {
    for (const row of [rows[from], rows[to]]) {
      row.indices.push(column);
      row.values.push(1);
    }
  }
  return rows;
}

/** In shares of the budget, so that HiGHS's tolerances mean the same in every unit. */
function budgetRow(costs: number[], budget: number): Row {
  const indices = [...costs.keys()].filter((column) => costs[column] / budget > 0);
  return { indices, values: indices.map((column) => costs[column] / budget), limit: 1 };
}

export function programOf(problem: Problem, reach: Reach): Program {
  const [agent] = problem.agents;
  const distance = distanceOf(problem.metric);
  const budget = generousBudget(problem);
  // Two nodes in one place are one home, or every tour would be there twice, once in each direction.
  const closed = reach.targets.every((to) => distance(agent.start, to) === distance(agent.end, to));
  const ends = closed ? [agent.start] : [agent.start, agent.end];
  const nodes = [...ends, ...reach.targets];

  const columns = nodes.map((node, vertex) =>
    vertex < ends.length
      ? { cost: 0, lower: 1, upper: 1 }
      : { cost: stopCost(problem, agent, node), lower: 0, upper: 1 },
  );
  const edgesFrom = nodes.map((): Edge[] => []);
  const addEdge = (from: number, to: number, cost: number, lower: number, upper: number): void => {
    edgesFrom[from].push({ from, to, column: columns.push({ cost, lower, upper }) - 1 });
  };
  if (!closed) addEdge(HOME, 1, 0, 1, 1);
  nodes.forEach((here, from) => {
    for (let to = Math.max(from + 1, ends.length); to < nodes.length; to++) {
      const there = nodes[to];
      const cost = distance(here, there);
      const usable =
        from < ends.length
          ? cost <= budget
          : reach.allows(here, there) || reach.allows(there, here);
      if (usable) addEdge(from, to, cost, 0, closed && from === HOME ? 2 : 1);
    }
  });

  const edges = edgesFrom.flat();
  const costs = columns.map(({ cost }) => cost);
  const rewards = new Float64Array(columns.length);
  reach.targets.forEach((node, index) => (rewards[ends.length + index] = problem.rewards[node]));
  const box = {
    lower: new Uint8Array(columns.map(({ lower }) => lower)),
    upper: new Uint8Array(columns.map(({ upper }) => upper)),
  };
  const rows = [...degreeRows(nodes.length, edges), budgetRow(costs, budget)];
  return { nodes, firstTarget: ends.length, edges, edgesFrom, rewards, box, rows };
}

/** The targets, in order, of a point that is whole and connected. */
export function routeAt({ nodes, edges, firstTarget }: Program, point: Float64Array): number[] {
  const flown = edges.filter(({ column }) => point[column] > 0.5);
  const seen = new Set([...nodes.keys()].slice(0, firstTarget));
  const route: number[] = [];
  for (let here = HOME; ;) {
    const neighbours = flown.flatMap(({ from, to }) =>
      from === here ? to : to === here ? from : [],
    );
    const next = neighbours.find((vertex) => !seen.has(vertex));
    if (next === undefined) return route;
    seen.add(next);
    route.push(nodes[next]);
    here = next;
  }
}
