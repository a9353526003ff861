import { Command } from 'commander';
import { readBenchmark } from '../formats/benchmark';
import { LIMITS } from '../limits';
import { shortenTour } from '../planner/addon';
import { type Metric, nodeCount } from '../planner/metric';
import { type Agent, fits, type Problem, routeCost } from '../planner/problem';
import { solve, timeLimitOf } from '../planner/solve';
import { type SolverFlags, wholeNumber, withSolverOptions } from './options';
import { withProgress } from './progress';
import { table, tidy } from './table';

interface PrintedRoute {
  nodes: number[];
  cost: number;
}

interface Report {
  reward: number;
  seconds: number;
  routes: PrintedRoute[];
  bound?: number;
  optimal?: boolean;
}

const MOST_NODES_SHOWN = 16;

/** An unused vehicle that cannot even reach its end does not leave. */
function printedRoute(problem: Problem, agent: Agent, route: number[]): PrintedRoute {
  const cost = routeCost(problem, agent, route);
  if (route.length === 0 && !fits(cost, agent.budget)) return { nodes: [], cost: 0 };
  return { nodes: [agent.start, ...route, agent.end], cost };
}

async function solveOrienteering(problem: Problem, flags: SolverFlags): Promise<Report> {
  const { routes, reward, seconds, bound, optimal } = await withProgress(
    timeLimitOf(flags),
    (onProgress) => solve(problem, { ...flags, onProgress }),
  );
  // Published results count the depots' scores, which no solver has to earn.
  const depots = new Set(problem.agents.flatMap(({ start, end }) => [start, end]));
  const depotScore = [...depots].reduce((sum, depot) => sum + problem.rewards[depot], 0);
  return {
    reward: reward + depotScore,
    seconds,
    routes: problem.agents.map((agent, index) => printedRoute(problem, agent, routes[index])),
    bound: bound === undefined ? undefined : bound + depotScore,
    optimal,
  };
}

async function solveTour(metric: Metric, flags: SolverFlags): Promise<Report> {
  const started = performance.now();
  const rewards = new Float64Array(nodeCount(metric));
  const [, ...route] = await withProgress(timeLimitOf(flags), () =>
    shortenTour(metric, [...rewards.keys()], {
      fixedEnds: false,
      seconds: timeLimitOf(flags),
      trials: flags.iterations ?? Infinity,
      seed: flags.seed ?? 1,
    }),
  );
  const agent = { start: 0, end: 0, budget: Infinity };
  const routes = [printedRoute({ metric, rewards, agents: [agent] }, agent, route)];
  return { reward: 0, seconds: (performance.now() - started) / 1000, routes };
}

function routeTable(routes: PrintedRoute[]): string {
  const shown = (nodes: number[]): string =>
    nodes.length > MOST_NODES_SHOWN
      ? [...nodes.slice(0, MOST_NODES_SHOWN - 2), '...', nodes.at(-1)].join(' ')
      : nodes.join(' ') || 'unused';
  const rows = routes.map(({ nodes, cost }, index) => [
    index + 1,
    Math.max(0, nodes.length - 2),
    Number(cost.toFixed(3)),
    shown(nodes),
  ]);
  return table([['route', 'stops', 'cost', 'nodes'], ...rows]);
}

function rewardSummary({ reward, bound, optimal }: Report): string {
  if (optimal) return `Reward ${tidy(reward)} (optimal)`;
  return `Reward ${tidy(reward)}${bound === undefined ? '' : ` (bound ${tidy(bound)})`}`;
}

async function run(file: string, flags: SolverFlags & { vehicles?: number }): Promise<void> {
  const benchmark = readBenchmark(file, flags.vehicles);
  const report = await (benchmark.kind === 'tour'
    ? solveTour(benchmark.metric, flags)
    : solveOrienteering(benchmark.problem, flags));
  if (flags.json) return console.log(JSON.stringify(report));
  const summary = benchmark.kind === 'tour' ? 'Tour found' : rewardSummary(report);
  console.log(`${routeTable(report.routes)}\n\n${summary} in ${report.seconds.toFixed(2)} s`);
}

export function solveCommand(): Command {
  const command = new Command('solve')
    .description('solve an orienteering benchmark, or find a TSPLIB tour with LKH')
    .argument('<file>', 'an OPLib, Chao, Dang, Tsiligirides, Solomon, Cordeau or TSPLIB file')
    .option(
      '--vehicles <count>',
      "default: the file's number, or 1",
      wholeNumber(1, LIMITS.vehicles),
    )
    .addHelpText('after', '\nExample:\n  sortie solve p4.2.a.txt --time-limit 0.1 --json');
  return withSolverOptions(command).action(run);
}
