// The .dbf table of a shapefile, as text. The reader in shpjs keeps deleted rows, and takes an
// empty truth for false, which would turn a zone inside out.
import { InputError } from '../../input-error';
import { MOST_PARTS, tooMany } from '../bounds';
import type { Source } from '../source';

/** Nothing for a row that is deleted. */
export type Attributes = [name: string, text: string][] | undefined;

const BLOCK = 32;
const END_OF_FIELDS = 0x0d;
const DELETED = 0x2a;

function textOfCell(type: string, text: string): string {
  if (type === 'L') return /^[TY]/i.test(text) ? 'true' : /^[FN]/i.test(text) ? 'false' : '';
  if (!'NF'.includes(type)) return text;
  // An empty number is filled with stars, and any other with zeros.
  return text.startsWith('*') ? '' : text.replace(/^(-?\d+)(?:\.0*|(\.\d*[1-9])0+)$/, '$1$2');
}

export class Dbase {
  readonly count: number;
  private readonly bytes: Buffer;
  private readonly start: number;
  private readonly width: number;
  private readonly fields: { name: Buffer; type: string; from: number; to: number }[] = [];

  constructor({ name, bytes }: Source) {
    const damaged = new InputError(name, 'the table is damaged or cut short');
    if (bytes.length <= BLOCK) throw damaged;
    const all = (this.bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    [this.count, this.start, this.width] = [
      all.readUInt32LE(4),
      all.readUInt16LE(8),
      all.readUInt16LE(10),
    ];
    if (this.start + this.count * this.width > all.length) throw damaged;
    let from = 1;
    for (let at = BLOCK; at + BLOCK < this.start && all[at] !== END_OF_FIELDS; at += BLOCK) {
      const type = String.fromCharCode(all[at + 11]);
      this.fields.push({ name: all.subarray(at, at + 11), type, from, to: (from += all[at + 16]) });
    }
    if (from > this.width) throw damaged;
    if (this.count * this.fields.length > MOST_PARTS) throw tooMany(name, MOST_PARTS, 'values');
  }

  /** All of its cells, from which to tell their encoding. */
  get cells(): Buffer {
    return this.bytes.subarray(this.start, this.start + this.count * this.width);
  }

  *rows(decode: (bytes: Uint8Array) => string): Generator<Attributes, void, void> {
    const text = (bytes: Buffer): string => decode(bytes).split('\0', 1)[0].trim();
    const names = this.fields.map(({ name }) => text(name));
    for (let index = 0; index < this.count; index++) {
      const row = this.cells.subarray(index * this.width, (index + 1) * this.width);
      yield row[0] === DELETED
        ? undefined
        : this.fields.map(({ type, from, to }, at) => [
            names[at],
            textOfCell(type, text(row.subarray(from, to))),
          ]);
    }
  }
}
