import { SEARCH } from '../contender';
import { markdownTable, SHORTFALL_KEY, shortfallCell } from '../figures';
import type { Part } from '../part';

const SLOW_SECONDS = 10;

export const search: Part = {
  title: 'The search',
  async run(bench) {
    const limits = [...new Set(bench.sets.flatMap((set) => set.limits))].sort((a, b) => a - b);
    const rows: string[][] = [];
    for (const set of bench.sets) {
      const row = [set.title, ...limits.map(() => '')];
      for (const limit of set.limits) {
        const entries = limit < SLOW_SECONDS ? bench.entries(set) : bench.fewEntries(set);
        row[1 + limits.indexOf(limit)] = shortfallCell(
          await bench.trials.of(SEARCH, entries, limit),
        );
      }
      rows.push(row);
    }
    const header = ['Set', ...limits.map((limit) => `${limit} s`)];
    return { markdown: [SHORTFALL_KEY, markdownTable(header, rows)] };
  },
};
