const CLEAR = 256;
const END = 257;
const MOST_CODES = 4096;

/**
 * TIFF's LZW, for at most `size` bytes. geotiff's decoder has no such bound, and a broken block
 * can make it take all memory.
 */
export function unpackLzw(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  // Each code stands for a run of what has been unpacked already.
  const starts = new Uint32Array(MOST_CODES);
  const lengths = new Uint32Array(MOST_CODES);
  let [next, width, filled, previous, bit] = [END + 1, 9, 0, 0, 0];
  while (filled < size && bit + width <= 8 * packed.length) {
    const at = bit >>> 3;
    const three = (packed[at] << 16) | (packed[at + 1] << 8) | packed[at + 2];
    const code = (three >>> (24 - width - (bit & 7))) & ((1 << width) - 1);
    bit += width;
    if (code === END) break;
    if (code === CLEAR) {
      [next, width, previous] = [END + 1, 9, 0];
      continue;
    }
    if (previous > 0 && next < MOST_CODES) {
      starts[next] = filled - previous;
      lengths[next++] = previous + 1;
      if (next + 1 === 1 << width && width < 12) width++;
    }
    if (code >= next) throw new Error('an unknown LZW code');
    previous = code < CLEAR ? 1 : Math.min(lengths[code], size - filled);
    if (code < CLEAR) bytes[filled] = code;
    else
      for (let step = 0; step < previous; step++) bytes[filled + step] = bytes[starts[code] + step];
    filled += previous;
  }
  return bytes.subarray(0, filled);
}
