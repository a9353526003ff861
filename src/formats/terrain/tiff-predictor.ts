// geotiff's predictors go by the machine's byte order, and so misread big-endian files.

import type { TiffLayout } from './tiff-layout';

/** Each sample is stored as its difference from the one to its left. */
function addSamples(row: Uint8Array, { sampleBytes, pixelBytes, littleEndian }: TiffLayout): void {
  const [least, step] = littleEndian ? [0, 1] : [sampleBytes - 1, -1];
  for (let start = pixelBytes; start < row.length; start += pixelBytes) {
    for (let byte = 0, at = start + least, sum = 0; byte < sampleBytes; byte++, at += step) {
      sum = (sum >> 8) + row[at] + row[at - pixelBytes];
      row[at] = sum;
    }
  }
}

/** The samples' highest bytes come first, then the next, each as a difference from the last. */
function gatherBytes(row: Uint8Array, spare: Uint8Array, layout: TiffLayout): void {
  const { sampleBytes, pixelBytes, littleEndian } = layout;
  const bands = pixelBytes / sampleBytes;
  const count = row.length / sampleBytes;
  spare.set(row);
  for (let at = bands; at < spare.length; at++) spare[at] += spare[at - bands];
  for (let byte = 0; byte < sampleBytes; byte++) {
    const place = littleEndian ? sampleBytes - 1 - byte : byte;
    for (let index = 0; index < count; index++) {
      row[index * sampleBytes + place] = spare[byte * count + index];
    }
  }
}

/** Restores the first band of an unpacked block, in place. */
export function undoPredictor(block: Uint8Array, layout: TiffLayout): void {
  if (layout.predictor === 1) return;
  const rowBytes = layout.blockWidth * layout.pixelBytes;
  const spare = new Uint8Array(rowBytes);
  for (let start = 0; start + rowBytes <= block.length; start += rowBytes) {
    const row = block.subarray(start, start + rowBytes);
    if (layout.predictor === 2) addSamples(row, layout);
    else gatherBytes(row, spare, layout);
  }
}
