import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { readTerrain, sourceOf } from '../formats/terrain';
import type { Terrain } from '../geo/terrain/terrain';
import { InputError } from '../input-error';
import type { Messages } from './format';
import { type RecordReader, unpack } from './reader';

/** The terrain that a mission had: from the record if it is there, and else from the files that it names. */
export function recordedTerrain(
  record: RecordReader,
  source: NonNullable<Messages['start']['terrain']>,
): Terrain {
  const refuse = (why: string): Error =>
    new InputError(record.file, `its terrain is not in the record, and ${why}`);
  if (source === 'unnamed') throw refuse('no file has it');
  const folder = mkdtempSync(join(tmpdir(), 'sortie-terrain-'));
  try {
    const files = source.files.map((file, index) => {
      const packed = record.attachments.get(`terrain/${index}/${basename(file)}.zst`);
      if (!packed && !existsSync(file)) throw refuse(`${file} is missing`);
      if (!packed) return file;
      // The name of an .hgt file says where it lies.
      const copy = join(folder, String(index), basename(file));
      mkdirSync(join(folder, String(index)));
      writeFileSync(copy, unpack(packed, source.editions[index].bytes));
      return copy;
    });
    const terrain = readTerrain(files, source);
    for (const [index, { bytes, checksum }] of sourceOf(terrain)!.editions.entries()) {
      const then = source.editions[index];
      if (bytes !== then.bytes || checksum !== then.checksum)
        throw refuse(`${source.files[index]} has changed since`);
    }
    return terrain;
  } finally {
    // Files of this size are copied as they are opened.
    rmSync(folder, { recursive: true, force: true });
  }
}
