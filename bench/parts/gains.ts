import type { SolveOptions } from '../../src/planner/solve';
import { type Contender, sortie } from '../contender';
import { type Cell, markdownTable, meanSeconds, meanShortfall, percent, seconds } from '../figures';
import type { Part } from '../part';
import type { Trial } from '../trials';

const TIME_LIMIT = 0.1;
const HEADER = ['Set', 'Instances', 'Default', 'One thread', 'Vectors off'];

function variants(name: string, options: SolveOptions): Contender[] {
  return [
    sortie(name, options),
    sortie(`${name}, one thread`, { ...options, threads: 1 }),
    sortie(`${name}, vectors off`, options, 'off'),
  ];
}

export const gains: Part = {
  title: 'What the threads and the vector path gain',
  async run(bench) {
    const { iterations } = bench;
    const rewardRows: Cell[][] = [];
    const timeRows: Cell[][] = [];
    for (const set of bench.sets) {
      const [entries, few] = [bench.entries(set), bench.fewEntries(set)];
      const timed: Trial[][] = [];
      const counted: Trial[][] = [];
      for (const variant of variants('search', {})) {
        timed.push(await bench.trials.of(variant, entries, TIME_LIMIT));
      }
      for (const variant of variants(`search, ${iterations} iterations`, { iterations })) {
        counted.push(await bench.trials.of(variant, few, Infinity));
      }
      const times = counted.map(meanSeconds);
      const compared = (time: number): string =>
        `${seconds(time)} (${(time / times[0]).toFixed(2)}x)`;
      rewardRows.push([set.title, entries.length, ...timed.map(meanShortfall).map(percent)]);
      timeRows.push([set.title, few.length, ...times.map(compared)]);
    }
    return {
      markdown: [
        `Mean shortfall at ${TIME_LIMIT} s.`,
        markdownTable(HEADER, rewardRows),
        `Mean time for ${iterations} iterations.`,
        markdownTable(HEADER, timeRows),
      ],
    };
  },
};
