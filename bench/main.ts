import { Command, InvalidArgumentError } from 'commander';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { wholeNumber } from '../src/cli/options';
import { chart, COLOURS } from './chart';
import { panelOf } from './curves';
import type { Bench } from './part';
import { PARTS } from './parts';
import { Results } from './results';
import { entriesOf, REWARD_SETS } from './sets';
import { Trials } from './trials';

interface Flags {
  only?: string[];
  sets?: string[];
  sample: number;
  every: number;
  iterations: number;
  mission?: string;
  terrain?: string;
  out?: string;
}

function namesIn(choices: object): (text: string) => string[] {
  const names = Object.keys(choices);
  return (text) => {
    if (text.split(',').every((name) => names.includes(name))) return text.split(',');
    throw new InvalidArgumentError(`Choose from ${names.join(', ')}, with commas between.`);
  };
}

function thinned<Item>(items: Item[], stride: number): Item[] {
  return items.filter((_, index) => index % stride === 0);
}

function benchOf(folder: string, flags: Flags): Bench {
  const stamp = new Date().toISOString().slice(0, 19).replaceAll(':', '-');
  const results = new Results(flags.out ?? join(__dirname, 'results', stamp));
  return {
    sets: (flags.sets ?? Object.keys(REWARD_SETS)).map((name) => REWARD_SETS[name]),
    entries: (set) => thinned(entriesOf(folder, set), flags.sample),
    fewEntries: (set) => thinned(entriesOf(folder, set), flags.sample * flags.every),
    sample: (items) => thinned(items, flags.sample),
    trials: new Trials(results),
    results,
    iterations: flags.iterations,
    mission: flags.mission,
    terrain: flags.terrain,
  };
}

function draw(bench: Bench): void {
  const trials = bench.trials.all().filter(({ contender }) => contender in COLOURS);
  if (trials.length === 0) return;
  const panels = bench.sets.map((set) =>
    panelOf(set.title, bench.entries(set), Object.keys(COLOURS), trials),
  );
  bench.results.text('shortfall.svg', chart(panels));
}

async function run(folder: string, flags: Flags): Promise<void> {
  const bench = benchOf(folder, flags);
  const machine = `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`;
  const sections = [`# Benchmark\n\n${machine}\n`];
  const parts: Record<string, unknown> = {};
  console.log(sections[0]);
  for (const name of flags.only ?? Object.keys(PARTS)) {
    const report = await PARTS[name].run(bench);
    if (!report) continue;
    const section = `## ${PARTS[name].title}\n\n${report.markdown.join('\n\n')}\n`;
    console.log(section);
    sections.push(section);
    parts[name] = report.raw;
    // After every part, so that an interrupted run keeps what it has finished.
    bench.results.text('report.md', sections.join('\n'));
    bench.results.json('results.json', { machine, flags, trials: bench.trials.all(), parts });
    draw(bench);
  }
  console.error(`The results are in ${bench.results.folder}`);
}

new Command('npm run bench --')
  .description('Measures the solvers, and scores each plan again with an independent checker.')
  .argument('<folder>', 'holds oplib, chao-top, dang-top, toptw, tsiligirides and tsplib')
  .option('--only <parts>', `some of ${Object.keys(PARTS).join(',')}`, namesIn(PARTS))
  .option('--sets <sets>', `some of ${Object.keys(REWARD_SETS).join(',')}`, namesIn(REWARD_SETS))
  .option('--every <n>', 'every nth instance for rivals, 10 s and fixed work', wholeNumber(1), 1)
  .option('--sample <n>', 'every nth case everywhere, before --every', wholeNumber(1), 1)
  .option('--iterations <count>', 'the fixed work that `gains` times', wholeNumber(1), 50_000)
  .option('--mission <file>', 'a mission file to plan as well')
  .option('--terrain <folder>', 'holds the ground and the summits of the White Mountains')
  .option('--out <folder>', 'default: a new folder in bench/results')
  .action(run)
  .parseAsync()
  .catch((error: Error) => {
    console.error(`error: ${error.message}`);
    process.exitCode = 1;
  });
