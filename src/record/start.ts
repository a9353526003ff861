import path from 'node:path';
import { InputError } from '../input-error';
import { Recorder } from './recorder';

/**
 * Begins a record in `folder`. One that was asked for must work. A default
 * one that does not is no reason to stay on the ground.
 */
export function recordIn(
  folder: string,
  setting: { name: string; isGiven: boolean },
  warn: (message: string) => void,
): Recorder | undefined {
  const moment = new Date().toISOString().replace(/[:.]/g, '-');
  try {
    return new Recorder(path.join(folder, `${moment}-${process.pid}.mcap`), warn);
  } catch (error) {
    const cause = `no record can be written there: ${(error as Error).message}`;
    if (setting.isGiven) throw new InputError(`${setting.name} ${folder}`, cause);
    warn(`${folder}: ${cause}; set ${setting.name}`);
    return undefined;
  }
}
