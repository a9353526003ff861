import { airframeFrom, CALM } from '../../src/energy/airframe';
import { displaced } from '../../src/geo/geodesic';
import { LocalFrame } from '../../src/geo/local-frame';
import { type Mission, totalReward } from '../../src/mission/model';
import { declaredState } from '../../src/routing/declared-state';
import { gate } from '../../src/routing/gate';
import { planMission } from '../../src/routing/plan';
import { assign } from '../../src/routing/solving/assign';
import { landingOf, onFreshPack } from '../../src/routing/sorties';
import { Random } from '../../src/sim/random';
import { markdownTable, mean, percent } from '../figures';
import { times, within } from '../missions/draws';
import type { Part } from '../part';
import { eachWithProgress } from '../progress';

const MISSIONS = 12;
const [PACKS, SWAP_S, TIME_LIMIT] = [3, 120, 0.5];
const SHARES_WITH_DEADLINES = [0, 0.3, 1];
const PAD = { latitude: 47, longitude: 8 };
/** About as long as the three sorties and their swaps. */
const OPERATION_S = 3000;

function missionOf(seed: number, shareWithDeadlines: number): Mission {
  const random = new Random(seed).fork();
  const airframe = airframeFrom({ capacityWh: 100, cruisePower: 320, cruiseSpeed: 10 });
  const radius = random.between(2000, 3500);
  return {
    vehicles: times(random.whole(1, 3), (index) => ({
      ...{ name: `v${index}`, home: displaced(PAD, { east: 50 * index, north: 0 }), airframe },
      ...{ altitude: 30 + 10 * index, reserve: 0.2, margin: 0.05, battery: 1, stack: 'standard' },
      ...{ packs: PACKS, swapTime: SWAP_S },
    })),
    targets: times(random.whole(80, 250), (index) => {
      const deadline = random.between(300, OPERATION_S);
      return {
        ...{
          id: `t${index}`,
          ...within(random, PAD, radius),
          reward: random.whole(1, 10),
          dwell: 5,
        },
        deadline: random.chance(shareWithDeadlines) ? deadline : undefined,
      };
    }),
    wind: CALM,
    planner: { solver: 'search', timeLimit: TIME_LIMIT, visitRadius: 5, separation: 0 },
    simulation: {},
  };
}

/** The best that the fleet can do with its next packs alone, again and again. */
async function oneFlightAtATime({ vehicles, targets, wind, planner }: Mission): Promise<number> {
  const frame = new LocalFrame(PAD);
  let [states, left] = [vehicles.map((vehicle) => declaredState(vehicle, wind)), targets];
  for (let pack = 0; pack < PACKS; pack++) {
    const shares = await assign(frame, states, left, planner);
    const routes = states.map((state, index) => gate(state, shares[index]));
    const taken = new Set(routes.flatMap((route) => route.targets));
    left = left.filter((target) => !taken.has(target));
    states = states.map((state, index) =>
      onFreshPack(state, (state.nowS ?? 0) + (landingOf(routes[index]) ?? 0) + SWAP_S),
    );
  }
  return totalReward(targets) - totalReward(left);
}

export const packs: Part = {
  title: 'Planning all sorties together',
  async run(bench) {
    const seeds = bench.sample(times(MISSIONS, (seed) => ({ name: `mission ${seed}`, seed })));
    const rows: (string | number)[][] = [];
    for (const share of SHARES_WITH_DEADLINES) {
      const gains = await eachWithProgress('packs', seeds, async ({ seed }) => {
        const mission = missionOf(seed, share);
        return 100 * ((await planMission(mission)).reward / (await oneFlightAtATime(mission)) - 1);
      });
      const figures = [mean(gains, (gain) => gain), Math.min(...gains), Math.max(...gains)];
      rows.push([`${100 * share}%`, gains.length, ...figures.map(percent)]);
    }
    const method =
      `Synthetic missions with ${PACKS} packs a vehicle. The gain in reward of one plan of ` +
      `${TIME_LIMIT} s for all sorties, over a plan of ${TIME_LIMIT} s for each round of flights.`;
    const header = ['Targets with deadlines', 'Missions', 'Mean gain', 'Least', 'Most'];
    return { markdown: [method, markdownTable(header, rows)] };
  },
};
