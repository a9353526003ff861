import { basename } from 'node:path';
import { markdownTable, mean } from '../figures';
import type { Part } from '../part';
import { runPlan } from '../plan-process';
import { eachWithProgress } from '../progress';

const TIME_LIMIT = 1;
const SEEDS = ['1', '2', '3', '4', '5'];

export const mission: Part = {
  title: 'A mission file',
  async run(bench) {
    const file = bench.mission;
    if (!file) return undefined;
    const seeds = bench.sample(SEEDS).map((seed) => ({ name: `seed ${seed}`, seed }));
    const raw = await eachWithProgress(basename(file), seeds, async ({ seed }) => ({
      seed,
      ...(await runPlan(file, '--time-limit', String(TIME_LIMIT), '--seed', seed)),
    }));
    const rewards = raw.map(({ reward }) => reward);
    const row = [basename(file), raw.length, mean(rewards, Number).toFixed(1), rewards.join(', ')];
    const header = ['Mission', 'Runs', `Mean reward at ${TIME_LIMIT} s`, 'By seed, from 1'];
    return { markdown: [markdownTable(header, [row])], raw };
  },
};
