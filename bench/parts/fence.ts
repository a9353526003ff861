import { readMission } from '../../src/formats/mission-file';
import type { Geofence, Zone } from '../../src/geo/fence/zone';
import { displaced, metresBetween, towards } from '../../src/geo/geodesic';
import type { Mission } from '../../src/mission/model';
import { homeOf } from '../../src/routing/declared-state';
import { planMission } from '../../src/routing/plan';
import { markdownTable, mean, seconds } from '../figures';
import type { Part } from '../part';
import { eachWithProgress } from '../progress';
import { writeSyntheticMission } from '../synthetic';

const MISSIONS = 5;
const SHAPE = { targets: 2000, vehicles: 4 };
/** Stars have every second corner drawn in, and the other zones are round. */
const FENCES = [
  { zones: 20, corners: 10, radius: 160, stars: true },
  { zones: 500, corners: 10, radius: 30, stars: true },
  { zones: 50, corners: 100, radius: 100, stars: false },
];
const TIME_LIMIT = 0.2;

/** Zones on some of the targets, clear of every home. */
function zonesAmong({ targets, vehicles }: Mission, fence: (typeof FENCES)[number]): Geofence {
  const { corners, radius, stars } = fence;
  const zones = targets
    .filter((centre) => vehicles.every((one) => metresBetween(homeOf(one), centre) > 2 * radius))
    .slice(0, fence.zones)
    .map((centre): Zone => {
      const ring = Array.from({ length: corners }, (_, index) =>
        displaced(
          centre,
          towards((360 * index) / corners, stars && index % 2 ? radius / 2 : radius),
        ),
      );
      return { keep: 'out', rings: [ring] };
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
      const times = [];
      for (const geofence of [undefined, ...FENCES.map((fence) => zonesAmong(mission, fence))]) {
        const fenced = { ...mission, geofence };
        const first = await timeToPlan({ ...fenced, targets: mission.targets.slice(0, -1) });
        times.push({ first, again: await timeToPlan(fenced) });
      }
      return times;
    });
    const names = FENCES.map(
      ({ zones, corners, stars }) =>
        `${zones} ${stars ? 'stars' : 'round zones'}, ${zones * corners} corners`,
    );
    const rows = ['None', ...names].map((name, index) => [
      name,
      ...(['first', 'again'] as const).flatMap((key) => [
        seconds(mean(raw, (run) => run[index][key])),
        seconds(Math.max(...raw.map((run) => run[index][key]))),
      ]),
    ]);
    const method = `${raw.length} synthetic missions of ${SHAPE.targets} targets, with a limit of ${TIME_LIMIT} s.`;
    const header = ['Zones', 'First plan', 'Longest', 'One more target', 'Longest'];
    return { markdown: [method, markdownTable(header, rows)], raw };
  },
};
