import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { Agent } from '../../../src/planner/problem';
import { solve } from '../../../src/planner/solve';
import { bruteForceReward, planeProblem, problems, scatter } from '../../support/problems';

const TOUR: Agent = { start: 0, end: 0, budget: 2.5 };
const PROOF = { solver: 'exact', iterations: 5000, threads: 1 } as const;

describe('the exact solver', () => {
  it('proves the reward that brute force finds', () =>
    fc.assert(
      fc.asyncProperty(problems(7, 1), async (problem) => {
        const { reward, bound, optimal } = await solve(problem, PROOF);
        const best = bruteForceReward(problem);
        assert.deepEqual({ reward, bound, optimal }, { reward: best, bound: best, optimal: true });
      }),
      { seed: 4, numRuns: 100 },
    ));

  it("gives a true bound in the rewards' unit when stopped early, whole if they are", async () => {
    for (const unit of [1, 7, 1e9, 0.013]) {
      const problem = scatter(30, [TOUR]);
      problem.rewards = problem.rewards.map((reward) => reward * unit);
      const best = (await solve(problem, PROOF)).reward;
      for (const limit of [{ timeLimit: 0 }, { iterations: 1 }, { iterations: 3 }]) {
        const { reward, bound, optimal } = await solve(problem, { solver: 'exact', ...limit });
        assert.ok(reward <= best && best < bound!, `${reward}, ${best}, ${bound}`);
        assert.equal(optimal, false);
        assert.equal(Number.isInteger(bound), Number.isInteger(unit));
      }
    }
  });

  it('bounds a problem that is too large to model, by far less than its total', async () => {
    const problem = scatter(3000, [{ ...TOUR, budget: 3 }]);
    const total = problem.rewards.reduce((sum, reward) => sum + reward);
    const { reward, bound, optimal } = await solve(problem, { ...PROOF, iterations: 300 });
    assert.ok(0 < reward && reward < bound! && bound! < total / 3, `${reward}, ${bound}`);
    assert.equal(optimal, false);
  });

  it('leaves the targets that are out of reach out of the model', async () => {
    assert.ok((await solve(scatter(3000, [{ ...TOUR, budget: 0.1 }]), PROOF)).optimal);
  });

  it('refuses several vehicles, and has nothing to prove for none', async () => {
    const message = /the exact solver plans for one vehicle, not 2/;
    await assert.rejects(solve(scatter(3, [TOUR, TOUR]), PROOF), { name: 'InputError', message });
    const { routes, bound, optimal } = await solve(planeProblem([[0, 0]], [1], []), PROOF);
    assert.deepEqual({ routes, bound, optimal }, { routes: [], bound: 0, optimal: true });
  });
});

describe('the search, against the exact solver', () => {
  const agents: Record<string, Agent> = {
    'a tour': TOUR,
    'a path': { start: 0, end: 1, budget: 2 },
    'a tour with stop costs': { ...TOUR, budget: 3.5, stopCost: 0.1 },
  };
  for (const [name, agent] of Object.entries(agents)) {
    it(`finds the best reward for ${name} among 15 to 30 targets`, async () => {
      for (let targets = 15; targets <= 30; targets++) {
        const problem = scatter(targets, [agent], targets);
        const proof = await solve(problem, { ...PROOF, seed: 2 });
        assert.ok(proof.optimal);
        const { reward } = await solve(problem, { iterations: 20_000, threads: 1 });
        assert.equal(reward, proof.reward, `${targets} targets`);
      }
    });
  }
});
