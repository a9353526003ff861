import { createRequire } from 'node:module';
import { InputError } from '../../input-error';
import { LIMITS } from '../../limits';
import { tooLarge, tooMany } from '../bounds';
import type { Source } from '../source';

/** Deflate packs 1,000 to 1 at most, so one step cannot overshoot the limit by much. */
const STEP_BYTES = 4096;
const MOST_ENTRIES = 10_000;
/** macOS adds a hidden twin of each file that it zips. */
const KML_ENTRY = /(^|\/)[^./][^/]*\.kml$/i;
/** Begins the record that ends a ZIP archive. */
const END_MARK = 'PK\x05\x06';

export function isZip([p, k, three, four]: Uint8Array): boolean {
  return p === 0x50 && k === 0x4b && three === 3 && four === 4;
}

/** The KML files in an archive. It counts what really comes out, since stated sizes can lie. */
export function unpackKmz({ name, bytes }: Source): Source[] {
  const { Unzip, UnzipInflate } = createRequire(__filename)('fflate') as typeof import('fflate');
  const damaged = (cause: string): InputError =>
    new InputError(name, `the archive is damaged: ${cause}`);
  if (bytes.length > LIMITS.fileBytes) throw tooLarge(name, LIMITS.fileBytes);
  if (!Buffer.from(bytes.subarray(-(2 ** 17))).includes(END_MARK)) throw damaged('it is cut short');
  const found: { entry: string; chunks: Uint8Array[] }[] = [];
  let [entries, size] = [0, 0];
  const archive = new Unzip((file) => {
    if (++entries > MOST_ENTRIES) throw tooMany(name, MOST_ENTRIES, 'files in the archive');
    if (!KML_ENTRY.test(file.name.slice(-255))) return;
    const chunks: Uint8Array[] = [];
    found.push({ entry: file.name, chunks });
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
    throw error instanceof InputError ? error : damaged((error as Error).message);
  }
  if (found.length === 0) {
    throw new InputError(name, 'the archive holds no KML; if it is a spreadsheet, save it as CSV');
  }
  return found.map(({ entry, chunks }) => ({
    name: `${name}/${entry}`,
    bytes: Buffer.concat(chunks),
  }));
}
