import { markdownTable, seconds } from '../figures';
import type { Part } from '../part';
import { runPlan } from '../plan-process';
import { eachWithProgress } from '../progress';
import { writeSyntheticMission } from '../synthetic';

const TIME_LIMIT = 1;
const SIZES = [10_000, 100_000];
const FLEETS = { search: 20, tree: 20, exact: 1 };

export const scale: Part = {
  title: 'Scale',
  async run(bench) {
    const cases = Object.entries(FLEETS).flatMap(([solver, vehicles]) =>
      bench
        .sample(SIZES)
        .map((targets) => ({ name: `${solver}, ${targets} targets`, solver, vehicles, targets })),
    );
    const raw = await eachWithProgress('scale', cases, async ({ solver, vehicles, targets }) => {
      const file = writeSyntheticMission(bench.results, { targets, vehicles, seed: 0 });
      const run = await runPlan(file, '--solver', solver, '--time-limit', String(TIME_LIMIT));
      return { solver, vehicles, targets, ...run };
    });
    const rows = raw.map((run) => [
      ...[run.solver, run.targets, run.vehicles, run.reward],
      ...[seconds(run.seconds), `${Math.round(run.peakMegabytes)} MB`],
    ]);
    const method = `One \`sortie plan --json --time-limit ${TIME_LIMIT}\` process a row, from start to exit.`;
    const header = ['Solver', 'Targets', 'Vehicles', 'Reward', 'Wall time', 'Peak memory'];
    return { markdown: [method, markdownTable(header, rows)], raw };
  },
};
