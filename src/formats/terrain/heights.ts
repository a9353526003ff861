/** From a file's numbers to metres above the sea. */
export interface HeightScale {
  scale: number;
  offset: number;
  noData?: number;
}

/** The Earth's surface lies between these. Anything else stands for a void. */
const LOWEST_M = -11_000;
const HIGHEST_M = 9000;

export function heightOf(stored: number, { scale, offset, noData }: HeightScale): number {
  // These are voids even where the file does not say so, and a scale would hide them.
  if (stored === noData || stored === -32768 || stored === -32767) return NaN;
  if (stored === -9999 || stored === -999) return NaN;
  const metres = stored * scale + offset;
  return metres >= LOWEST_M && metres <= HIGHEST_M ? metres : NaN;
}
