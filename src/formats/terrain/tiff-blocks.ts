import { inflateSync } from 'node:zlib';
import { overlapOf, type Window } from '../../geo/terrain/posts';
import { heightOf, type HeightScale } from './heights';
import { unpackLzw } from './lzw';
import type { OpenFile } from './open-file';
import { callTiff, ReaderLost } from './tiff-call';
import { COMPRESSION, rowsOf, type TiffLayout } from './tiff-layout';
import { undoPredictor } from './tiff-predictor';

const MOST_CACHED_BYTES = 16 * 2 ** 20;

/** Unpacked blocks of all files, from the least recently used on. */
const cache = new Map<string, Uint8Array>();
let cachedBytes = 0;
let filesSeen = 0;

function cached(key: string, make: () => Uint8Array): Uint8Array {
  const known = cache.get(key);
  const block = known ?? make();
  if (known) cache.delete(key);
  else cachedBytes += block.buffer.byteLength;
  for (const [oldest, { buffer }] of cache) {
    if (cachedBytes <= MOST_CACHED_BYTES) break;
    cache.delete(oldest);
    cachedBytes -= buffer.byteLength;
  }
  cache.set(key, block);
  return block;
}

function unpacked(packed: Uint8Array, layout: TiffLayout): Uint8Array {
  const size = layout.blockWidth * layout.blockHeight * layout.pixelBytes;
  // Some writers fill up the last strip, which may make it longer than the whole image.
  const most = 2 * size + 2 ** 16;
  switch (layout.compression) {
    case COMPRESSION.deflate:
    case COMPRESSION.oldDeflate:
      return inflateSync(packed, { chunkSize: size + 64, maxOutputLength: most });
    case COMPRESSION.lzw:
      return unpackLzw(packed, size);
    case COMPRESSION.lerc:
      return callTiff('unpackLerc', layout.lercWrapping, packed, most);
    case COMPRESSION.zstd:
      return callTiff('unpackZstd', packed, most);
    default:
      return callTiff('unpack', layout.compression, packed);
  }
}

/** Reads windows of a TIFF from only the tiles or strips that they touch. */
export class TiffBlocks {
  private readonly id = filesSeen++;
  /** Trying one again could cost seconds each time. */
  private readonly broken = new Map<number, Error>();

  constructor(
    private readonly file: OpenFile,
    private readonly layout: TiffLayout,
    private readonly heights: HeightScale,
  ) {}

  read(window: Window): Float32Array {
    const { blockWidth: width, blockHeight: height } = this.layout;
    const across = Math.ceil(this.layout.width / width);
    const posts = new Float32Array(window.width * window.height).fill(NaN);
    for (let y = Math.floor(window.row / height); y * height < window.row + window.height; y++) {
      const end = window.column + window.width;
      for (let x = Math.floor(window.column / width); x * width < end; x++) {
        const extent = { column: x * width, row: y * height, width, height };
        this.copy(y * across + x, extent, window, posts);
      }
    }
    return posts;
  }

  private copy(block: number, extent: Window, window: Window, posts: Float32Array): void {
    const { file, layout, heights } = this;
    const { sample, pixelBytes, littleEndian } = layout;
    const part = overlapOf(extent, window);
    if (!part || layout.byteCounts[block] === 0) return;
    // What is not packed is read row by row, since one strip may be the whole file.
    const plain = layout.compression === COMPRESSION.none;
    const blockRowBytes = extent.width * pixelBytes;
    const within =
      (part.row - extent.row) * blockRowBytes + (part.column - extent.column) * pixelBytes;
    const rowBytes = plain ? part.width * pixelBytes : blockRowBytes;
    const bytes = plain
      ? file.read(layout.offsets[block] + within, rowBytes, part.height, blockRowBytes)
      : cached(`${this.id}/${block}`, () => this.unpack(block)).subarray(within);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let row = part.row; row < part.row + part.height; row++) {
      const from = (row - part.row) * rowBytes;
      const to = (row - window.row) * window.width + part.column - window.column;
      for (let x = 0; x < part.width; x++) {
        posts[to + x] = heightOf(sample(view, from + x * pixelBytes, littleEndian), heights);
      }
    }
  }

  private unpack(block: number): Uint8Array {
    const { file, layout, broken } = this;
    const known = broken.get(block);
    if (known) throw known;
    const offset = layout.offsets[block];
    const packed = file.read(offset, layout.byteCounts[block]);
    try {
      const bytes = unpacked(packed, layout);
      const needed = rowsOf(layout, block) * layout.blockWidth * layout.pixelBytes;
      if (bytes.length < needed) throw new Error('too short');
      undoPredictor(bytes, layout);
      return bytes;
    } catch (error) {
      const { message } = error as Error;
      const where = `the data at byte ${offset.toLocaleString('en')}`;
      const fault = file.error(
        error instanceof ReaderLost
          ? message
          : `it is damaged: ${where} does not unpack (${message})`,
      );
      broken.set(block, fault);
      throw fault;
    }
  }
}
