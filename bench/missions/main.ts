// `npm run bench:missions`: flies synthetic missions that go wrong, and judges the dispatcher.
import { Command } from 'commander';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { EXIT } from '../../src/cli/exit';
import { wholeNumber } from '../../src/cli/options';
import { account } from './account';
import { story } from './story';
import type { Case } from './tally';
import type { Trial, TrialOptions } from './trial';
import { verdict } from './verdict';

interface Flags extends TrialOptions {
  runs: number;
  first: number;
  jobs: number;
  log?: number;
}

/** Takes seeds from the queue until it is empty, and flies them in a process of its own. */
async function work(
  queue: number[],
  options: TrialOptions,
  done: (seed: number, outcome: Trial | string) => void,
): Promise<void> {
  const job = fork(require.resolve('./job'));
  const ended = new AbortController();
  job.on('exit', () => ended.abort());
  for (let seed = queue.shift(); seed !== undefined; seed = queue.shift()) {
    job.send({ seed, options });
    const [outcome] = (await once(job, 'message', { signal: ended.signal }).catch(() => {
      throw new Error(`the process that flew seed ${seed} ended`);
    })) as [Trial | string];
    done(seed, outcome);
  }
  job.kill();
}

async function campaign({ runs, first, jobs, log, ...options }: Flags): Promise<void> {
  if (log !== undefined) return console.log(await story(log, options.faultless));
  const queue = Array.from({ length: runs }, (_, index) => first + index);
  const [trials, thrown]: [Trial[], Case[]] = [[], []];
  const done = (seed: number, outcome: Trial | string): void => {
    if (typeof outcome === 'string') thrown.push({ seed, name: outcome });
    else if (trials.push(outcome) % 50 === 0) console.error(`${trials.length} of ${runs}`);
  };
  await Promise.all(Array.from({ length: Math.min(jobs, runs) }, () => work(queue, options, done)));
  trials.sort((a, b) => a.seed - b.seed);
  console.log(`Synthetic missions ${first} to ${first + runs - 1}\n\n${account(trials)}`);
  const failed = verdict(trials, thrown);
  console.log(failed.map((one) => `FAILED, ${one}`).join('\n') || 'Every criterion is met.');
  if (failed.length > 0) process.exitCode = EXIT.failure;
}

void new Command('npm run bench:missions --')
  .option('--runs <count>', 'how many missions', wholeNumber(1), 2000)
  .option('--first <seed>', 'the seed of the first', wholeNumber(0), 1)
  .option('--jobs <count>', 'how many processes fly them', wholeNumber(1), 1)
  .option('--faultless', 'fly only missions with no fault')
  .option('--separation-cost', 'also fly missions without separation, to price it')
  .option('--log <seed>', "print one mission's log instead", wholeNumber(0))
  .action(campaign)
  .parseAsync();
