import { sortie } from '../contender';
import { type Cell, markdownTable, meanSeconds, seconds } from '../figures';
import type { Part } from '../part';
import type { InstanceSet } from '../sets';

const TIME_LIMIT = 10;
const SETS: InstanceSet[] = [
  { title: 'Tsiligirides', subfolder: 'tsiligirides' },
  { title: 'OPLib up to 52 nodes', subfolder: 'oplib', includes: ({ nodes }) => nodes <= 52 },
];

export const exact: Part = {
  title: 'Proofs by the exact solver',
  async run(bench) {
    const contender = sortie('exact', { solver: 'exact' });
    const rows: Cell[][] = [];
    for (const set of SETS) {
      const trials = await bench.trials.of(contender, bench.entries(set), TIME_LIMIT);
      const proven = trials.filter(({ optimal }) => optimal);
      rows.push([
        set.title,
        trials.length,
        proven.length,
        proven.filter(({ reward, listed }) => reward === listed).length,
        seconds(meanSeconds(trials)),
        seconds(Math.max(...trials.map((trial) => trial.seconds))),
      ]);
    }
    const proven = `Proven in ${TIME_LIMIT} s`;
    const header = ['Set', 'Instances', proven, 'At the listed value', 'Mean time', 'Longest'];
    return { markdown: [markdownTable(header, rows)] };
  },
};
