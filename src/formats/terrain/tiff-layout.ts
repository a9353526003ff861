import { LIMITS } from '../../limits';
import type { OpenFile } from './open-file';
import type { TiffHeader } from './tiff-worker';

export type Sample = (view: DataView, offset: number, littleEndian: boolean) => number;

/** How the first band of a TIFF is stored. A block is a tile or a strip. */
export interface TiffLayout {
  width: number;
  height: number;
  blockWidth: number;
  blockHeight: number;
  offsets: ArrayLike<number>;
  /** 0 for a block that is left out. */
  byteCounts: ArrayLike<number>;
  compression: number;
  /** What LERC's blocks are packed in again. */
  lercWrapping: number;
  predictor: number;
  littleEndian: boolean;
  sample: Sample;
  sampleBytes: number;
  /** Of all the bands that are stored together. */
  pixelBytes: number;
}

export const COMPRESSION = {
  none: 1,
  lzw: 5,
  deflate: 8,
  oldDeflate: 32946,
  packBits: 32773,
  lerc: 34887,
  zstd: 50000,
} as const;

/** By format and bits. */
const SAMPLES: Record<string, Sample | undefined> = {
  '1/8': (view, at) => view.getUint8(at),
  '1/16': (view, at, little) => view.getUint16(at, little),
  '1/32': (view, at, little) => view.getUint32(at, little),
  '2/8': (view, at) => view.getInt8(at),
  '2/16': (view, at, little) => view.getInt16(at, little),
  '2/32': (view, at, little) => view.getInt32(at, little),
  '3/32': (view, at, little) => view.getFloat32(at, little),
  '3/64': (view, at, little) => view.getFloat64(at, little),
};

const CONVERT = 'convert it with gdal_translate -ot Float32 -co TILED=YES -co COMPRESS=DEFLATE';
export const BROKEN_HEADER = 'its TIFF header is broken, or the file is cut short';

export function listOf(tag: TiffHeader['tags'][string]): ArrayLike<number> {
  if (typeof tag === 'number') return [tag];
  return typeof tag === 'object' ? tag : [];
}

/** The rows that a block has, of those that lie within the image. */
export function rowsOf(
  { width, height, blockWidth, blockHeight }: TiffLayout,
  block: number,
): number {
  const top = Math.floor(block / Math.ceil(width / blockWidth)) * blockHeight;
  return Math.min(blockHeight, height - top);
}

function checkBlocks(file: OpenFile, layout: TiffLayout): void {
  const { width, height, blockWidth, blockHeight, offsets, byteCounts, pixelBytes } = layout;
  const packed = layout.compression !== COMPRESSION.none;
  const tooLarge = `a packed strip or tile is larger than ${LIMITS.fileBytes / 2 ** 20} MB, the limit; ${CONVERT}`;
  if (packed && blockWidth * blockHeight * pixelBytes > LIMITS.fileBytes)
    throw file.error(tooLarge);
  const count = Math.ceil(width / blockWidth) * Math.ceil(height / blockHeight);
  if (offsets.length < count || byteCounts.length < count) throw file.error(BROKEN_HEADER);
  let end = 0;
  for (let block = 0; block < count; block++) {
    const [offset, bytes] = [offsets[block], byteCounts[block]];
    if (bytes === 0) continue;
    const least = packed ? 1 : rowsOf(layout, block) * blockWidth * pixelBytes;
    const sound = Number.isInteger(offset) && Number.isInteger(bytes) && offset > 0;
    if (!sound || bytes < least) throw file.error(BROKEN_HEADER);
    end = Math.max(end, offset + bytes);
    if (packed && bytes > 2 * LIMITS.fileBytes && end <= file.size) throw file.error(tooLarge);
  }
  if (end > file.size) {
    const [has, needs] = [file.size, end].map((bytes) => bytes.toLocaleString('en'));
    throw file.error(`it is cut short: it has ${has} of at least ${needs} bytes`);
  }
}

export function layoutOf(file: OpenFile, { tags, littleEndian }: TiffHeader): TiffLayout {
  const whole = (name: string, usual?: number): number => {
    const value = listOf(tags[name])[0] ?? usual;
    if (!Number.isInteger(value) || value < 1) throw file.error(BROKEN_HEADER);
    return value;
  };
  const [width, height] = [whole('ImageWidth'), whole('ImageLength')];
  const [bits, bands] = [whole('BitsPerSample', 1), whole('SamplesPerPixel', 1)];
  if (bands > 2) throw file.error(`it has ${bands} bands, so it is a picture and not elevations`);
  const sample = SAMPLES[`${whole('SampleFormat', 1)}/${bits}`];
  if (!sample) throw file.error(`its kind of ${bits}-bit number is not supported; ${CONVERT}`);
  const [compression, predictor] = [whole('Compression', 1), whole('Predictor', 1)];
  const together = whole('PlanarConfiguration', 1) === 1 ? bands : 1;
  const known = Object.values<number>(COMPRESSION).includes(compression);
  const oddLerc = compression === COMPRESSION.lerc && (together > 1 || !littleEndian);
  if (!known || predictor > 3 || oddLerc) {
    throw file.error(`its compression (TIFF's number ${compression}) is not supported; ${CONVERT}`);
  }
  const tiled = tags.TileWidth !== undefined;
  const predicts = !(
    [COMPRESSION.none, COMPRESSION.packBits, COMPRESSION.lerc] as number[]
  ).includes(compression);
  const layout: TiffLayout = {
    width,
    height,
    blockWidth: tiled ? whole('TileWidth') : width,
    blockHeight: tiled ? whole('TileLength') : Math.min(height, whole('RowsPerStrip', height)),
    offsets: listOf(tags.TileOffsets ?? tags.StripOffsets),
    byteCounts: listOf(tags.TileByteCounts ?? tags.StripByteCounts),
    compression,
    lercWrapping: listOf(tags.LercParameters)[1] ?? 0,
    predictor: predicts ? predictor : 1,
    littleEndian,
    sample,
    sampleBytes: bits / 8,
    pixelBytes: (together * bits) / 8,
  };
  checkBlocks(file, layout);
  return layout;
}
