import { readBenchmark } from '../../src/formats/benchmark';
import { shortenTour } from '../../src/planner/addon';
import { scoreTour } from '../checker/score';
import { markdownTable, mean, percent, seconds } from '../figures';
import type { Part } from '../part';
import { eachWithProgress } from '../progress';
import { type Answer, withPython, withRequest } from '../rivals/python';
import { type Entry, instanceOf, type InstanceSet } from '../sets';

const TSPLIB: InstanceSet = {
  title: 'TSPLIB up to 1,100 nodes',
  subfolder: 'tsplib',
  includes: ({ nodes }) => nodes <= 1100,
};
const RUNS = ["Helsgaun's, one run", 'Ours, given the same time', 'Ours, given 1 s'];

async function ours(entry: Entry, timeLimit: number): Promise<Answer> {
  const benchmark = readBenchmark(entry.file);
  if (benchmark.kind !== 'tour') throw new Error('it is not a TSP');
  const started = performance.now();
  const options = { fixedEnds: false, seconds: timeLimit, trials: Infinity, seed: 1 };
  const tour = await shortenTour(benchmark.metric, [...Array(entry.nodes).keys()], options);
  return { plan: [[...tour, tour[0]]], seconds: (performance.now() - started) / 1000 };
}

export const lkh: Part = {
  title: "Our LKH beside Helsgaun's",
  run: (bench) =>
    withPython(1, async ([python]) => {
      const raw = await eachWithProgress('LKH', bench.entries(TSPLIB), async (entry) => {
        const instance = instanceOf(entry);
        const theirs = await withRequest(instance, (request) => python.ask('elkai', request));
        const answers = [theirs, await ours(entry, theirs.seconds), await ours(entry, 1)];
        return answers.map(({ plan, seconds }, index) => {
          const length = scoreTour(instance, plan?.[0] ?? []);
          const excess = 100 * (length / entry.listed - 1);
          return { run: RUNS[index], instance: entry.name, length, excess, seconds };
        });
      });
      const rows = RUNS.map((run, index) => {
        const tours = raw.map((answers) => answers[index]);
        return [
          run,
          tours.length,
          tours.filter(({ excess }) => excess === 0).length,
          percent(mean(tours, ({ excess }) => excess)),
          percent(Math.max(...tours.map(({ excess }) => excess))),
          seconds(mean(tours, (tour) => tour.seconds)),
        ];
      });
      const header = ['LKH', 'Instances', 'Optimal', 'Mean excess', 'Worst', 'Mean time'];
      return { markdown: [`${TSPLIB.title}.`, markdownTable(header, rows)], raw: raw.flat() };
    }),
};
