import assert from 'node:assert/strict';
import fc from 'fast-check';
import { faultsOf } from '../../../src/planner/check';
import { branchAndCut } from '../../../src/planner/exact/branch-and-cut';
import { Goal } from '../../../src/planner/exact/goal';
import { knapsackBound } from '../../../src/planner/exact/knapsack-bound';
import { programOf } from '../../../src/planner/exact/program';
import { reachOf } from '../../../src/planner/exact/reach';
import { type Problem, rewardOf } from '../../../src/planner/problem';
import { solve } from '../../../src/planner/solve';
import { Deadline } from '../../../src/planner/worker-deadline';
import { bruteForceReward, planeProblem, problems, scatter } from '../../support/problems';

const NEVER = new Deadline(Infinity);
const RUNS = { seed: 9, numRuns: 200 };

/** Starts from the empty route, so that the search cannot cover for the program. */
async function unaided(problem: Problem, deadline = NEVER) {
  const goal = new Goal(problem, []);
  const program = programOf(problem, reachOf(problem, NEVER));
  const bound = await branchAndCut(program, goal, Infinity, Infinity, deadline);
  assert.deepEqual(faultsOf(problem, [goal.route]), []);
  return { route: goal.route, reward: rewardOf(problem, [goal.route]), open: goal.admits(bound) };
}

/** Tables of arbitrary costs, in which a detour is often cheaper than the direct leg. */
const tables = fc
  .record({
    draws: fc.array(fc.nat(20), { minLength: 49, maxLength: 49 }),
    end: fc.nat(1),
    budget: fc.nat(40),
  })
  .map(({ draws, end, budget }) => {
    const cost = (a: number, b: number) =>
      a === b ? 0 : draws[7 * Math.min(a, b) + Math.max(a, b)];
    const reward = (node: number) => draws[8 * node];
    const from = (here: number, free: number[], left: number): number =>
      Math.max(
        cost(here, end) <= left ? 0 : -Infinity,
        ...free.map((next) => {
          const rest = free.filter((node) => node !== next);
          return reward(next) + from(next, rest, left - cost(here, next));
        }),
      );
    const nodes = [0, 1, 2, 3, 4, 5, 6];
    const costs = Float64Array.from(draws, (_, cell) => cost(Math.floor(cell / 7), cell % 7));
    const problem: Problem = {
      metric: { kind: 'matrix', size: 7, costs },
      rewards: Float64Array.from(nodes, reward),
      agents: [{ start: 0, end, budget }],
    };
    const targets = nodes.filter((node) => node > end && reward(node) > 0);
    return { problem, best: Math.max(0, from(0, targets, budget)) };
  });

const planes = problems(7, 1).map((problem) => ({ problem, best: bruteForceReward(problem) }));

for (const [name, cases] of Object.entries({ planes, tables })) {
  describe(`the exact solver's parts, on ${name}`, () => {
    it('find and prove the reward that brute force finds', () =>
      fc.assert(
        fc.asyncProperty(cases, async ({ problem, best }) => {
          const { reward, open } = await unaided(problem);
          assert.deepEqual({ reward, open }, { reward: best, open: false });
        }),
        RUNS,
      ));

    it('bound it without a model, even with no time at all', () =>
      fc.assert(
        fc.property(cases, fc.constantFrom(NEVER, new Deadline(0)), ({ problem, best }, time) => {
          assert.ok(knapsackBound(problem, reachOf(problem, time).targets, time) >= best);
        }),
        RUNS,
      ));
  });
}

describe('branch and cut', () => {
  const square = [0, 1, 3, 2].map((corner) => [corner & 1, corner >> 1]);

  it('flies out and back', async () => {
    const problem = planeProblem(square, [0, 1, 9, 1], [{ start: 0, end: 0, budget: 3 }]);
    assert.deepEqual((await unaided(problem)).route, [2]);
  });

  it("refuses a tour that is over budget by less than HiGHS's tolerance", async () => {
    const agent = { start: 0, end: 0, budget: 4 * (1 - 1.5e-10) };
    const { reward, open } = await unaided(planeProblem(square, [0, 1, 1, 1], [agent]));
    assert.deepEqual({ reward, open }, { reward: 2, open: false });
  });

  it('reaches the optimum from nothing, with rewards that have no common step', async () => {
    for (const end of [0, 1]) {
      const problem = scatter(25, [{ start: 0, end, budget: 2.5 }], 3);
      problem.rewards = problem.rewards.map(Math.sqrt);
      const aided = await solve(problem, { solver: 'exact', iterations: 5000 });
      assert.ok(aided.optimal);
      assert.ok(Math.abs((await unaided(problem)).reward - aided.reward) < 1e-9);
    }
  });

  it('claims no proof when time runs out, at whichever moment', async () => {
    const problem = scatter(30, [{ start: 0, end: 0, budget: 2.5 }]);
    for (let looks of [0, 1, 5, 50, 150]) {
      const deadline = Object.assign(new Deadline(Infinity), { passed: () => looks-- <= 0 });
      assert.ok((await unaided(problem, deadline)).open);
    }
  });
});
