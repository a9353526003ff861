import { readMission } from '../../src/formats/mission-file';
import { LocalFrame } from '../../src/geo/local-frame';
import type { Problem } from '../../src/planner/problem';
import { type Solution, solve } from '../../src/planner/solve';
import { declaredState } from '../../src/routing/declared-state';
import { toProblem } from '../../src/routing/solving/to-problem';
import { euclidean } from '../checker/distances';
import { scorePlan } from '../checker/score';
import { planOf } from '../contender';
import { markdownTable, mean, seconds } from '../figures';
import type { Part } from '../part';
import { eachWithProgress } from '../progress';
import { writeSyntheticMission } from '../synthetic';

const MISSIONS = 20;
const TARGETS = 1000;
const VEHICLES = 4;
const WARM_SECONDS = 0.05;
const COLD_SECONDS = 1;

function problemIn(file: string): Problem {
  const { vehicles, targets, wind } = readMission(file, { warn: () => {} });
  const states = vehicles.map((vehicle) => declaredState(vehicle, wind));
  return toProblem(new LocalFrame(states[0].home), states, targets);
}

function checked(problem: Problem, solution: Solution): { reward: number; seconds: number } {
  const { metric, rewards, agents } = problem;
  if (metric.kind !== 'plane') throw new Error('a synthetic mission lies in a plane');
  const distance = euclidean(Array.from(metric.x, (x, node) => [x, metric.y[node]]));
  const instance = { scores: [...rewards], vehicles: agents, distance };
  const reward = scorePlan(instance, planOf(problem, solution.routes));
  return { reward, seconds: solution.seconds };
}

export const warm: Part = {
  title: 'Warm starts',
  async run(bench) {
    const missions = [...Array(MISSIONS).keys()].map((seed) => ({ name: `mission ${seed}`, seed }));
    const raw = await eachWithProgress('warm start', bench.sample(missions), async ({ seed }) => {
      const shape = { targets: TARGETS, vehicles: VEHICLES, seed };
      const problem = problemIn(writeSyntheticMission(bench.results, shape));
      const earlier = { ...problem, rewards: problem.rewards.with(0, 0) };
      // Seeds differ, or the cold run would retrace the one that the warm start builds on.
      const { routes: initial } = await solve(earlier, { timeLimit: COLD_SECONDS, seed: 1 });
      const warm = await solve(problem, { timeLimit: WARM_SECONDS, seed: 2, initial });
      const cold = await solve(problem, { timeLimit: COLD_SECONDS, seed: 3 });
      return { seed, warm: checked(problem, warm), cold: checked(problem, cold) };
    });
    const rows = (['warm', 'cold'] as const).map((start) => [
      start,
      raw.length,
      mean(raw, (run) => run[start].reward).toFixed(1),
      raw.filter((run) => run[start].reward >= Math.max(run.warm.reward, run.cold.reward)).length,
      seconds(mean(raw, (run) => run[start].seconds)),
    ]);
    const method =
      `Synthetic missions of ${TARGETS} targets and ${VEHICLES} vehicles. The warm start has ` +
      `${WARM_SECONDS} s and a ${COLD_SECONDS} s plan made before the last target was known.`;
    const header = ['Start', 'Missions', 'Mean reward', 'Best or tied', 'Mean time'];
    return { markdown: [method, markdownTable(header, rows)], raw };
  },
};
