/** A rectangle of posts, from its first column and row. */
export interface Window {
  column: number;
  row: number;
  width: number;
  height: number;
}

/**
 * In place of a height that a file had, but can no longer give. It is unknown, like a void. Unlike
 * a void, no other file fills it, or the same place would have one height and later another.
 */
export const LOST = Infinity;

/** Heights at the points of a regular grid. */
export interface Posts {
  /** Where there are any. Default: everywhere. */
  extents?: Window[];
  /** Metres above the sea, row by row, with NaN or `LOST` for each that is unknown. */
  read(window: Window): Float32Array;
}

export function overlapOf(a: Window, b: Window): Window | undefined {
  const column = Math.max(a.column, b.column);
  const row = Math.max(a.row, b.row);
  const width = Math.min(a.column + a.width, b.column + b.width) - column;
  const height = Math.min(a.row + a.height, b.row + b.height) - row;
  return width > 0 && height > 0 ? { column, row, width, height } : undefined;
}
