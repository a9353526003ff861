import { TREE } from '../contender';
import { markdownTable, meanSeconds, seconds, SHORTFALL_KEY, shortfallCell } from '../figures';
import type { Part } from '../part';

const TIME_LIMIT = 1;

export const tree: Part = {
  title: 'The tree solver',
  async run(bench) {
    const rows: string[][] = [];
    for (const set of bench.sets.filter(({ hasWindows }) => !hasWindows)) {
      const trials = await bench.trials.of(TREE, bench.entries(set), TIME_LIMIT);
      rows.push([set.title, shortfallCell(trials), seconds(meanSeconds(trials))]);
    }
    const header = ['Set', `${TIME_LIMIT} s`, 'Mean time used'];
    return { markdown: [SHORTFALL_KEY, markdownTable(header, rows)] };
  },
};
