// What is done about a damaged state file. A crash may come between any two steps, and a full disk
// may hold any of them up, so each leaves a folder from which the next start recovers the same.
import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import {
  copyAside,
  cutLog,
  type Finding,
  fitsAside,
  setAside,
  unusedName,
  writeDurably,
} from './state-file';
import type { StoredVehicle } from './store';

export interface Recovery {
  /** For the alarm. */
  message: string;
  /** To be taken in order, before anything else is written. One that throws may be tried again. */
  steps: (() => void)[];
}

/** A mended file looks sound. This tells the next start that saves were lost all the same. */
const note = z.object({ aside: z.string(), message: z.string() });
type Note = z.infer<typeof note>;

const noteFileOf = (file: string): string => path.join(path.dirname(file), 'recovery.json');

function readNote(file: string): Note | undefined {
  try {
    return note.parse(JSON.parse(fs.readFileSync(noteFileOf(file), 'utf8')));
  } catch {
    return undefined;
  }
}

const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

function messageOf(file: string, { contents, fault }: Finding, aside: string): string {
  const damaged = `${file} is damaged (${fault})`;
  if (!contents) {
    return `${damaged}, so the node starts with no state. The file is set aside as ${aside}`;
  }
  const { targets, vehicles } = contents;
  return (
    `${damaged}. The node goes on from what could be recovered: ` +
    `${counted(targets.length, 'target')} and ${counted(vehicles.length, 'vehicle')}. ` +
    'The last saves may be missing, with any visits, recalls and new targets in them. ' +
    `A copy of the damaged file is set aside as ${aside}`
  );
}

/** Nothing if the file is sound, and was not in the middle of a recovery. */
export function recoveryOf(file: string, finding: Finding): Recovery | undefined {
  const { contents, fault, logBytes = 0 } = finding;
  const earlier = readNote(file);
  if (!fault) return earlier && { message: earlier.message, steps: [] };

  // A recovery that was interrupted goes on under the same name.
  const begun = earlier && path.join(path.dirname(file), path.basename(earlier.aside));
  const aside = begun && fitsAside(file, begun) ? begun : unusedName(file, 'damaged');
  const message = messageOf(file, finding, aside);
  const written: Note = { aside: path.basename(aside), message };
  const steps = [() => writeDurably(noteFileOf(file), JSON.stringify(written))];
  if (contents) {
    steps.push(
      () => copyAside(file, aside),
      () => cutLog(file, logBytes),
    );
  } else steps.push(() => setAside(file, aside));
  return { message, steps };
}

/** For when a save has put every vehicle's new revision on the disk. */
export function endRecovery(file: string): void {
  fs.rmSync(noteFileOf(file), { force: true });
}

/**
 * Followers may have seen revisions that were lost, and would ignore a route that uses one again.
 * Those are sure to be under the seconds since 2020.
 */
export function withRevisionLifted(vehicle: StoredVehicle): StoredVehicle {
  const seconds = Math.floor((Date.now() - Date.UTC(2020, 0)) / 1000);
  return { ...vehicle, revision: Math.max(vehicle.revision, seconds) };
}
