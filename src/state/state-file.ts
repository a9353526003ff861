// A state file as a whole, with its side files: examining it, making it and setting it aside.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '../input-error';
import { Database } from './database';
import { type Contents, FORMAT_VERSION, readContents, upgradeFrom } from './format';
import { isLogIntact } from './log-check';

const SUFFIXES = ['', '-wal', '-shm', '-journal'];

/** Both are missing if there is no file. */
export interface Finding {
  contents?: Contents;
  fault?: string;
}

export const logOf = (file: string): string => `${file}-wal`;

function suffixesPresent(file: string): string[] {
  return SUFFIXES.filter((suffix) => fs.existsSync(file + suffix));
}

function read(file: string): Contents {
  if (!fs.statSync(file, { throwIfNoEntry: false })?.size) throw new Error('it is empty or gone');
  const log = fs.existsSync(logOf(file)) ? fs.readFileSync(logOf(file)) : Buffer.alloc(0);
  if (!isLogIntact(log)) throw new Error('its log is corrupt');
  // Either way SQLite makes no side file, so this works on a full disk and changes nothing.
  const url = pathToFileURL(file);
  url.search = log.length > 0 ? 'vfs=unix-none' : 'immutable=1';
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

/** Throws for a file that is sound but not ours to use: too new, or without permission. */
export function examine(file: string): Finding {
  const suffixes = suffixesPresent(file);
  if (suffixes.length === 0) return {};
  for (const suffix of suffixes)
    fs.accessSync(file + suffix, fs.constants.R_OK | fs.constants.W_OK);
  try {
    return { contents: read(file) };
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
