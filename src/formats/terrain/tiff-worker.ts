// The thread that uses geotiff, whose calls are all asynchronous. It keeps no state.

import { GeoTIFF, getDecoder } from 'geotiff';
import { fstatSync, readSync } from 'node:fs';
import { createRequire } from 'node:module';
import { inflateSync } from 'node:zlib';
import { LIMITS } from '../../limits';

/** What a TIFF says of its first image. None of it has been checked. */
export interface TiffHeader {
  littleEndian: boolean;
  /** By name. */
  tags: Record<string, number | string | ArrayLike<number> | undefined>;
  geoKeys: Record<string, unknown>;
  /** GDAL's items for the first band. */
  band: Record<string, unknown>;
  /** Whether another image says which of its pixels are valid. */
  masked: boolean;
}

interface Lerc {
  decode(bytes: ArrayBuffer): { pixels: Float32Array[]; mask?: Uint8Array | null };
}

interface Zstd {
  init(): Promise<void>;
  decode(bytes: Uint8Array, mostBytes: number): Uint8Array;
}

const load = createRequire(__filename);

const MASK_IMAGE = 4;
const MOST_IMAGES = 32;

/** A broken header may ask for any amount, any number of times. */
function boundedSource(descriptor: number): Parameters<typeof GeoTIFF.fromSource>[0] {
  const { size } = fstatSync(descriptor);
  let total = 0;
  const slice = ({ offset, length }: { offset: number; length: number }): ArrayBuffer => {
    total += length;
    if (offset >= size || total > LIMITS.fileBytes) throw new RangeError('out of bounds');
    const bytes = new Uint8Array(Math.min(length, size - offset));
    readSync(descriptor, bytes, 0, bytes.length, offset);
    return bytes.buffer;
  };
  return {
    fetch: (slices) => Promise.resolve(slices.map(slice)),
    fetchSlice: (part) => Promise.resolve({ ...part, data: slice(part) }),
    fileSize: size,
    close: () => Promise.resolve(),
  };
}

async function header(descriptor: number): Promise<TiffHeader> {
  const tiff = await GeoTIFF.fromSource(boundedSource(descriptor));
  // Lists that geotiff loads later are taken for little-endian, whatever the file is.
  tiff.parser.eager = true;
  const image = await tiff.getImage();
  let masked = false;
  let directory = image.fileDirectory;
  for (let index = 1; directory.nextIFDByteOffset !== 0 && index < MOST_IMAGES; index++) {
    directory = (await tiff.getImage(index)).fileDirectory;
    masked ||= (Number(directory.getValue('NewSubfileType')) & MASK_IMAGE) !== 0;
  }
  return {
    littleEndian: tiff.littleEndian,
    tags: image.fileDirectory.toObject() as TiffHeader['tags'],
    geoKeys: image.getGeoKeys() ?? {},
    band: (await image.getGDALMetadata(0)) ?? {},
    masked,
  };
}

async function unpack(compression: number, bytes: Uint8Array): Promise<Uint8Array> {
  const decoder = await getDecoder(compression, {} as Parameters<typeof getDecoder>[1]);
  return new Uint8Array(await decoder.decodeBlock(new Uint8Array(bytes).buffer));
}

/** geotiff's own decoder never returns from a damaged block. This gives nothing for one. */
async function unpackZstd(bytes: Uint8Array, mostBytes: number): Promise<Uint8Array> {
  const decoder = new (load('zstddec') as { ZSTDDecoder: new () => Zstd }).ZSTDDecoder();
  await decoder.init();
  return decoder.decode(bytes, mostBytes);
}

/** geotiff's own decoder drops LERC's mask, which would turn voids into zeros. */
async function unpackLerc(
  wrapping: number,
  bytes: Uint8Array,
  mostBytes: number,
): Promise<Uint8Array> {
  if (wrapping === 1) bytes = inflateSync(bytes, { maxOutputLength: mostBytes });
  if (wrapping === 2) bytes = await unpackZstd(bytes, mostBytes);
  const lerc = load('lerc') as Lerc;
  const { pixels, mask } = lerc.decode(new Uint8Array(bytes).buffer);
  const [values] = pixels;
  if (mask?.includes(0) && !values.constructor.name.startsWith('Float')) {
    throw new Error('whole numbers with a mask');
  }
  mask?.forEach((valid, index) => {
    if (!valid) values[index] = NaN;
  });
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

export const tasks = { header, unpack, unpackZstd, unpackLerc };
export type TiffTasks = typeof tasks;
