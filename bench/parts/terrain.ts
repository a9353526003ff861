import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeHgt } from '../../test/support/terrain';
import { markdownTable, mean, seconds } from '../figures';
import type { Part } from '../part';
import { eachWithProgress } from '../progress';
import { writeSyntheticMission } from '../synthetic';

const MISSIONS = 5;
const SHAPE = { targets: 2000, vehicles: 5 };
const PROBE = join(__dirname, '../terrain-plan-probe.mjs');
/** The synthetic field lies where these four meet. */
const SQUARES = ['N46E007.hgt', 'N46E008.hgt', 'N47E007.hgt', 'N47E008.hgt'];

type Figures = Record<'first' | 'again' | 'megabytes', number>;

/** Hills of 400 m, with smaller ones on them. */
function heightAt({ latitude, longitude }: { latitude: number; longitude: number }): number {
  const [x, y] = [longitude * 75_000, latitude * 111_000];
  return 900 + 200 * Math.sin(x / 700) * Math.cos(y / 900) + 25 * Math.sin(x / 130 + y / 170);
}

function measured(mission: string): Figures {
  return JSON.parse(
    execFileSync(process.execPath, [PROBE, mission], { encoding: 'utf8' }),
  ) as Figures;
}

export const terrain: Part = {
  title: 'Terrain',
  async run(bench) {
    const { results } = bench;
    const squares = SQUARES.map((name) => writeHgt(results.text(`terrain/${name}`, ''), heightAt));
    const missions = [...Array(MISSIONS).keys()].map((seed) => ({ name: `mission ${seed}`, seed }));
    const raw = await eachWithProgress('terrain', bench.sample(missions), ({ seed }) => {
      const file = writeSyntheticMission(results, { ...SHAPE, seed });
      const given = JSON.parse(readFileSync(file, 'utf8')) as object;
      const hilly = results.json('missions/hilly.json', { ...given, terrain: squares });
      return Promise.resolve({ flat: measured(file), hills: measured(hilly) });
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
