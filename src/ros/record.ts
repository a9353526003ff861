// Where the node keeps its records.
import { homedir } from 'node:os';
import path from 'node:path';
import { InputError } from '../input-error';
import { Recorder } from '../record/recorder';
import type { Parameters } from './parameters';

/** Without a `state_dir`, beside ROS's own logs. */
export function recordFolderOf({ record_dir, state_dir }: Parameters): string {
  const rosHome = process.env.ROS_HOME || path.join(homedir(), '.ros');
  return path.resolve(
    record_dir ?? path.join(state_dir ?? path.join(rosHome, 'sortie'), 'records'),
  );
}

/** A folder that was asked for must work. A default one that does not is no reason to stay on the ground. */
export function startRecord(
  parameters: Parameters,
  warn: (message: string) => void,
): Recorder | undefined {
  const folder = recordFolderOf(parameters);
  const moment = new Date().toISOString().replace(/[:.]/g, '-');
  try {
    return new Recorder(path.join(folder, `${moment}-${process.pid}.mcap`), warn);
  } catch (error) {
    const cause = `no record can be written there: ${(error as Error).message}`;
    if (parameters.record_dir) throw new InputError(`record_dir ${folder}`, cause);
    warn(`${folder}: ${cause}; set record_dir`);
    return undefined;
  }
}
