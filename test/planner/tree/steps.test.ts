import assert from 'node:assert/strict';
import type { Agent, Problem } from '../../../src/planner/problem';
import {
  buildTour,
  growTree,
  improveTree,
  insertTargets,
  planRoute,
  refineTour,
  type Task,
} from '../../../src/planner/tree/steps';
import { Deadline } from '../../../src/planner/worker-deadline';
import { type Point, problemOf, scattered, sorted, taskOf } from './cases';

/** Points written as "x y reward, x y, ...". */
function task(points: string, agent: Partial<Agent>): Task {
  const parsed = points.split(',').map((point) => point.trim().split(' ').map(Number) as Point);
  return taskOf(problemOf(parsed, agent));
}

/** Its sides are 3 and 4, its diagonals 5 and its perimeter 14. */
const RECTANGLE = '0 0, 3 0, 3 4, 0 4';

describe('step 1, growing the tree', () => {
  const grown = async (given: Task) => (await growTree(given)).depthFirstOrder();

  it('takes the highest RCCR, not the nearest or the richest', async () => {
    // The ratios are 1/2, 4/4 and 4.5/5, and no two targets fit together.
    assert.deepEqual(await grown(task('0 0, 2 0 1, -4 0 4, 0 5 4.5', { budget: 10 })), [2]);
  });

  it('passes over a better ratio that does not fit', async () => {
    assert.deepEqual(await grown(task('0 0, 2 0 1, -6 0 100', { budget: 10 })), [1]);
  });

  it('hangs a target under the nearest node, while twice the weight fits', async () => {
    const line = '0 0, 1 0, 2 0, 3 0';
    assert.deepEqual(await grown(task(line, { budget: 6 })), [1, 2, 3]);
    assert.deepEqual(await grown(task(line, { budget: 5.99 })), [1, 2]);
  });

  it('puts a target between a node and its parent when that is cheaper', async () => {
    // Under node 1 it would add 5 to the weight of 14; between, it adds 11.7 + 5 - 14.
    assert.deepEqual(await grown(task('0 0, 14 0 100, 11 4', { budget: 34 })), [2, 1]);
  });

  it('never goes above the root, which has no parent', async () => {
    // Node 2 lies on the edge to node 1, but the root is nearest, so it costs 1.
    assert.deepEqual(await grown(task('0 0, 10 0 100, 1 0', { budget: 20 })), [1]);
  });

  it('takes coincident targets at no cost', async () => {
    assert.deepEqual(sorted(await grown(task('0 0, 0 0, 0 0, 1 0', { budget: 0 }))), [1, 2]);
  });

  it('counts the way from start to end', async () => {
    const points = '0 0, 4 0, 0 3';
    assert.deepEqual(await grown(task(points, { end: 1, budget: 10 })), [2]);
    assert.deepEqual(await grown(task(points, { end: 1, budget: 9.99 })), []);
  });

  it('counts stops in the estimate and in the ratio', async () => {
    // With stops the ratios are 1/(1 + 5) and 2/(3 + 5); without, 1/1 and 2/3.
    assert.deepEqual(await grown(task('0 0, 1 0 1, -3 0 2', { budget: 16, stopCost: 10 })), [2]);
  });

  it('stays within budget where the costs break a triangle', async () => {
    const problem: Problem = {
      metric: { kind: 'matrix', size: 3, costs: Float64Array.of(0, 1, 3, 1, 0, 1, 3, 1, 0) },
      rewards: Float64Array.of(0, 1, 1),
      agents: [{ start: 0, end: 0, budget: 4 }],
    };
    assert.deepEqual(await grown(taskOf(problem)), [1]);
  });
});

describe('step 2, improving the tree', () => {
  async function counts(given: Task): Promise<number[]> {
    const tree = await growTree(given);
    const before = tree.depthFirstOrder().length;
    await improveTree(given, tree);
    return [before, tree.depthFirstOrder().length];
  }

  it('adds what fits in depth-first order but not in the doubled tree', async () => {
    assert.deepEqual(await counts(task(RECTANGLE, { budget: 14 })), [2, 3]);
  });

  it('stops when the depth-first route would not fit', async () => {
    assert.deepEqual(await counts(task(RECTANGLE, { budget: 13.99 })), [1, 2]);
  });

  it('counts stops', async () => {
    assert.deepEqual(await counts(task(RECTANGLE, { budget: 16.99, stopCost: 1 })), [2, 2]);
  });

  it('ends an open path at its end', async () => {
    assert.deepEqual(await counts(task(RECTANGLE, { end: 3, budget: 10 })), [1, 2]);
  });
});

describe('step 3, building the tour', () => {
  it('uncrosses a closed tour', async () => {
    const given = task(RECTANGLE, {});
    assert.equal(given.vehicle.routeCost(await buildTour(given, [2, 1, 3])), 14);
  });

  it('leads an open path from its start to its end', async () => {
    const given = task('0 0, 1 0, 2 0, 3 0, 4 0', { start: 4, end: 0 });
    assert.deepEqual(await buildTour(given, [1, 3, 2]), [3, 2, 1]);
  });

  it('leaves an empty route empty', async () => {
    assert.deepEqual(await buildTour(task(RECTANGLE, {}), []), []);
    assert.deepEqual(await buildTour(task(RECTANGLE, { end: 1 }), []), []);
  });
});

describe('step 4, inserting', () => {
  it('puts a target on the edge with the cheapest detour', async () => {
    assert.deepEqual(await insertTargets(task(RECTANGLE, { budget: 14 }), [1, 3]), [1, 2, 3]);
    assert.deepEqual(await insertTargets(task(RECTANGLE, { budget: 13.99 }), [1, 3]), [1, 3]);
  });

  it('takes the highest RICR, not the smallest detour', async () => {
    // The detours are 2 and 7, for rewards of 1 and 4.
    const given = task('0 0, 8 0, 4 3 1, 4 -6.3 4', { end: 1, budget: 15 });
    assert.deepEqual(await insertTargets(given, []), [3]);
  });

  it('takes the richest of the targets on the way when only one stop fits', async () => {
    const given = task('0 0, 8 0, 2 0 1, 4 0 3, 6 0 2', { end: 1, budget: 9, stopCost: 1 });
    assert.deepEqual(await insertTargets(given, []), [3]);
  });

  it('charges for dwell', async () => {
    const problem = problemOf(scattered(3, 1), { budget: 1000, dwellCost: 10 });
    problem.dwells = Float64Array.of(0, 100, 1);
    assert.deepEqual(await insertTargets(taskOf(problem), []), [2]);
  });

  it('chooses as if it worked out every detour anew each round', async () => {
    for (let seed = 1; seed <= 10; seed++) {
      const given = taskOf(problemOf(scattered(40, seed), { end: 1, budget: 300, stopCost: 2 }));
      const { vehicle, targets } = given;
      let route: number[] = [];
      for (;;) {
        const cost = vehicle.routeCost(route);
        const [best] = targets
          .filter((target) => !route.includes(target))
          .flatMap((target) =>
            [...route, 0].map((_, at) => ({ target, longer: route.toSpliced(at, 0, target) })),
          )
          .filter(({ longer }) => vehicle.affords(vehicle.routeCost(longer)))
          .map(({ target, longer }) => ({
            longer,
            ricr: vehicle.reward(target) / (vehicle.routeCost(longer) - cost),
          }))
          .sort((a, b) => b.ricr - a.ricr);
        if (!best) break;
        route = best.longer;
      }
      assert.deepEqual(await insertTargets(given, []), route);
    }
  });
});

describe('step 5, refining', () => {
  it('spends what a shorter tour frees', async () => {
    // The crossed tour costs 18. Uncrossed it costs 14, which leaves room for a detour of 2.
    const given = task(`${RECTANGLE}, 1.5 -2`, { budget: 18 });
    assert.deepEqual(await insertTargets(given, [2, 1, 3]), [2, 1, 3]);
    const refined = await refineTour(given, [2, 1, 3]);
    assert.deepEqual(sorted(refined), [1, 2, 3, 4]);
    assert.equal(given.vehicle.routeCost(refined), 16);
  });

  it('can be turned off, and otherwise only adds', async () => {
    let added = 0;
    for (let seed = 1; seed <= 8; seed++) {
      const given = taskOf(problemOf(scattered(100, seed), { budget: 450 }));
      const [plain, refined] = [await planRoute(given, false), await planRoute(given, true)];
      assert.ok(plain.every((target) => refined.includes(target)));
      added += refined.length - plain.length;
    }
    assert.ok(added > 0);
  });
});

describe('the five steps under a deadline', () => {
  it('give a route that fits, wherever they are stopped', async () => {
    const given = taskOf(problemOf(scattered(30, 1), { end: 1, budget: 250, stopCost: 1 }));
    for (let readings = 0; readings < 80; readings++) {
      let left = readings;
      const deadline = new Deadline(Infinity);
      deadline.passed = () => left-- <= 0;
      const route = await planRoute({ ...given, deadline }, true);
      assert.ok(given.vehicle.affords(given.vehicle.routeCost(route)));
      assert.equal(new Set(route).size, route.length);
    }
  });
});
