import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { markdownTable, mean, seconds } from '../figures';
import type { Part } from '../part';
import { eachWithProgress } from '../progress';
import { writeSyntheticMission } from '../synthetic';

const MISSIONS = 5;
const SHAPE = { targets: 2000, vehicles: 5 };
const PROBE = join(__dirname, '../terrain-plan-probe.mjs');

type Figures = Record<'first' | 'again' | 'megabytes', number>;

function measured(mission: string): Figures {
  return JSON.parse(
    execFileSync(process.execPath, [PROBE, mission], { encoding: 'utf8' }),
  ) as Figures;
}

export const terrain: Part = {
  title: 'Terrain',
  async run(bench) {
    const { results } = bench;
    const missions = [...Array(MISSIONS).keys()].map((seed) => ({ name: `mission ${seed}`, seed }));
    const raw = await eachWithProgress('terrain', bench.sample(missions), ({ seed }) => {
      const [flat, hills] = [false, true].map((hills) =>
        measured(writeSyntheticMission(results, { ...SHAPE, seed, hills })),
      );
      return Promise.resolve({ flat, hills });
    });
    const rows = (['flat', 'hills'] as const).map((ground) => [
      ground,
      ...(['first', 'again'] as const).flatMap((key) => [
        seconds(mean(raw, (run) => run[ground][key])),
        seconds(Math.max(...raw.map((run) => run[ground][key]))),
      ]),
      `${Math.round(Math.max(...raw.map((run) => run[ground].megabytes)))} MB`,
    ]);
    const header = ['Ground', 'First plan', 'Longest', 'One more target', 'Longest', 'Peak memory'];
    const method =
      `${raw.length} synthetic missions of ${SHAPE.targets} targets and ${SHAPE.vehicles} vehicles, ` +
      'with a limit of 1 s. The first plan includes reading the files.';
    return { markdown: [method, markdownTable(header, rows)], raw };
  },
};
