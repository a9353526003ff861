import { airframeFrom, CALM } from '../../src/energy/airframe';
import { displaced } from '../../src/geo/geodesic';
import { type Mission, packsOf } from '../../src/mission/model';
import { planMission } from '../../src/routing/plan';
import { Random } from '../../src/sim/random';
import { markdownTable, mean } from '../figures';
import { times, within } from '../missions/draws';
import type { Part } from '../part';
import { eachWithProgress } from '../progress';

const [MISSIONS, VEHICLES, PACKS, DAY_S] = [4, 4, 20, 16_000];
const LIMITS_S = [0.1, 1];
const DAYS = [
  { targets: 2000, windowS: 300 },
  { targets: 2000, windowS: 1500 },
  { targets: 20_000, windowS: 300 },
];
const PAD = { latitude: 47, longitude: 8 };

function missionOf(seed: number, { targets, windowS }: (typeof DAYS)[number]): Mission {
  const random = new Random(seed).fork();
  const airframe = airframeFrom({ capacityWh: 100, cruisePower: 300, cruiseSpeed: 10 });
  return {
    vehicles: times(VEHICLES, (index) => ({
      ...{ name: `v${index}`, home: displaced(PAD, { east: 40 * index, north: 0 }), airframe },
      ...{
        altitude: 30 + 10 * index,
        reserve: 0.2,
        margin: 0.05,
        battery: 1,
        stack: 'standard',
        packs: PACKS,
      },
    })),
    targets: times(targets, (index) => {
      const notBefore = random.between(0, DAY_S);
      return {
        id: `t${index}`,
        ...within(random, PAD, 3000),
        reward: 1,
        dwell: 5,
        notBefore,
        deadline: notBefore + windowS,
      };
    }),
    wind: CALM,
    planner: { solver: 'search', visitRadius: 5 },
    simulation: {},
  };
}

export const day: Part = {
  title: 'A day of windows',
  async run(bench) {
    const seeds = bench.sample(times(MISSIONS, (seed) => ({ name: `day ${seed}`, seed })));
    const rows: (string | number)[][] = [];
    for (const shape of DAYS) {
      const cells: string[] = [];
      for (const timeLimit of LIMITS_S) {
        const plans = await eachWithProgress('day', seeds, ({ seed }) =>
          planMission(missionOf(seed, shape), { timeLimit }),
        );
        const flights = mean(plans, packsOf);
        cells.push(
          `${mean(plans, ({ reward }) => reward).toFixed(0)} on ${flights.toFixed(0)} packs`,
        );
      }
      rows.push([shape.targets, `${shape.windowS} s`, ...cells]);
    }
    const method = `The mean visits of ${seeds.length} synthetic days, for ${VEHICLES} vehicles with ${PACKS} packs each.`;
    return {
      markdown: [
        method,
        markdownTable(['Targets', 'Windows', ...LIMITS_S.map((limit) => `${limit} s`)], rows),
      ],
    };
  },
};
