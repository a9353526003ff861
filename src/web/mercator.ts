// Web Mercator, as map tiles use it: the world is a unit square. The server and the page share it.
import type { Position } from '../geo/geodesic';

export interface Point {
  x: number;
  y: number;
}

export interface Bounds {
  centre: Point;
  width: number;
  height: number;
}

const EQUATOR_M = 40_075_017;
const RADIANS = Math.PI / 180;
const MOST_LATITUDE = 89.99;

const projected = new WeakMap<Position, Point>();

export function project(position: Position): Point {
  let point = projected.get(position);
  if (point) return point;
  const latitude = Math.max(-MOST_LATITUDE, Math.min(MOST_LATITUDE, position.latitude));
  const y = 0.5 - Math.asinh(Math.tan(latitude * RADIANS)) / (2 * Math.PI);
  projected.set(position, (point = { x: position.longitude / 360 + 0.5, y }));
  return point;
}

export function unproject({ x, y }: Point): Position {
  const latitude = Math.atan(Math.sinh(2 * Math.PI * (0.5 - y))) / RADIANS;
  return { latitude, longitude: 360 * wrapped(x - 0.5) };
}

/** The short way round, so that the date line is no seam. */
export function wrapped(turns: number): number {
  return turns - Math.round(turns);
}

/** The scale at `y`. */
export function metresPerTurn(y: number): number {
  return EQUATOR_M / Math.cosh(2 * Math.PI * (0.5 - y));
}

/** Of one place or more. */
export function boundsOf(positions: Position[]): Bounds {
  const first = project(positions[0]);
  let [west, east, north, south] = [0, 0, first.y, first.y];
  for (const position of positions) {
    const { x, y } = project(position);
    const across = wrapped(x - first.x);
    [west, east] = [Math.min(west, across), Math.max(east, across)];
    [north, south] = [Math.min(north, y), Math.max(south, y)];
  }
  const centre = { x: first.x + (west + east) / 2, y: (north + south) / 2 };
  return { centre, width: east - west, height: south - north };
}
