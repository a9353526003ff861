// A state file as a whole, with its side files: examining it, making it and setting it aside.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '../input-error';
import { Database } from '../database';
import { type Contents, FORMAT_VERSION, readContents, upgradeFrom } from './format';
import { checkLog, isFoldedInto } from './log-check';

const SUFFIXES = ['', '-wal', '-shm', '-journal'];

/** All are missing if there is no file. */
export interface Finding {
  /** With a fault, what could be recovered. */
  contents?: Contents;
  /** How much of the log those contents take in. */
  logBytes?: number;
  fault?: string;
}

export const logOf = (file: string): string => `${file}-wal`;

function suffixesPresent(file: string): string[] {
  return SUFFIXES.filter((suffix) => fs.existsSync(file + suffix));
}

function read(file: string, withLog: boolean): Contents {
  // Either way SQLite makes no side file, so this works on a full disk and changes nothing. But it
  // would delete a log in which it finds no commit.
  const url = pathToFileURL(file);
  url.search = withLog ? 'vfs=unix-none' : 'immutable=1';
  const database = new Database(url, { readOnly: true });
  try {
    const pragma = (name: string): unknown => database.select([name], `pragma_${name}`)[0][name];
    database.exec('PRAGMA locking_mode = EXCLUSIVE');
    const version = Number(pragma('user_version'));
    if (version > FORMAT_VERSION) {
      throw new InputError(
        file,
        `a newer Sortie wrote this, in format ${version}, and this one reads up to ` +
          `${FORMAT_VERSION}; upgrade, or use another state_dir`,
      );
    }
    if (version < 1) throw new Error('it is not a state file');
    if (pragma('integrity_check') !== 'ok') throw new Error('its pages are corrupt');
    return readContents(database, version);
  } finally {
    database.close();
  }
}

/** The latest state that is sound: with the log as far as SQLite reads it, or else without. */
function readLatest(file: string): Finding {
  if (!fs.statSync(file, { throwIfNoEntry: false })?.size) return { fault: 'it is empty or gone' };
  const log = checkLog(fs.existsSync(logOf(file)) ? fs.readFileSync(logOf(file)) : Buffer.alloc(0));
  let fault = log.torn ? 'its log is torn' : undefined;
  // The start of a log would put old pages back among the newer ones of a file that is ahead of it.
  const outdated = log.torn && isFoldedInto(fs.readFileSync(file), log);
  for (const logBytes of log.soundBytes > 0 && !outdated ? [log.soundBytes, 0] : [0]) {
    try {
      return { contents: read(file, logBytes > 0), logBytes, fault };
    } catch (error) {
      if (error instanceof InputError) throw error;
      fault ??= (error as Error).message;
    }
  }
  return { fault };
}

/** Throws for a file that is sound but not ours to use: too new, or without permission. */
export function examine(file: string): Finding {
  const suffixes = suffixesPresent(file);
  if (suffixes.length === 0) return {};
  for (const suffix of suffixes)
    fs.accessSync(file + suffix, fs.constants.R_OK | fs.constants.W_OK);
  try {
    return readLatest(file);
  } catch (error) {
    if (error instanceof InputError) throw error;
    return { fault: (error as Error).message };
  }
}

/** Has `write` make a draft, so that after a crash `file` is either whole or absent. */
export function writeWhole(file: string, write: (draft: string) => void): void {
  if (suffixesPresent(file).length > 0) throw new Error(`another node has written ${file}`);
  const draft = path.join(path.dirname(file), 'draft.db');
  for (const suffix of suffixesPresent(draft)) fs.rmSync(draft + suffix);
  write(draft);
  fs.renameSync(draft, file);
}

export function createEmpty(file: string): void {
  writeWhole(file, (draft) => {
    const database = new Database(draft);
    try {
      database.exec(`BEGIN; ${upgradeFrom()} COMMIT; PRAGMA journal_mode = WAL`);
    } finally {
      database.close();
    }
  });
}

/** A name beside `file` that tells the time, and that nothing has yet. */
export function unusedName(file: string, kind: 'archive' | 'damaged'): string {
  const time = new Date().toISOString().replace(/[-:]|\.\d+/g, '');
  for (let copy = 1; ; copy++) {
    const name = path.join(path.dirname(file), `${kind}-${time}${copy > 1 ? `-${copy}` : ''}.db`);
    if (suffixesPresent(name).length === 0) return name;
  }
}

/** The main file goes first: left without its log, it would pass for sound. */
export function setAside(file: string, name: string): void {
  for (const suffix of suffixesPresent(file)) fs.renameSync(file + suffix, name + suffix);
}

/** Whether setting `file` aside as `name` would overwrite nothing but copies of the same bytes. */
export function fitsAside(file: string, name: string): boolean {
  return suffixesPresent(file).every(
    (suffix) =>
      !fs.existsSync(name + suffix) ||
      fs.readFileSync(name + suffix).equals(fs.readFileSync(file + suffix)),
  );
}

function flush(fileOrFolder: string): void {
  const descriptor = fs.openSync(fileOrFolder, 'r');
  try {
    fs.fsyncSync(descriptor);
  } catch (error) {
    // Some file systems cannot flush a folder.
    if ((error as NodeJS.ErrnoException).code !== 'EINVAL') throw error;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** After a crash `file` has all of `bytes`, or is as it was. It is on the disk when this returns. */
export function writeDurably(file: string, bytes: string | Buffer): void {
  const draft = path.join(path.dirname(file), 'draft');
  try {
    fs.writeFileSync(draft, bytes);
    flush(draft);
    fs.renameSync(draft, file);
  } finally {
    fs.rmSync(draft, { force: true });
  }
  flush(path.dirname(file));
}

/** The main file comes last: without its log, the copy would pass for sound. */
export function copyAside(file: string, name: string): void {
  for (const suffix of suffixesPresent(file).reverse()) {
    if (!fs.existsSync(name + suffix)) writeDurably(name + suffix, fs.readFileSync(file + suffix));
  }
}

/** What SQLite only skips would stay behind the next saves, and be taken for damage again. */
export function cutLog(file: string, bytes: number): void {
  fs.truncateSync(logOf(file), bytes);
  flush(logOf(file));
}
