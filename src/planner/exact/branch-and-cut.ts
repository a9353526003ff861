import type { Deadline } from '../worker-deadline';
import { tourCut, violatedCuts } from './cuts';
import type { Goal } from './goal';
import { type Box, type Program, routeAt } from './program';
import { Relaxation, type Relaxed } from './relaxation';

const WHOLE_WITHIN = 1e-6;

/** The least whole of the visits or, when they are all whole, of the edges. */
function branchingColumn({ nodes }: Program, point: Float64Array): number | undefined {
  const leastWhole = (from: number, to: number): number | undefined => {
    let [choice, widest]: [number | undefined, number] = [undefined, WHOLE_WITHIN];
    for (let column = from; column < to; column++) {
      const gap = Math.abs(point[column] - Math.round(point[column]));
      if (gap > widest) [choice, widest] = [column, gap];
    }
    return choice;
  };
  return leastWhole(0, nodes.length) ?? leastWhole(nodes.length, point.length);
}

function split({ lower, upper }: Box, column: number, value: number): Box[] {
  return [
    { lower: lower.with(column, Math.ceil(value)), upper: upper.slice() },
    { lower: lower.slice(), upper: upper.with(column, Math.floor(value)) },
  ];
}

/** Fixes each column that cannot move without losing all hope of a better route. */
function narrow({ lower, upper }: Box, { bound, profits }: Relaxed, goal: Goal): void {
  profits.forEach((profit, column) => {
    if (lower[column] === upper[column] || goal.admits(bound - Math.abs(profit))) return;
    if (profit > 0) lower[column] = upper[column];
    else upper[column] = lower[column];
  });
}

/**
 * Offers `goal` better and better routes, depth first, and returns a bound on all that it has not
 * offered. HiGHS's own integer search takes no cuts once started, so it is given only relaxations.
 */
export async function branchAndCut(
  program: Program,
  goal: Goal,
  ceiling: number,
  mostSolves: number,
  deadline: Deadline,
): Promise<number> {
  const relaxation = await Relaxation.open(program);

  const explore = (box: Box, bound: number): number => {
    while (goal.admits(bound) && relaxation.solves < mostSolves && !deadline.passed()) {
      const relaxed = relaxation.solve(box, deadline);
      const { point } = relaxed;
      bound = Math.min(bound, relaxed.bound);
      if (!point || !goal.admits(bound)) break;
      narrow(box, relaxed, goal);

      const cuts = violatedCuts(program, point);
      const column = branchingColumn(program, point);
      if (cuts.length > 0) {
        relaxation.add(cuts);
      } else if (column === undefined) {
        goal.offer(routeAt(program, point));
        // Within HiGHS's tolerances it may be over budget, or short of the bound.
        relaxation.add([tourCut(program, point)]);
      } else {
        relaxation.dropIdleCuts();
        return Math.max(...split(box, column, point[column]).map((half) => explore(half, bound)));
      }
    }
    return bound;
  };

  try {
    return explore(program.box, ceiling);
  } finally {
    relaxation.close();
  }
}
