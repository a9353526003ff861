// Where the node keeps its records.
import { homedir } from 'node:os';
import path from 'node:path';
import type { Recorder } from '../record/recorder';
import { recordIn } from '../record/start';
import type { Parameters } from './parameters';

/** Without a `state_dir`, beside ROS's own logs. */
export function recordFolderOf({ record_dir, state_dir }: Parameters): string {
  const rosHome = process.env.ROS_HOME || path.join(homedir(), '.ros');
  return path.resolve(
    record_dir ?? path.join(state_dir ?? path.join(rosHome, 'sortie'), 'records'),
  );
}

export function startRecord(
  parameters: Parameters,
  warn: (message: string) => void,
): Recorder | undefined {
  const setting = { name: 'record_dir', isGiven: !!parameters.record_dir };
  return recordIn(recordFolderOf(parameters), setting, warn);
}
