import {
  closeSync,
  constants,
  existsSync,
  fstatSync,
  openSync,
  readSync,
  type Stats,
  statSync,
} from 'node:fs';
import { InputError } from '../input-error';
import { LIMITS } from '../limits';
import { tooLarge } from './bounds';

/** A file's content, from the disk or from anywhere else. Messages call it by `name`. */
export interface Source {
  name: string;
  bytes: Uint8Array;
  /** The files of the same name that belong to it, such as a shapefile's .dbf and .prj. */
  companions?: Source[];
}

export type Warn = (message: string) => void;

const COMPANIONS: [RegExp, string[]][] = [
  [/\.shp$/i, ['dbf', 'prj', 'cpg']],
  [/\.[ct]sv$/i, ['prj']],
  [/\.gpkg$/i, ['gpkg-wal']],
];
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

export function unreadable(file: string, error: unknown): InputError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(file, CAUSES[code] ?? message);
}

/** Opens a file that is to be read in parts, and so cannot be a pipe. */
export function openInput(file: string): number {
  let descriptor: number;
  try {
    descriptor = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
  } catch (error) {
    throw unreadable(file, error);
  }
  const stats = fstatSync(descriptor);
  filesRead.add(identityOf(stats));
  if (stats.isFile()) return descriptor;
  closeSync(descriptor);
  throw new InputError(file, stats.isDirectory() ? CAUSES.EISDIR : 'this is not a plain file');
}

export function readSource(file: string, mostBytes: number = LIMITS.fileBytes): Source {
  let descriptor: number | undefined;
  let bytes: Buffer | undefined;
  try {
    descriptor = openSync(file, 'r');
    filesRead.add(identityOf(fstatSync(descriptor)));
    bytes = bytesWithin(descriptor, mostBytes);
  } catch (error) {
    throw unreadable(file, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  if (!bytes) throw tooLarge(file, mostBytes);
  return { name: file, bytes };
}

export function stemOf(name: string): string {
  return name.replace(/\.[\w-]+$/, '');
}

/** A file with the companions that lie beside it, if it is of a kind that has any. */
export function readWithCompanions(file: string): Source {
  const source = readSource(file);
  const endings = COMPANIONS.find(([kind]) => kind.test(file))?.[1] ?? [];
  const names = endings.flatMap(
    (ending) =>
      [ending, ending.toUpperCase()].map((one) => `${stemOf(file)}.${one}`).find(existsSync) ?? [],
  );
  return { ...source, companions: names.map((name) => readSource(name)) };
}

export function companionOf({ companions }: Source, ending: string): Source | undefined {
  return companions?.find(({ name }) => name.toLowerCase().endsWith(`.${ending}`));
}
