import { closeSync, fstatSync, openSync, readSync, type Stats, statSync } from 'node:fs';
import { InputError } from '../input-error';
import { LIMITS } from '../limits';
import { tooLarge } from './bounds';

/** A file's content, from the disk or from anywhere else. Messages call it by `name`. */
export interface Source {
  name: string;
  bytes: Uint8Array;
}

export type Warn = (message: string) => void;

const CHUNK_BYTES = 2 ** 16;
const CAUSES: Record<string, string> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'no permission to read it',
};

const filesRead = new Set<string>();

function identityOf({ dev, ino }: Stats): string {
  return `${dev}:${ino}`;
}

/** Whether this process has read that file, under any name. Such a file is not ours to replace. */
export function wasRead(file: string): boolean {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats !== undefined && filesRead.has(identityOf(stats));
}

/** Nothing if there is too much. A pipe or a device states no size, and may never end. */
function bytesWithin(descriptor: number, most: number): Buffer | undefined {
  const { size } = fstatSync(descriptor);
  if (size > most) return undefined;
  let bytes = Buffer.allocUnsafe(size + CHUNK_BYTES);
  for (let length = 0; length <= most;) {
    if (length === bytes.length) bytes = Buffer.concat([bytes], Math.min(2 * length, most + 1));
    const count = readSync(descriptor, bytes, length, bytes.length - length, null);
    if (count === 0) return bytes.subarray(0, length);
    length += count;
  }
  return undefined;
}

export function readSource(file: string, mostBytes: number = LIMITS.fileBytes): Source {
  let descriptor: number | undefined;
  let bytes: Buffer | undefined;
  try {
    descriptor = openSync(file, 'r');
    filesRead.add(identityOf(fstatSync(descriptor)));
    bytes = bytesWithin(descriptor, mostBytes);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(file, CAUSES[code] ?? message);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  if (!bytes) throw tooLarge(file, mostBytes);
  return { name: file, bytes };
}
