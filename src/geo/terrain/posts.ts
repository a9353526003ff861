/** A rectangle of posts, from its first column and row. */
export interface Window {
  column: number;
  row: number;
  width: number;
  height: number;
}

/** Heights at the points of a regular grid. */
export interface Posts {
  /** Where there are any. Default: everywhere. */
  extents?: Window[];
  /** Metres above the sea, row by row, with NaN for each that is unknown. */
  read(window: Window): Float32Array;
}

export function overlapOf(a: Window, b: Window): Window | undefined {
  const column = Math.max(a.column, b.column);
  const row = Math.max(a.row, b.row);
  const width = Math.min(a.column + a.width, b.column + b.width) - column;
  const height = Math.min(a.row + a.height, b.row + b.height) - row;
  return width > 0 && height > 0 ? { column, row, width, height } : undefined;
}
