import assert from 'node:assert/strict';
import { faultsOf } from '../../../src/planner/check';
import { distanceOf } from '../../../src/planner/metric';
import type { Problem } from '../../../src/planner/problem';
import { solveWithTree } from '../../../src/planner/tree';
import { EFFORT, type Point, problemOf, scattered, sorted } from './cases';

const onLine = (...places: number[]) => places.map((x): Point => [x, 0]);

const FLEET = problemOf(
  scattered(120, 3),
  { budget: 150 },
  { budget: 250, stopCost: 3 },
  { start: 1, end: 2, budget: 200 },
);

describe('the tree solver', () => {
  it('gives every vehicle of a mixed fleet a route that fits', async () => {
    const { routes } = await solveWithTree(FLEET, EFFORT);
    assert.deepEqual(faultsOf(FLEET, routes), []);
    assert.ok(routes.every((route) => route.length > 5));
  });

  it('offers what one vehicle leaves to another with budget to spare', async () => {
    // Targets 2 and 3 are the first vehicle's share, but it can serve only one.
    const agents = [{ budget: 10 }, { start: 1, end: 1, budget: 250 }];
    const idle = await solveWithTree(problemOf(onLine(0, 100, -4, 5), ...agents), EFFORT);
    assert.deepEqual(idle.routes, [[2], [3]]);
    const busy = await solveWithTree(problemOf(onLine(0, 100, -4, 5, 101), ...agents), EFFORT);
    assert.deepEqual(sorted(busy.routes[1]), [3, 4]);
  });

  it('plans for no targets, no vehicles, and a vehicle that cannot reach its end', async () => {
    const routesOf = async (problem: Problem) => (await solveWithTree(problem, EFFORT)).routes;
    assert.deepEqual(await routesOf(problemOf(onLine(0), {}, {})), [[], []]);
    assert.deepEqual(await routesOf(problemOf(onLine(0, 1))), []);
    assert.deepEqual(await routesOf(problemOf(onLine(0, 9, 1), { end: 1, budget: 5 })), [[]]);
  });

  it('plans the same from a matrix as from the plane', async () => {
    const size = FLEET.rewards.length;
    const distance = distanceOf(FLEET.metric);
    const costs = new Float64Array(size ** 2).map((_, cell) =>
      distance(Math.floor(cell / size), cell % size),
    );
    assert.deepEqual(
      await solveWithTree({ ...FLEET, metric: { kind: 'matrix', size, costs } }, EFFORT),
      await solveWithTree(FLEET, EFFORT),
    );
  });

  it('repeats its plan, also in solves that overlap', async () => {
    const [first, second] = await Promise.all([1, 2].map(() => solveWithTree(FLEET, EFFORT)));
    assert.deepEqual(first, second);
  });

  it('returns empty routes when it has no time, or is cancelled beforehand', async () => {
    for (const limit of [{ seconds: 0 }, { signal: AbortSignal.abort() }]) {
      assert.deepEqual((await solveWithTree(FLEET, { ...EFFORT, ...limit })).routes, [[], [], []]);
    }
  });

  it('stops a long solve when cancelled, and then solves the next in full', async () => {
    const large = problemOf(scattered(50_000, 1), { budget: 1e9 });
    const controller = new AbortController();
    const solving = solveWithTree(large, { ...EFFORT, signal: controller.signal });
    // It gets under way while this one runs.
    const expected = await solveWithTree(FLEET, EFFORT);
    controller.abort();
    const { routes } = await solving;
    assert.deepEqual(faultsOf(large, routes), []);
    assert.ok(routes[0].length < 49_999);
    assert.deepEqual(await solveWithTree(FLEET, EFFORT), expected);
  });

  it("passes on a solver's error", async () => {
    await assert.rejects(solveWithTree({} as Problem, EFFORT), TypeError);
  });
});
