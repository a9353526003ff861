import type { Position } from '../../../geo/geodesic';
import { boundsOf, metresPerTurn, type Point, project, unproject, wrapped } from '../../mercator';

export type { Point };

const ZOOM_RANGE = [2 ** 9, 2 ** 31];
const LEAST_FITTED_M = 200;
const PADDING = 56;
/** The legend lies along the bottom. */
const RISE = 14;

/** Which part of the world the map shows. */
export class Camera {
  width = 1;
  height = 1;
  centre: Point = { x: 0.5, y: 0.5 };
  /** Pixels round the equator. */
  zoom = 2 ** 24;

  get metresPerPixel(): number {
    return metresPerTurn(this.centre.y) / this.zoom;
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
    return unproject({ x, y });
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
    const { centre, width, height } = boundsOf(positions);
    this.centre = centre;
    const least = LEAST_FITTED_M / this.metresPerPixel / this.zoom;
    const room = (pixels: number): number => Math.max(pixels / 2, pixels - 2 * PADDING);
    this.zoom = Math.min(
      room(this.width) / Math.max(least, width),
      room(this.height) / Math.max(least, height),
    );
    this.pan(0, -RISE);
  }
}
