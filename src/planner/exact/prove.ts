import { searchFleet, shortenTour } from '../addon';
import { type Problem, rewardOf } from '../problem';
import type { Effort, Outcome } from '../solver';
import type { Deadline } from '../worker-deadline';
import { branchAndCut } from './branch-and-cut';
import { Goal } from './goal';
import { knapsackBound } from './knapsack-bound';
import { programOf } from './program';
import { reachOf } from './reach';

/** The program has a column for each pair; beyond this, HiGHS is too slow to start and to stop. */
const MOST_TARGETS_MODELLED = 400;
const PREPARATION_SHARE = 0.15;
const SEARCH_SHARE = 0.3;
const SEARCH_SECONDS_PER_PAIR = 1e-4;
/** Building the model and starting HiGHS on it cannot be interrupted. */
const START_SECONDS_PER_PAIR = 2e-6;
const SHORTENING_TRIALS = 20;

function canModel(targets: number, seconds: number): boolean {
  return targets <= MOST_TARGETS_MODELLED && seconds > START_SECONDS_PER_PAIR * targets ** 2;
}

/** A small problem needs little search, however long the proof may take. */
function searchSeconds(targets: number, effort: Effort, deadline: Deadline): number {
  const left = deadline.secondsLeft();
  if (!canModel(targets, (1 - SEARCH_SHARE) * left)) return left;
  const enough = effort.iterations < Infinity ? Infinity : SEARCH_SECONDS_PER_PAIR * targets ** 2;
  return Math.min(enough, SEARCH_SHARE * left);
}

/** The program is content with any order that fits the budget. */
async function shortened(problem: Problem, route: number[], effort: Effort): Promise<number[]> {
  const [{ start, end }] = problem.agents;
  const options = { ...effort, fixedEnds: true, trials: SHORTENING_TRIALS };
  return (await shortenTour(problem.metric, [start, ...route, end], options)).slice(1, -1);
}

/** Takes the search's plan for the only vehicle, and proves it best or finds a better one. */
export async function prove(
  problem: Problem,
  effort: Effort,
  deadline: Deadline,
): Promise<Outcome> {
  if (problem.agents.length === 0) return { routes: [], bound: 0 };
  const reach = reachOf(problem, deadline.share(PREPARATION_SHARE));
  const ceiling = knapsackBound(problem, reach.targets, deadline.share(PREPARATION_SHARE));
  const seconds = searchSeconds(reach.targets.length, effort, deadline);
  const [searched] = (await searchFleet(problem, { ...effort, seconds })).routes;

  const goal = new Goal(problem, searched);
  const modelled = canModel(reach.targets.length, deadline.secondsLeft());
  const bound =
    modelled && goal.admits(ceiling)
      ? await branchAndCut(programOf(problem, reach), goal, ceiling, effort.iterations, deadline)
      : ceiling;
  const route =
    goal.route === searched
      ? searched
      : await shortened(problem, goal.route, { ...effort, seconds: deadline.secondsLeft() });
  const routes = [route];
  return { routes, bound: goal.admits(bound) ? goal.roundDown(bound) : rewardOf(problem, routes) };
}
