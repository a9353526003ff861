import { existsSync, mkdirSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../input-error';
import { Database } from '../database';

const [SQLITE_BUSY, SQLITE_NOTADB] = [5, 26];

export interface Lock {
  close(): void;
}

/**
 * Makes the folder, and keeps others out of it. Node cannot lock files, so this holds a transaction
 * on an empty database: that takes no space, and the kernel ends it when the process dies.
 */
export function lockFolder(folder: string): Lock {
  const file = path.join(folder, 'lock');
  mkdirSync(folder, { recursive: true });
  // Closing any handle on a file drops the locks that this process has on it.
  if (!existsSync(file)) writeFileSync(file, '', { flag: 'a' });
  const lock = new Database(file);
  try {
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    return lock;
  } catch (error) {
    lock.close();
    const { errcode } = error as { errcode?: number };
    if (errcode === SQLITE_BUSY) {
      throw new InputError(folder, 'another node is using this state_dir; give each its own');
    }
    if (errcode !== SQLITE_NOTADB) throw error;
    truncateSync(file);
    return lockFolder(folder);
  }
}
