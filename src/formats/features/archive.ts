// ZIP and gzip. What really comes out is counted, since stated sizes can lie.
import { createRequire } from 'node:module';
import { gunzipSync } from 'node:zlib';
import { InputError } from '../../input-error';
import { LIMITS } from '../../limits';
import { tooLarge, tooMany } from '../bounds';
import type { Source } from '../source';

/** Deflate packs 1,000 to 1 at most, so one step cannot overshoot the limit by much. */
const STEP_BYTES = 4096;
const MOST_ENTRIES = 10_000;
/** macOS adds a hidden twin of each file that it zips. */
const VISIBLE_FILE = /(^|\/)[^./][^/]*$/;
/** Begins the record that ends a ZIP archive. */
const END_MARK = 'PK\x05\x06';

function damaged(file: string, cause: string): InputError {
  return new InputError(file, `the archive is damaged: ${cause}`);
}

export function isZip([p, k, three, four]: Uint8Array): boolean {
  return p === 0x50 && k === 0x4b && three === 3 && four === 4;
}

export function isGzip([first, second]: Uint8Array): boolean {
  return first === 0x1f && second === 0x8b;
}

export function gunzip({ name, bytes }: Source): Source {
  try {
    return { name, bytes: gunzipSync(bytes, { maxOutputLength: LIMITS.fileBytes }) };
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge(name, LIMITS.fileBytes, ' after unpacking');
    throw damaged(name, (error as Error).message);
  }
}

/** The files whose names are `wanted`, and the names of all. */
export function unzip(
  { name, bytes }: Source,
  wanted?: RegExp,
): { files: Source[]; names: string[] } {
  const { Unzip, UnzipInflate } = createRequire(__filename)('fflate') as typeof import('fflate');
  if (!Buffer.from(bytes.subarray(-(2 ** 17))).includes(END_MARK))
    throw damaged(name, 'it is cut short');
  const found: { entry: string; chunks: Uint8Array[] }[] = [];
  const names: string[] = [];
  let [entries, size] = [0, 0];
  const archive = new Unzip((file) => {
    if (++entries > MOST_ENTRIES) throw tooMany(name, MOST_ENTRIES, 'files in the archive');
    const entry = file.name.slice(-255);
    if (!VISIBLE_FILE.test(entry)) return;
    names.push(entry);
    if (!wanted?.test(entry)) return;
    const chunks: Uint8Array[] = [];
    found.push({ entry, chunks });
    file.ondata = (error, chunk) => {
      if (error) throw error;
      size += chunk.length;
      if (size > LIMITS.fileBytes) throw tooLarge(name, LIMITS.fileBytes, ' after unpacking');
      chunks.push(chunk);
    };
    file.start();
  });
  archive.register(UnzipInflate);
  try {
    for (let at = 0; at < bytes.length; at += STEP_BYTES) {
      archive.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
    }
  } catch (error) {
    throw error instanceof InputError ? error : damaged(name, (error as Error).message);
  }
  const files = found.map(({ entry, chunks }) => ({
    name: `${name}/${entry}`,
    bytes: Buffer.concat(chunks),
  }));
  return { files, names };
}
