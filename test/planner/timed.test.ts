import assert from 'node:assert/strict';
import fc from 'fast-check';
import { faultsOf } from '../../src/planner/check';
import type { Problem } from '../../src/planner/problem';
import { solve } from '../../src/planner/solve';
import { costOf, planeProblem, scatter } from '../support/problems';
import { bruteForceWorth, keepsAll, timedProblems, worthOf } from '../support/timed-problems';

const RUNS = Number(process.env.FUZZ_RUNS ?? 120);
const agent = (budget: number, more = {}) => ({ start: 0, end: 0, budget, ...more });
const times = (...values: number[]) => Float64Array.from(values);
const TRIANGLE = [
  [0, 0],
  [3, 0],
  [0, 4],
];

describe('the search with times', () => {
  it('finds the brute-force optimum under every constraint together, and stops by itself', () =>
    fc.assert(
      fc.asyncProperty(timedProblems(2, 5, 2), async (problem) => {
        const { routes } = await solve(problem, { timeLimit: Infinity, threads: 1 });
        assert.ok(keepsAll(problem, routes));
        assert.deepEqual(worthOf(problem, routes), bruteForceWorth(problem));
      }),
      { seed: 14, numRuns: RUNS, endOnFailure: true },
    ));

  it('keeps every constraint on larger problems, from any first plan, and never does worse than one', () =>
    fc.assert(
      fc.asyncProperty(timedProblems(10, 90, 4), async (problem) => {
        const initial = [[...problem.rewards.keys()]];
        const first = await solve(problem, { iterations: 600, initial });
        const second = await solve(problem, { iterations: 50, initial: first.routes, seed: 2 });
        assert.ok(keepsAll(problem, first.routes) && keepsAll(problem, second.routes));
        const [before, after] = [first, second].map(({ routes }) => worthOf(problem, routes));
        assert.ok((after[0] - before[0] || after[1] - before[1]) >= 0);
      }),
      { seed: 15, numRuns: RUNS / 2, endOnFailure: true },
    ));

  it('repeats its plan for a seed, on any number of threads', async () => {
    const [problem] = fc.sample(timedProblems(80, 80, 3), { seed: 3, numRuns: 1 });
    const plan = async (threads: number) =>
      (await solve(problem, { iterations: 6000, threads })).routes;
    assert.deepEqual(await plan(3), await plan(1));
  });

  it('loses little on a large field for a few deadlines, and keeps a far required target', async () => {
    const plain = scatter(700, [agent(3), agent(3)]);
    const { x, y } = plain.metric as { x: Float64Array; y: Float64Array };
    const corner = x.reduce((best, _, at) => (x[at] + y[at] > x[best] + y[best] ? at : best), 0);
    const closes = plain.rewards.map((_, node) =>
      node === corner ? 0.75 : node % 50 ? Infinity : 1.5,
    );
    const required = Uint8Array.from(plain.rewards, (_, node) => +(node === corner));
    const free = await solve({ ...plain, required }, { iterations: 150_000 });
    const bound = await solve({ ...plain, required, closes }, { iterations: 150_000 });
    assert.ok(free.routes.flat().includes(corner) && bound.routes.flat().includes(corner));
    assert.ok(bound.reward > 0.93 * free.reward, `${bound.reward} of ${free.reward}`);
  });

  it('spreads the work when every target fits', async () => {
    const problem = scatter(
      120,
      [0, 1, 2].map(() => agent(100, { endBy: 100 })),
    );
    const { routes } = await solve(problem, { iterations: 30_000 });
    const costs = routes.map((route, i) => costOf(problem, problem.agents[i], route));
    assert.equal(routes.flat().length, 120);
    assert.ok(Math.max(...costs) < 1.05 * Math.min(...costs), String(costs));
  });

  for (const endBy of [Infinity, 1e4]) {
    it(`uses no spare pack that it does not need, with endBy ${endBy}`, async () => {
      const sortie = (follows: boolean) => agent(30, { follows, endBy, turnaround: 5, delay: 1 });
      const problem = scatter(80, [false, true, true, false, true].map(sortie));
      const { routes } = await solve(problem, { iterations: 20_000 });
      const costs = routes.map((route, i) => costOf(problem, problem.agents[i], route));
      assert.deepEqual(
        routes.map((route) => route.length > 0),
        [true, false, false, true, false],
      );
      assert.ok(Math.max(...costs) < 4.3, String(costs));
    });
  }

  it('waits for free before it sets out, and pays for a wait on the way', async () => {
    const problem = {
      ...planeProblem(TRIANGLE, [0, 1, 1], [agent(12, { dwellCost: 1 })]),
      opens: times(0, 0, 50),
    };
    assert.equal((await solve(problem)).reward, 2);
    assert.equal((await solve({ ...problem, closes: times(99, 10, 99) })).reward, 1);
    assert.equal(
      (await solve({ ...problem, agents: [agent(12, { dwellCost: 1, underWay: true })] })).reward,
      1,
    );
  });

  it('tells the reward so far without the weight of required targets', async () => {
    const plain = scatter(200, [agent(2)]);
    const told: number[] = [];
    const controller = new AbortController();
    const onProgress = ({ reward = 0 }) => reward > 0 && told.push(reward) && controller.abort();
    const required = Uint8Array.from(plain.rewards, (_, node) => +(node === 5));
    const { reward } = await solve(
      { ...plain, required },
      { timeLimit: 30, onProgress, signal: controller.signal },
    );
    assert.ok(told[0] > reward / 2 && told[0] < reward + 1e-6, `${told[0]} of ${reward}`);
  });
});

describe('plans that are otherwise equal', () => {
  for (const solver of ['search', 'tree', 'exact'] as const) {
    it(`give way to the one that collects sooner, with ${solver}`, async () => {
      for (const rich of [1, 2]) {
        const rewards = [0, 1, 1].with(rich, 1000);
        const { routes } = await solve(planeProblem(TRIANGLE, rewards, [agent(12)]), {
          solver,
          iterations: 20,
        });
        assert.equal(routes[0][0], rich);
      }
    });
  }

  it('fly the richer sortie first, unless a deadline forbids it', async () => {
    const problem = planeProblem(TRIANGLE, [0, 1, 9], [agent(8), agent(8, { follows: true })]);
    assert.deepEqual((await solve(problem)).routes, [[2], [1]]);
    assert.deepEqual((await solve({ ...problem, closes: times(99, 5, 99) })).routes, [[1], [2]]);
  });

  it('pass a poor target on the way out to a rich one only if that costs the rich one no time', async () => {
    const line = planeProblem(
      [
        [0, 0],
        [1, 0],
        [2, 0],
        [3, 0],
      ],
      [0, 1, 1, 50],
      [agent(6, { stopSeconds: 1 })],
    );
    assert.equal((await solve(line)).routes[0][0], 3);
    assert.deepEqual((await solve({ ...line, agents: [agent(6)] })).routes, [[1, 2, 3]]);
  });
});

describe('constraints', () => {
  const base = planeProblem(TRIANGLE, [0, 1, 1], [agent(20)]);
  const kinds: Record<string, Partial<Problem>> = {
    opens: { opens: times(0, 5, 0) },
    closes: { closes: times(9, 9, 9) },
    endBy: { agents: [agent(20, { endBy: 9 })] },
    barred: { agents: [agent(20, { barred: Uint8Array.of(0, 1, 0) })] },
    follows: { agents: [agent(20), agent(20, { follows: true })] },
    required: { required: Uint8Array.of(0, 1, 0) },
  };
  for (const [name, change] of Object.entries(kinds)) {
    it(`are refused by name by tree and exact: ${name}`, async () => {
      for (const solver of ['tree', 'exact'] as const)
        await assert.rejects(
          solve({ ...base, ...change }, { solver }),
          RegExp(`${solver} solver cannot keep ${name};`),
        );
    });
  }

  it('that contradict themselves are named', async () => {
    await assert.rejects(
      solve({ ...base, opens: times(0, 5, 0), closes: times(9, 4, 9) }),
      /closes\[1\]: 4 is not at or after 5/,
    );
    await assert.rejects(
      solve({ ...base, agents: [agent(9, { follows: true })] }),
      /no agent to follow/,
    );
  });

  it('are checked in every plan', () => {
    const fault = (change: Partial<Problem>, routes = [[1, 2]]) =>
      faultsOf({ ...base, ...change }, routes).join();
    assert.match(fault({ closes: times(9, 9, 7) }), /at node 2 at 8, after 7/);
    assert.match(fault(kinds.endBy), /ends at 12, after 9/);
    assert.match(fault(kinds.barred), /node 1 is barred/);
    assert.match(
      fault({ ...kinds.follows, ...kinds.closes }, [[1], [2]]),
      /route 1: is at node 2 at 10/,
    );
  });
});
