import { SEARCH } from '../contender';
import { markdownTable, meanSeconds, seconds, SHORTFALL_KEY, shortfallCell } from '../figures';
import type { Part } from '../part';
import { rival } from '../rivals/contender';
import { withPython } from '../rivals/python';

const SEEDS = 2;

export const rivals: Part = {
  title: 'Beside PyVRP and OR-Tools',
  run: (bench) =>
    withPython(SEEDS, async (pythons) => {
      const contenders = [SEARCH, rival('PyVRP', pythons), rival('OR-Tools', pythons)];
      const rows: string[][] = [];
      for (const set of bench.sets) {
        for (const limit of set.limits) {
          const row = [set.title, `${limit} s`];
          for (const contender of contenders) {
            if (set.hasWindows && contender.name === 'OR-Tools') {
              row.push('not run');
              continue;
            }
            const trials = await bench.trials.of(contender, bench.fewEntries(set), limit);
            row.push(`${shortfallCell(trials)} in ${seconds(meanSeconds(trials))}`);
          }
          rows.push(row);
        }
      }
      const header = ['Set', 'Limit', ...contenders.map(({ name }) => name)];
      const method = `Each rival runs ${SEEDS} seeds side by side, and its better plan counts.`;
      return { markdown: [`${SHORTFALL_KEY} ${method}`, markdownTable(header, rows)] };
    }),
};
