import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { ADDON, COMPILE_ADDON } from '../addon';

/** npm may have skipped the install script. Call it before a time limit starts to run. */
export function compileMissingAddon(): void {
  if (existsSync(ADDON)) return;
  const { status } = spawnSync(process.execPath, COMPILE_ADDON, { stdio: ['ignore', 2, 2] });
  if (status !== 0) throw new Error('the solvers did not compile');
}
