// The shapes in the .shp of a shapefile.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { nested } from '../../geo/fence/nesting';
import type { Position } from '../../geo/geodesic';
import { InputError } from '../../input-error';
import { MOST_PARTS, tooMany } from '../bounds';
import type { Source } from '../source';
import type { Shape } from './feature';

type Geometry =
  | { type: 'Point'; coordinates: number[] }
  | { type: 'MultiPoint' | 'LineString'; coordinates: number[][] }
  | { type: 'MultiLineString'; coordinates: number[][][] };

/** The shapes of one record, given how to place its points. */
export type ShapeRecord = (locate: (point: number[]) => Position) => Shape[];

const FILE_CODE = 9994;
const HEADER_BYTES = 100;
const TYPE_AT = 32;
/** Types with heights or measures are these plus 10 or 20, and begin in the same way. */
const [POINT, LINES, POLYGON, POINTS] = [1, 3, 5, 8];
const MOST_RINGS = 10_000;

export function isShp(bytes: Uint8Array): boolean {
  return bytes.length >= 4 && Buffer.from(bytes.subarray(0, 4)).readInt32BE() === FILE_CODE;
}

/** shpjs stops in silence at a record that is cut short, and trusts where parts begin. */
function checkRecords(file: string, bytes: Buffer, hasParts: boolean): void {
  if (2 * bytes.readInt32BE(24) > bytes.length) throw new RangeError();
  let parts = 0;
  for (let at = HEADER_BYTES; at + 8 <= bytes.length;) {
    const length = 2 * bytes.readUInt32BE(at + 4);
    const record = bytes.subarray(at + 8, (at += 8 + length));
    if (record.length < length) throw new RangeError();
    const count = hasParts && length > 4 && record.readInt32LE(0) ? record.readUInt32LE(36) : 0;
    if (count > MOST_RINGS) throw tooMany(file, MOST_RINGS, 'parts in one shape');
    if ((parts += 1 + count) > MOST_PARTS) throw tooMany(file, MOST_PARTS, 'shapes');
    for (let part = 0; part < count; part++) {
      const next = record.readInt32LE(part + 1 < count ? 48 + 4 * part : 40);
      if (next < record.readUInt32LE(44 + 4 * part)) throw new RangeError();
    }
  }
}

function parse(bytes: Buffer): (Geometry | null)[] {
  const load = createRequire(__filename);
  // What the package offers to `require` is a bundle for browsers, which throws in Node.js.
  const shpjs = load(join(load.resolve('shpjs'), '../../lib/index.js')) as {
    parseShp(bytes: Buffer): (Geometry | null)[];
  };
  return shpjs.parseShp(bytes);
}

function recordOf(geometry: Geometry | null, type: number): ShapeRecord {
  return (locate) => {
    if (!geometry || geometry.coordinates.length === 0) return [{ kind: 'none' }];
    const point = (pair: number[]): Shape =>
      // An empty point is NaN, or the least number that there is.
      pair[0] > -1e38 ? { kind: 'point', position: locate(pair) } : { kind: 'none' };
    if (geometry.type === 'Point') return [point(geometry.coordinates)];
    if (geometry.type === 'MultiPoint') return geometry.coordinates.map(point);
    const parts =
      geometry.type === 'MultiLineString' ? geometry.coordinates : [geometry.coordinates];
    const lines = parts.map((part) => part.map(locate));
    if (type === LINES) return lines.map((points) => ({ kind: 'line', points }));
    return nested(lines).map((rings) => ({ kind: 'polygon', rings }));
  };
}

export function shapesIn({ name, bytes: original }: Source): ShapeRecord[] {
  try {
    const bytes = Buffer.from(original);
    const stated = bytes.readInt32LE(TYPE_AT);
    const type = stated % 10;
    if (stated > 30 || ![POINT, LINES, POLYGON, POINTS].includes(type))
      throw new InputError(
        name,
        `its shapes, of type ${stated}, are not points, lines or polygons`,
      );
    checkRecords(name, bytes, type === LINES || type === POLYGON);
    // shpjs drops rings that are wound the wrong way, so they are read as lines and sorted here.
    bytes.writeInt32LE(type === POLYGON ? LINES : type, TYPE_AT);
    return parse(bytes).map((geometry) => recordOf(geometry, type));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(name, 'the shapefile is damaged or cut short');
  }
}
