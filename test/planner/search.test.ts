import assert from 'node:assert/strict';
import fc from 'fast-check';
import { solve } from '../../src/planner/solve';
import { near } from '../support/assertions';
import {
  bruteForceReward,
  costOf,
  everyPlan,
  planeProblem,
  problems,
  scatter,
} from '../support/problems';

const fleet = (count: number, budget: number) =>
  Array.from({ length: count }, () => ({ start: 0, end: 0, budget }));

describe('the fleet search', () => {
  it('finds the brute-force optimum of tiny problems, and then stops by itself', () =>
    fc.assert(
      fc.asyncProperty(problems(6, 3), async (problem) => {
        const { reward } = await solve(problem, { timeLimit: Infinity });
        assert.equal(reward, bruteForceReward(problem));
      }),
      { seed: 5, numRuns: 300 },
    ));

  it('brings the last vehicle home soonest when every target fits', async () => {
    for (let seed = 0; seed < 12; seed++) {
      const agents = fleet(3, 9).map((one, i) => ({ ...one, pace: 1 + i / 2, delay: i / 4 }));
      const problem = scatter(6, agents, seed);
      const makespan = (routes: number[][]) =>
        Math.max(
          ...agents.map((one, i) =>
            routes[i].length > 0 ? one.delay + one.pace * costOf(problem, one, routes[i]) : 0,
          ),
        );
      let soonest = Infinity;
      everyPlan(problem, (routes) => {
        if (routes.flat().length === 6) soonest = Math.min(soonest, makespan(routes));
      });
      near(makespan((await solve(problem, { timeLimit: Infinity })).routes), soonest);
    }
  });

  it('spreads a large field evenly when one vehicle could take it all', async () => {
    const problem = scatter(400, fleet(4, 100));
    const { routes } = await solve(problem, { iterations: 40000 });
    const costs = routes.map((route, i) => costOf(problem, problem.agents[i], route));
    assert.equal(routes.flat().length, 400);
    assert.ok(Math.max(...costs) < 1.05 * Math.min(...costs), String(costs));
  });

  it('repeats its plan for a seed, on any number of threads and either vector path', async () => {
    const problem = scatter(150, fleet(3, 1.5));
    const plan = async (threads: number, seed = 3) =>
      (await solve(problem, { iterations: 8000, seed, threads })).routes;
    const alone = await plan(1);
    assert.deepEqual(await plan(3), alone);
    assert.notDeepEqual(await plan(1, 4), alone);
    process.env.SORTIE_VECTORS = 'off';
    const portable = await plan(2).finally(() => delete process.env.SORTIE_VECTORS);
    assert.deepEqual(portable, alone);
  });

  it('gives every vehicle on one pad work from its very first plan', async () => {
    const { routes } = await solve(scatter(3000, fleet(8, 1)), { iterations: 0 });
    assert.ok(
      routes.every((route) => route.length > 20),
      String(routes.map((r) => r.length)),
    );
  });

  it('collects more than the tree solver', async () => {
    const problem = scatter(200, fleet(3, 2));
    const tree = await solve(problem, { solver: 'tree', iterations: 5 });
    assert.ok((await solve(problem, { iterations: 20000 })).reward > tree.reward);
  });

  it('never does worse than the plan that it starts from', async () => {
    const problem = scatter(300, fleet(2, 3));
    const good = await solve(problem, { iterations: 60000 });
    assert.ok((await solve(problem, { iterations: 100 })).reward < good.reward);
    const warm = await solve(problem, { iterations: 100, initial: good.routes });
    assert.ok(warm.reward >= good.reward);
  });

  it('makes room at once for a rich target that its starting plan lacks', async () => {
    const problem = scatter(1500, fleet(3, 2));
    const { routes: initial } = await solve(problem, { iterations: 3000 });
    const late = [...problem.rewards.keys()].findLast((node) => !initial.flat().includes(node))!;
    const rewards = problem.rewards.with(late, 300);
    const { routes } = await solve({ ...problem, rewards }, { iterations: 0, initial });
    assert.ok(routes.flat().includes(late));
  });

  describe('in a large field', () => {
    /** 4,000 targets in a grid 10 apart round the pad, and four blocks of 100 that are 1 apart, 400 away. */
    function blocks(stopCost: number, reward: (index: number) => number) {
      const grid = (count: number, across: number, step: number, [x, y]: number[]) =>
        Array.from({ length: count }, (_, i) => [
          x + step * (i % across),
          y + step * Math.floor(i / across),
        ]);
      const dense = [
        [400, 0],
        [-400, 0],
        [0, 400],
        [0, -400],
      ].flatMap((at) => grid(100, 10, 1, at));
      const points = [[0, 0], ...dense, ...grid(4000, 63, 10, [-315, -315])];
      const agents = fleet(4, 1000 + 150 * stopCost).map((one) => ({ ...one, stopCost }));
      return planeProblem(
        points,
        points.map((_, i) => reward(i)),
        agents,
      );
    }

    it('finds the clusters beyond the targets round the pad, with little effort', async () => {
      // The grid gives each vehicle 100 at most.
      const { reward } = await solve(
        blocks(0, () => 1),
        { iterations: 20_000 },
      );
      assert.ok(reward > 500, String(reward));
    });

    it('passes over the targets that are not worth a stop, and repeats on any threads', async () => {
      const problem = blocks(40, (index) => (index % 2 ? 10 : 1));
      const { routes } = await solve(problem, { iterations: 10_000, threads: 1 });
      assert.ok(routes.every((route) => route.length > 110 && route.every((node) => node % 2)));
      assert.deepEqual((await solve(problem, { iterations: 10_000, threads: 3 })).routes, routes);
    });

    it('takes every target, and evenly, when all fit', async () => {
      const problem = scatter(
        3000,
        fleet(8, 100).map((one) => ({ ...one, stopCost: 0.02 })),
      );
      const { routes } = await solve(problem, { iterations: 60_000 });
      const costs = routes.map((route, i) => costOf(problem, problem.agents[i], route));
      assert.equal(routes.flat().length, 3000);
      const mean = costs.reduce((sum, cost) => sum + cost) / costs.length;
      assert.ok(Math.max(...costs) < 1.1 * mean, String(costs));
    });
  });

  it('mends a starting plan that is over budget, repeats a target and names strangers', async () => {
    const problem = scatter(40, fleet(2, 1));
    const initial = [[...problem.rewards.keys(), 99, -1], [3, 3], [5]];
    assert.ok((await solve(problem, { iterations: 500, initial })).reward > 0);
  });

  it('leaves the event loop free', async () => {
    const controller = new AbortController();
    let turns = 0;
    const turn = () => (++turns < 100 ? setImmediate(turn) : controller.abort());
    turn();
    await solve(scatter(2000, fleet(2, 5)), { timeLimit: Infinity, signal: controller.signal });
    assert.equal(turns, 100);
  });
});
