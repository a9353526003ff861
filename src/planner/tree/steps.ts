// The five steps for one vehicle. Its route fits the budget throughout, so any step may stop early.

import type { Deadline } from '../worker-deadline';
import type { Lkh } from './lkh';
import { Tour } from './tour';
import { Tree, type Connection } from './tree';
import type { Vehicle } from './vehicle';

/** A vehicle, the targets that it may choose from, and the means to do so. */
export interface Task {
  vehicle: Vehicle;
  targets: readonly number[];
  deadline: Deadline;
  lkh: Lkh;
}

async function addByRccr(
  tree: Tree,
  estimate: (connection: Connection) => number,
  deadline: Deadline,
): Promise<void> {
  while (await deadline.nextTurn()) {
    const best = tree.bestWithin(estimate);
    if (!best) return;
    tree.add(best);
  }
}

/** Step 1: adds the target with the highest RCCR while twice the tree's weight fits. */
export async function growTree({ vehicle, targets, deadline }: Task): Promise<Tree> {
  const tree = new Tree(vehicle, targets);
  // The doubled tree bounds the depth-first route, except where rounding breaks a triangle.
  const estimate = (connection: Connection): number =>
    Math.max(tree.doubledCostWith(connection), tree.depthFirstCostWith(connection));
  await addByRccr(tree, estimate, deadline);
  return tree;
}

/** Step 2: goes on while the route in depth-first order fits. */
export async function improveTree({ deadline }: Task, tree: Tree): Promise<void> {
  await addByRccr(tree, (connection) => tree.depthFirstCostWith(connection), deadline);
}

/** Step 3: orders the chosen targets with LKH. */
export async function buildTour({ vehicle, lkh }: Task, route: number[]): Promise<number[]> {
  const { start, end } = vehicle;
  if (start === end) return (await lkh([start, ...route], false)).slice(1);
  return (await lkh([start, ...route, end], true)).slice(1, -1);
}

/** Step 4: inserts the target with the highest RICR while any fits. */
export async function insertTargets(task: Task, route: number[]): Promise<number[]> {
  const { vehicle, targets, deadline } = task;
  if (deadline.passed()) return route;
  const tour = new Tour(vehicle, route, targets);
  while (await deadline.nextTurn()) {
    const best = tour.bestThatFits(deadline);
    if (!best) break;
    tour.insert(best);
  }
  return tour.route();
}

/** Step 5: repeats steps 3 and 4 until nothing is added. */
export async function refineTour(task: Task, route: number[]): Promise<number[]> {
  const refined = await insertTargets(task, await buildTour(task, route));
  return refined.length > route.length ? refineTour(task, refined) : refined;
}

/** Steps 4 and 5. The fifth has nothing to work on if the fourth added nothing. */
export async function fillRoute(task: Task, route: number[], refine: boolean): Promise<number[]> {
  const filled = await insertTargets(task, route);
  return refine && filled.length > route.length ? refineTour(task, filled) : filled;
}

export async function planRoute(task: Task, refine: boolean): Promise<number[]> {
  const tree = await growTree(task);
  await improveTree(task, tree);
  const route = await buildTour(task, tree.depthFirstOrder());
  return fillRoute(task, route, refine);
}
