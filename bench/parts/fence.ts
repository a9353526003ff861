import { readMission } from '../../src/formats/mission-file';
import type { Geofence, Zone } from '../../src/geo/fence/zone';
import { displaced, metresBetween, towards } from '../../src/geo/geodesic';
import type { Mission } from '../../src/mission/model';
import { planMission } from '../../src/routing/plan';
import { homeOf } from '../../src/routing/planning-state';
import { markdownTable, mean, seconds } from '../figures';
import type { Part } from '../part';
import { eachWithProgress } from '../progress';
import { writeSyntheticMission } from '../synthetic';

const MISSIONS = 5;
const SHAPE = { targets: 2000, vehicles: 4 };
const [ZONES, CORNERS, RADIUS_M] = [20, 10, 160];
const TIME_LIMIT = 0.2;

/** Five-pointed stars on some of the targets, clear of every home. */
function starsAmong({ targets, vehicles }: Mission): Geofence {
  const zones = targets
    .filter((centre) => vehicles.every((one) => metresBetween(homeOf(one), centre) > 2 * RADIUS_M))
    .slice(0, ZONES)
    .map((centre): Zone => {
      const corners = Array.from({ length: CORNERS }, (_, index) =>
        displaced(centre, towards((360 * index) / CORNERS, RADIUS_M / (1 + (index % 2)))),
      );
      return { keep: 'out', rings: [corners] };
    });
  return { zones, clearance: 5, keepIn: 'any' };
}

async function timeToPlan(mission: Mission): Promise<number> {
  const started = performance.now();
  await planMission(mission, { timeLimit: TIME_LIMIT });
  return (performance.now() - started) / 1000;
}

export const fence: Part = {
  title: 'Geofences',
  async run(bench) {
    const missions = [...Array(MISSIONS).keys()].map((seed) => ({ name: `mission ${seed}`, seed }));
    const raw = await eachWithProgress('geofence', bench.sample(missions), async ({ seed }) => {
      const mission = readMission(writeSyntheticMission(bench.results, { ...SHAPE, seed }));
      const fenced = { ...mission, geofence: starsAmong(mission) };
      const open = await timeToPlan(mission);
      const first = await timeToPlan({ ...fenced, targets: mission.targets.slice(0, -1) });
      return { seed, open, first, again: await timeToPlan(fenced) };
    });
    const cases = { open: 'No zones', first: 'First plan', again: 'With one more target' } as const;
    const rows = (['open', 'first', 'again'] as const).map((key) => [
      cases[key],
      seconds(mean(raw, (run) => run[key])),
      seconds(Math.max(...raw.map((run) => run[key]))),
    ]);
    const method =
      `${raw.length} synthetic missions of ${SHAPE.targets} targets, among zones with ` +
      `${ZONES * CORNERS} corners, with a limit of ${TIME_LIMIT} s.`;
    return { markdown: [method, markdownTable(['Plan', 'Mean time', 'Longest'], rows)], raw };
  },
};
