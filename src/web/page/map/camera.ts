import type { Position } from '../../../geo/geodesic';

export interface Point {
  x: number;
  y: number;
}

const EQUATOR_M = 40_075_017;
const RADIANS = Math.PI / 180;
const MOST_LATITUDE = 89.99;
const ZOOM_RANGE = [2 ** 9, 2 ** 31];
const LEAST_FITTED_M = 200;
const PADDING = 56;
/** The legend lies along the bottom. */
const RISE = 14;

const projected = new WeakMap<Position, Point>();

/** Web Mercator, as map tiles use it: the world is a unit square. */
function project(position: Position): Point {
  let point = projected.get(position);
  if (point) return point;
  const latitude = Math.max(-MOST_LATITUDE, Math.min(MOST_LATITUDE, position.latitude));
  const y = 0.5 - Math.asinh(Math.tan(latitude * RADIANS)) / (2 * Math.PI);
  projected.set(position, (point = { x: position.longitude / 360 + 0.5, y }));
  return point;
}

/** The short way round, so that the date line is no seam. */
function wrapped(turns: number): number {
  return turns - Math.round(turns);
}

/** Which part of the world the map shows. */
export class Camera {
  width = 1;
  height = 1;
  centre: Point = { x: 0.5, y: 0.5 };
  /** Pixels round the equator. */
  zoom = 2 ** 24;

  get metresPerPixel(): number {
    return EQUATOR_M / Math.cosh(2 * Math.PI * (0.5 - this.centre.y)) / this.zoom;
  }

  toScreen(position: Position): Point {
    const { x, y } = project(position);
    return {
      x: this.width / 2 + wrapped(x - this.centre.x) * this.zoom,
      y: this.height / 2 + (y - this.centre.y) * this.zoom,
    };
  }

  toPosition(point: Point): Position {
    const x = this.centre.x + (point.x - this.width / 2) / this.zoom;
    const y = this.centre.y + (point.y - this.height / 2) / this.zoom;
    const latitude = Math.atan(Math.sinh(2 * Math.PI * (0.5 - y))) / RADIANS;
    return { latitude, longitude: 360 * wrapped(x - 0.5) };
  }

  shows({ x, y }: Point, margin = 0): boolean {
    return x >= -margin && y >= -margin && x <= this.width + margin && y <= this.height + margin;
  }

  pan(x: number, y: number): void {
    this.centre = { x: this.centre.x - x / this.zoom, y: this.centre.y - y / this.zoom };
  }

  magnify(factor: number, about: Point = { x: this.width / 2, y: this.height / 2 }): void {
    const [x, y] = [about.x - this.width / 2, about.y - this.height / 2];
    this.pan(-x, -y);
    this.zoom = Math.max(ZOOM_RANGE[0], Math.min(ZOOM_RANGE[1], this.zoom * factor));
    this.pan(x, y);
  }

  lookAt(position: Position): void {
    this.centre = project(position);
  }

  fit(positions: Position[]): void {
    if (positions.length === 0) return;
    const first = project(positions[0]);
    let [west, east, north, south] = [0, 0, first.y, first.y];
    for (const position of positions) {
      const { x, y } = project(position);
      const across = wrapped(x - first.x);
      [west, east] = [Math.min(west, across), Math.max(east, across)];
      [north, south] = [Math.min(north, y), Math.max(south, y)];
    }
    this.centre = { x: first.x + (west + east) / 2, y: (north + south) / 2 };
    const least = LEAST_FITTED_M / this.metresPerPixel / this.zoom;
    const room = (pixels: number): number => Math.max(pixels / 2, pixels - 2 * PADDING);
    this.zoom = Math.min(
      room(this.width) / Math.max(least, east - west),
      room(this.height) / Math.max(least, south - north),
    );
    this.pan(0, -RISE);
  }
}
