import { Command } from 'commander';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../input-error';
import { withJsonOption } from './options';

const TEMPLATE = join(__dirname, '../../config/mission-template.yaml');
const CAUSES: Record<string, string> = {
  EEXIST: 'it is there already, and is left as it is',
  ENOENT: 'its folder does not exist',
};

function init(file: string, { json }: { json?: boolean }): void {
  const template = readFileSync(TEMPLATE);
  try {
    writeFileSync(file, template, { flag: 'wx' });
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(file, CAUSES[code] ?? message);
  }
  console.log(json ? JSON.stringify({ file }) : `Wrote ${file}. Next: sortie plan ${file}`);
}

export function initCommand(): Command {
  const command = new Command('init')
    .description('write a commented mission to start from')
    .argument('[file]', 'it must not exist yet', 'mission.yaml')
    .addHelpText('after', '\nExample:\n  sortie init survey.yaml');
  return withJsonOption(command).action(init);
}
