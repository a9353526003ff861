import { closeSync, openSync, writeFileSync, writeSync } from 'node:fs';
import { basename } from 'node:path';
import { deflateSync } from 'node:zlib';
import type { Position } from '../../src/geo/geodesic';
import type { Terrain } from '../../src/geo/terrain/terrain';
import { type HeightAt, sampledTerrain } from '../../src/sim/sampled-terrain';

export function syntheticTerrain(origin: Position, heightAt: HeightAt, spacingM = 30): Terrain {
  return sampledTerrain(origin, heightAt, spacingM);
}

/** Writes the square that the file's name says, such as N47E008.hgt. NaN is a void. */
export function writeHgt(file: string, heightAt: (place: Position) => number, side = 1201): string {
  const [, ns, degreesNorth, ew, degreesEast] = /([NS])(\d\d)([EW])(\d{3})/.exec(
    basename(file).toUpperCase(),
  )!;
  const south = Number(degreesNorth) * (ns === 'N' ? 1 : -1);
  const west = Number(degreesEast) * (ew === 'E' ? 1 : -1);
  const view = new DataView(new ArrayBuffer(2 * side * side));
  for (let row = 0; row < side; row++) {
    const latitude = south + 1 - row / (side - 1);
    for (let column = 0; column < side; column++) {
      const height = heightAt({ latitude, longitude: west + column / (side - 1) });
      view.setInt16(2 * (row * side + column), Number.isNaN(height) ? -32768 : Math.round(height));
    }
  }
  writeFileSync(file, view);
  return file;
}

export interface GeoTiffOptions {
  width: number;
  height: number;
  /** The x and y of the first post, in the north-west: longitude and latitude by default. */
  first: [number, number];
  /** From one post to the next, in the same unit. */
  step: number;
  /** The number to store for the post at that x and y. */
  valueAt: (x: number, y: number) => number;
  /** Default 4326. Codes from 4000 to 4999 are taken to be in degrees. */
  epsg?: number;
  /** Whether the tie point is the first post, and not the corner of its pixel. */
  pixelIsPoint?: boolean;
  type?: keyof typeof SAMPLES;
  /** The side of a tile. Default: strips. */
  tile?: number;
  /** Default: one strip. */
  rowsPerStrip?: number;
  deflate?: boolean;
  /** Stores each whole number as its difference from the one before. */
  predictor?: boolean;
  /** The one strip, packed already, and TIFF's number for its compression. */
  packed?: [Buffer, number];
  bigEndian?: boolean;
  bigTiff?: boolean;
  noData?: number;
  /** GDAL's items for the band, such as `{ SCALE: 0.1, UNITTYPE: 'ft' }`. */
  metadata?: Record<string, string | number>;
  /** Further keys, by number. A list holds one double. */
  geoKeys?: Record<number, number | [number]>;
  /** Further tags, by number. Nothing leaves one out. */
  tags?: Record<number, Field | undefined>;
}

const SAMPLES = {
  uint8: { bytes: 1, format: 1, set: 'setUint8' },
  int16: { bytes: 2, format: 2, set: 'setInt16' },
  uint16: { bytes: 2, format: 1, set: 'setUint16' },
  int32: { bytes: 4, format: 2, set: 'setInt32' },
  float32: { bytes: 4, format: 3, set: 'setFloat32' },
  float64: { bytes: 8, format: 3, set: 'setFloat64' },
} as const;

const FIELDS = { text: [2, 1], short: [3, 2], long: [4, 4], double: [12, 8], long8: [16, 8] };
type Field = [type: keyof typeof FIELDS, values: number[]];

const text = (words: string): Field => ['text', [...Buffer.from(`${words}\0`)]];

function packed([type, values]: Field, little: boolean): Buffer {
  const size = FIELDS[type][1];
  const view = new DataView(new ArrayBuffer(size * values.length));
  values.forEach((value, index) => {
    if (type === 'text') view.setUint8(index, value);
    else if (type === 'short') view.setUint16(index * size, value, little);
    else if (type === 'long') view.setUint32(index * size, value, little);
    else if (type === 'double') view.setFloat64(index * size, value, little);
    else view.setBigUint64(index * size, BigInt(value), little);
  });
  return Buffer.from(view.buffer);
}

function geoTags(options: GeoTiffOptions): Record<number, Field | undefined> {
  const { first, step, epsg = 4326, pixelIsPoint, noData, metadata } = options;
  const inDegrees = epsg >= 4000 && epsg < 5000;
  const keys = Object.entries({
    1024: inDegrees ? 2 : 1,
    1025: pixelIsPoint ? 2 : 1,
    [inDegrees ? 2048 : 3072]: epsg,
    ...options.geoKeys,
  } as NonNullable<GeoTiffOptions['geoKeys']>);
  const doubles: number[] = [];
  const entries = keys.flatMap(([key, value]) =>
    Array.isArray(value) ? [+key, 34736, 1, doubles.push(value[0]) - 1] : [+key, 0, 1, value],
  );
  const half = pixelIsPoint ? 0 : step / 2;
  const items = Object.entries(metadata ?? {}).map(
    ([name, value]) =>
      `<Item name="${name}" sample="0" role="${name.toLowerCase()}">${value}</Item>`,
  );
  return {
    33550: ['double', [step, step, 0]],
    33922: ['double', [0, 0, 0, first[0] - half, first[1] + half, 0]],
    34735: ['short', [1, 1, 0, keys.length, ...entries]],
    34736: doubles.length > 0 ? ['double', doubles] : undefined,
    42112: metadata && text(`<GDALMetadata>${items.join('')}</GDALMetadata>`),
    42113: noData === undefined ? undefined : text(String(noData)),
  };
}

/** The directory, for the offset `at`, and after it the values that do not fit into it. */
function directory(tags: Record<number, Field | undefined>, at: number, options: GeoTiffOptions) {
  const pack = (...field: Field) => packed(field, !options.bigEndian);
  const word = options.bigTiff ? 'long8' : 'long';
  const wordBytes = FIELDS[word][1];
  const fields = Object.entries(tags).filter((tag): tag is [string, Field] => Boolean(tag[1]));
  const head = [pack(options.bigTiff ? 'long8' : 'short', [fields.length])];
  const tail: Buffer[] = [];
  let next = at + head[0].length + fields.length * (4 + 2 * wordBytes) + wordBytes;
  for (const [tag, [type, values]] of fields) {
    const bytes = pack(type, values);
    const fits = bytes.length <= wordBytes;
    head.push(pack('short', [+tag, FIELDS[type][0]]), pack(word, [values.length]));
    head.push(fits ? Buffer.concat([bytes], wordBytes) : pack(word, [next]));
    if (fits) continue;
    tail.push(bytes);
    next += bytes.length;
  }
  return Buffer.concat([...head, pack(word, [0]), ...tail]);
}

/** Writes a piece at a time, so the file may be larger than the memory. */
export function writeGeoTiff(file: string, options: GeoTiffOptions): string {
  const { width, height, first, step, valueAt, tile, deflate, predictor, bigTiff } = options;
  const { bytes, format, set } = SAMPLES[options.type ?? 'float32'];
  const little = !options.bigEndian;
  const [across, down] = [tile ?? width, tile ?? options.rowsPerStrip ?? height];
  const line = (left: number, row: number) => {
    const view = new DataView(new ArrayBuffer(across * bytes));
    for (let x = 0, before = 0; x < across; x++) {
      const exact = valueAt(first[0] + (left + x) * step, first[1] - row * step);
      const value = format === 3 ? exact : Math.round(exact);
      view[set](x * bytes, value - before, little);
      if (predictor) before = value;
    }
    return Buffer.from(view.buffer);
  };
  const descriptor = openSync(file, 'w');
  const offsets: number[] = [];
  const counts: number[] = [];
  // The directory comes first, as GDAL has it, so that a file that is cut short still has one.
  const blocks = Math.ceil(width / across) * Math.ceil(height / down);
  let at =
    512 +
    16 * blocks +
    JSON.stringify([options.metadata, options.geoKeys, options.tags]).length * 4;
  const append = (data: Buffer) => (at += writeSync(descriptor, data, 0, data.length, at));
  for (let top = 0; top < height; top += down) {
    for (let left = 0; left < width; left += across) {
      const rows = Array.from({ length: tile ?? Math.min(down, height - top) }, (_, y) => top + y);
      offsets.push(at);
      if (options.packed) append(options.packed[0]);
      else if (deflate)
        append(deflateSync(Buffer.concat(rows.map((y) => line(left, y))), { level: 1 }));
      else for (const row of rows) append(line(left, row));
      counts.push(at - offsets.at(-1)!);
    }
  }
  const word = bigTiff ? 'long8' : 'long';
  const layout: Record<number, Field> = tile
    ? { 322: ['long', [tile]], 323: ['long', [tile]], 324: [word, offsets], 325: [word, counts] }
    : { 273: [word, offsets], 278: ['long', [down]], 279: [word, counts] };
  const tags: Record<number, Field | undefined> = {
    256: ['long', [width]],
    257: ['long', [height]],
    258: ['short', [8 * bytes]],
    259: ['short', [options.packed?.[1] ?? (deflate ? 8 : 1)]],
    262: ['short', [1]],
    277: ['short', [1]],
    317: predictor ? ['short', [2]] : undefined,
    339: ['short', [format]],
    ...layout,
    ...geoTags(options),
    ...options.tags,
  };
  const header = Buffer.concat([
    Buffer.from(little ? 'II' : 'MM'),
    packed(['short', bigTiff ? [43, 8, 0] : [42]], little),
    packed([word, [bigTiff ? 16 : 8]], little),
  ]);
  const start = Buffer.concat([header, directory(tags, header.length, options)]);
  writeSync(descriptor, start, 0, start.length, 0);
  closeSync(descriptor);
  return file;
}
