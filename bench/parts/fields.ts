import { markdownTable, mean, seconds } from '../figures';
import type { Part } from '../part';
import { runPlan } from '../plan-process';
import { eachWithProgress } from '../progress';
import { writeSyntheticMission } from '../synthetic';

const LONG_S = 20;
const FIELDS = [
  { targets: 10_000, vehicles: 20, limits: [0.1, 1] },
  { targets: 100_000, vehicles: 40, limits: [1] },
];
/** The search was tuned on earlier ones. */
const MISSION_SEEDS = [11, 12, 13];
const SOLVER_SEEDS = [1, 2, 3];

export const fields: Part = {
  title: 'Large fields',
  async run(bench) {
    const missions = FIELDS.flatMap((field) =>
      bench
        .sample(MISSION_SEEDS)
        .map((seed) => ({ name: `${field.targets} targets, mission ${seed}`, ...field, seed })),
    );
    const measured = await eachWithProgress('fields', missions, async (mission) => {
      const file = writeSyntheticMission(bench.results, mission);
      const long = await runPlan(file, '--time-limit', String(LONG_S));
      const runs = [];
      for (const limit of mission.limits) {
        for (const seed of SOLVER_SEEDS) {
          const flags = ['--time-limit', String(limit), '--seed', String(seed)];
          const { reward, seconds, peakMegabytes } = await runPlan(file, ...flags);
          const share = reward / long.reward;
          runs.push({ ...mission, limit, reward, share, seconds, peakMegabytes });
        }
      }
      return runs;
    });
    const raw = measured.flat();
    const rows = FIELDS.flatMap(({ targets, vehicles, limits }) =>
      limits.map((limit) => {
        const runs = raw.filter((run) => run.targets === targets && run.limit === limit);
        const shares = [
          mean(runs, ({ share }) => share),
          Math.min(...runs.map(({ share }) => share)),
        ];
        return [
          ...[targets, vehicles, `${limit} s`],
          ...shares.map((share) => `${(100 * share).toFixed(1)}%`),
          seconds(mean(runs, (run) => run.seconds)),
          `${Math.round(Math.max(...runs.map((run) => run.peakMegabytes)))} MB`,
        ];
      }),
    );
    const method =
      `The share of what ${LONG_S} s collect on the same synthetic mission, with ` +
      `${SOLVER_SEEDS.length} seeds on each. Every run is one \`sortie plan --json\` process.`;
    const header = ['Targets', 'Vehicles', 'Limit', 'Mean', 'Least', 'Wall time', 'Peak memory'];
    return { markdown: [method, markdownTable(header, rows)], raw };
  },
};
