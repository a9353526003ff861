import assert from 'node:assert/strict';
import fc from 'fast-check';
import { faultsOf } from '../../src/planner/check';
import type { Problem } from '../../src/planner/problem';
import { solve, SOLVER_NAMES } from '../../src/planner/solve';
import { costOf, planeProblem, problems, scatter } from '../support/problems';

const RUNS = { seed: 20, numRuns: 150 };

for (const solver of SOLVER_NAMES) {
  const options = { solver, iterations: 2000 };
  const cases = problems(14, solver === 'exact' ? 1 : 3);

  describe(`the ${solver} solver`, () => {
    it('keeps every route within budget and visits no target twice', () =>
      fc.assert(
        fc.asyncProperty(cases, async (problem) => {
          const { routes } = await solve(problem, options);
          assert.equal(routes.length, problem.agents.length);
          assert.equal(new Set(routes.flat()).size, routes.flat().length);
          for (const node of routes.flat()) assert.ok(problem.rewards[node] > 0);
          problem.agents.forEach((agent, index) => {
            if (routes[index].length === 0) return;
            assert.ok(costOf(problem, agent, routes[index]) <= agent.budget * (1 + 1e-10));
          });
        }),
        RUNS,
      ));

    it('makes the same plan whatever the scale of the rewards', () =>
      fc.assert(
        fc.asyncProperty(cases, fc.constantFrom(1e-9, 0.1, 7, 1e12), async (problem, scale) => {
          const scaled = { ...problem, rewards: problem.rewards.map((reward) => reward * scale) };
          const [plain, other] = [await solve(problem, options), await solve(scaled, options)];
          assert.deepEqual(other.routes, plain.routes);
        }),
        RUNS,
      ));

    it('flies a tour that costs exactly the budget, and not one that costs more', () =>
      fc.assert(
        fc.asyncProperty(fc.integer({ min: 2, max: 9 }), fc.nat(999), async (count, size) => {
          const corners = Array.from({ length: count }, (_, index) =>
            [Math.cos, Math.sin].map((f) => (size + 0.1) * f((2 * Math.PI * index) / count)),
          );
          const agent = { start: 0, end: 0, budget: 0 };
          const problem = planeProblem(corners, Array(count).fill(1), [agent]);
          agent.budget = costOf(problem, agent, [...corners.keys()].slice(1));
          assert.equal((await solve(problem, options)).reward, count - 1);
          agent.budget *= 1 - 1e-8;
          assert.equal((await solve(problem, options)).reward, count - 2);
        }),
        { ...RUNS, numRuns: 30 },
      ));

    it('gives an empty route when there are no targets', async () => {
      const problem = planeProblem([[0, 0]], [5], [{ start: 0, end: 0, budget: 10 }]);
      assert.deepEqual((await solve(problem, options)).routes, [[]]);
    });

    it('collects targets that lie on the start for no budget at all', async () => {
      const agents = [{ start: 0, end: 0, budget: 0 }];
      const problem = planeProblem(Array(61).fill([2, 2]), Array(61).fill(1), agents);
      assert.equal((await solve(problem, options)).reward, 60);
    });

    it('returns a feasible plan when cancelled, though it had no limit', async () => {
      const problem = scatter(3000, [{ start: 0, end: 0, budget: 20 }]);
      const controller = new AbortController();
      const solving = solve(problem, { solver, timeLimit: Infinity, signal: controller.signal });
      setImmediate(() => controller.abort());
      assert.deepEqual(faultsOf(problem, (await solving).routes), []);
    });
  });
}

describe('solve', () => {
  const valid = () => scatter(3, [{ start: 0, end: 0, budget: 1 }]);
  const faults: [RegExp, (problem: Problem) => unknown][] = [
    [/rewards\[1\]: -1 is not/, (problem) => (problem.rewards[1] = -1)],
    [/rewards\[2\]: NaN is not/, (problem) => (problem.rewards[2] = NaN)],
    [/dwells: 1 values, not 4/, (problem) => (problem.dwells = new Float64Array(1))],
    [/agents\[0\]: 4 is not one of the 4 nodes/, (problem) => (problem.agents[0].end = 4)],
    [/agents\[0\].budget/, (problem) => (problem.agents[0].budget = NaN)],
  ];
  for (const [message, spoil] of faults) {
    it(`refuses a problem with ${message.source}`, () => {
      const problem = valid();
      spoil(problem);
      return assert.rejects(solve(problem), { name: 'InputError', message });
    });
  }
});

describe('the plan check', () => {
  const agent = { start: 0, end: 0, budget: 4 };
  const line = [0, 1, 3].map((x) => [x, 0]);
  const problem = planeProblem(line, [1, 1, 1], [agent, agent]);

  it('passes a sound plan', () => assert.deepEqual(faultsOf(problem, [[1], []]), []));

  it('finds a route over budget, a target taken twice, a depot and a missing route', () => {
    assert.match(faultsOf(problem, [[2], []])[0], /costs 6, over its budget of 4/);
    assert.match(faultsOf(problem, [[1], [1]])[0], /route 1: node 1 is not a free target/);
    assert.match(faultsOf(problem, [[0], []])[0], /node 0 is not a free target/);
    assert.match(faultsOf(problem, [[]])[0], /1 routes for 2 agents/);
  });
});
