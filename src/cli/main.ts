#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { createRequire } from 'node:module';
import { InputError } from '../input-error';
import { calibrateCommand } from './calibrate';
import { checkCommand } from './check';
import { EXIT } from './exit';
import { explainCommand } from './explain';
import { compileMissingAddon } from './first-use';
import { fleetCommand } from './fleet';
import { flyCommand } from './fly';
import { initCommand } from './init';
import { nodeCommand } from './node';
import { planCommand } from './plan';
import { replayCommand } from './replay';
import { simulateCommand } from './simulate';
import { solveCommand } from './solve';

function program(): Command {
  const { version } = createRequire(__filename)('../../package.json') as { version: string };
  const sortie = new Command('sortie')
    .description('Plans routes that collect the most reward and bring every drone home.')
    .version(version)
    .addHelpText('after', '\nExample:\n  sortie init && sortie plan mission.yaml')
    .enablePositionalOptions()
    .exitOverride();
  const commands = [
    initCommand,
    planCommand,
    simulateCommand,
    checkCommand,
    flyCommand,
    replayCommand,
    explainCommand,
    calibrateCommand,
    solveCommand,
    nodeCommand,
    fleetCommand,
  ];
  for (const command of commands) sortie.addCommand(command().exitOverride());
  return sortie.hook('preAction', (_, command) => {
    if (['plan', 'simulate', 'solve', 'check', 'fly'].includes(command.name()))
      compileMissingAddon();
  });
}

function report(error: unknown): number {
  // Commander has said its piece already.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  console.error(`error: ${error instanceof Error ? error.message : String(error)}`);
  return error instanceof InputError ? EXIT.badInput : EXIT.failure;
}

program()
  .parseAsync()
  .catch((error: unknown) => (process.exitCode = report(error)));
