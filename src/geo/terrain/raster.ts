import type { Position } from '../geodesic';
import type { Window } from './posts';

export type Pair = readonly [number, number];

/** Coordinates other than WGS-84 degrees. */
export interface CoordinateSystem {
  /** The same text for the same system. */
  definition: string;
  fromPlace(place: Position): Pair;
  toPlace(point: Pair): Position;
}

/** The posts of one file, and where they lie. */
export interface Raster {
  width: number;
  height: number;
  /** Default: longitude and latitude. */
  system?: CoordinateSystem;
  /** The coordinates of the first post, and the steps to the next column and to the next row. */
  first: Pair;
  columnStep: Pair;
  rowStep: Pair;
  /** Metres above the sea, row by row: NaN for voids, or `LOST`. The window lies in the raster. */
  read(window: Window): Float32Array;
}

export type Georeference = Omit<Raster, 'read'>;

export function pointAt(
  { first, columnStep, rowStep }: Georeference,
  column: number,
  row: number,
): Pair {
  return [
    first[0] + column * columnStep[0] + row * rowStep[0],
    first[1] + column * columnStep[1] + row * rowStep[1],
  ];
}

/** The inverse of `pointAt`. */
export function postAt({ first, columnStep, rowStep }: Georeference, point: Pair): Pair {
  const [x, y] = [point[0] - first[0], point[1] - first[1]];
  const area = columnStep[0] * rowStep[1] - columnStep[1] * rowStep[0];
  return [(x * rowStep[1] - y * rowStep[0]) / area, (y * columnStep[0] - x * columnStep[1]) / area];
}

export function placeAt(raster: Georeference, column: number, row: number): Position {
  const point = pointAt(raster, column, row);
  return raster.system?.toPlace(point) ?? { longitude: point[0], latitude: point[1] };
}
