import { Network } from './min-cut';
import { HOME, type Program, type Row } from './program';

/** Cuts violated by less cost more time than they gain. */
const LEAST_VIOLATION = 0.02;

/**
 * "If `visited` is, two edges leave `inside`." Given the degrees, that is a limit on the edges
 * within either side of the cut, and the smaller side makes the sparser row.
 */
function connectivityCut({ nodes, edgesFrom }: Program, inside: number[], visited: number): Row {
  let side = new Set(inside);
  if (2 * side.size > nodes.length) side = new Set([...nodes.keys()].filter((v) => !side.has(v)));
  const row: Row = { indices: [], values: [], limit: 0 };
  const add = (column: number, value: number): void => {
    row.indices.push(column);
    row.values.push(value);
  };
  if (!side.has(visited)) add(visited, 1);
  for (const vertex of side) {
    if (vertex !== visited) add(vertex, -1);
    for (const { to, column } of edgesFrom[vertex]) if (side.has(to)) add(column, 1);
  }
  return row;
}

/** Connectivity cuts that `point` violates. A whole point with none is a single tour. */
export function violatedCuts(program: Program, point: Float64Array): Row[] {
  const cuts: Row[] = [];
  const network = new Network(program.nodes.length);
  for (const { from, to, column } of program.edges) {
    if (point[column] <= 0) continue;
    network.join(from, to, point[column]);
    // Sets of two are the commonest, and need no flow to find.
    if (from !== HOME && point[column] > Math.min(point[from], point[to]) + LEAST_VIOLATION) {
      cuts.push(connectivityCut(program, [from, to], point[from] > point[to] ? from : to));
    }
  }
  const unchecked = new Set([...program.nodes.keys()].slice(1).sort((a, b) => point[b] - point[a]));
  for (const vertex of unchecked) {
    const inside = network.cutBelow(2 * (point[vertex] - LEAST_VIOLATION), vertex, HOME) ?? [];
    if (inside.length > 2) cuts.push(connectivityCut(program, inside, vertex));
    for (const member of inside) unchecked.delete(member);
  }
  return cuts;
}

/** Forbids the one tour that a whole `point` flies. */
export function tourCut({ edges }: Program, point: Float64Array): Row {
  const indices = edges.map(({ column }) => column).filter((column) => point[column] > 0.5);
  const legs = indices.reduce((sum, column) => sum + Math.round(point[column]), 0);
  return { indices, values: indices.map(() => 1), limit: legs - 1 };
}
