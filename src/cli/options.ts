import { type Command, InvalidArgumentError, Option } from 'commander';
import { type SolveOptions, SOLVER_NAMES } from '../planner/solve';

export type SolverFlags = Omit<SolveOptions, 'initial' | 'signal' | 'onProgress'> & {
  json?: boolean;
};

export function wholeNumber(lowest: number, highest = Infinity): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (Number.isSafeInteger(value) && value >= lowest && value <= highest) return value;
    const range = highest < Infinity ? `from ${lowest} to ${highest}` : `${lowest} or more`;
    throw new InvalidArgumentError(`It must be a whole number, ${range}.`);
  };
}

export function seconds(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('It must be a number of seconds above 0.');
}

export function withJsonOption(command: Command): Command {
  return command.option('--json', 'print one JSON object instead of a table');
}

const SOLVER_HELP = {
  timeLimit: 'wall clock for planning (default: 1)',
  iterations: 'bound the work instead, for repeatable plans',
  seed: 'seed of the random choices (default: 1)',
  threads: 'default: every core',
};

/** None has a default here, so that a mission file's settings show through. */
export function withSolverOptions(
  command: Command,
  help: Partial<typeof SOLVER_HELP> = {},
): Command {
  const { timeLimit, iterations, seed, threads } = { ...SOLVER_HELP, ...help };
  command
    .addOption(new Option('--solver <name>', 'default: search').choices(SOLVER_NAMES))
    .option('--time-limit <seconds>', timeLimit, seconds)
    .option('--iterations <count>', iterations, wholeNumber(0))
    .option('--seed <number>', seed, wholeNumber(0))
    .option('--threads <count>', threads, wholeNumber(1))
    .addOption(new Option('--no-refine', "skip the tree solver's fifth step").default(undefined));
  return withJsonOption(command);
}

export function warn(message: string): void {
  console.error(`warning: ${message}`);
}
