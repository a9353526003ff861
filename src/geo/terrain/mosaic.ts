import { metresBetween } from '../geodesic';
import { type Alignment, alignmentOf, SLACK } from './alignment';
import { GridTerrain } from './grid';
import { overlapOf, type Posts, type Window } from './posts';
import { type Georeference, placeAt, pointAt, type Raster } from './raster';

/** The greater distance between neighbouring posts, in the middle of the raster. */
export function spacingOf(raster: Georeference): number {
  const [column, row] = [Math.floor((raster.width - 1) / 2), Math.floor((raster.height - 1) / 2)];
  const middle = placeAt(raster, column, row);
  return Math.max(
    metresBetween(middle, placeAt(raster, column + 1, row)),
    metresBetween(middle, placeAt(raster, column, row + 1)),
  );
}

/** Rasters whose posts lie on one grid, as one raster: the ground runs on across their seams. */
export class Mosaic implements Posts {
  readonly extents: Window[] = [];
  /** One for each extent. */
  private readonly rasters: Raster[] = [];
  private readonly alignment: Alignment;

  constructor(private readonly first: Raster) {
    this.alignment = alignmentOf(first);
    this.add(first);
  }

  /** False if its posts lie on another grid. */
  add(raster: Raster): boolean {
    const { alignment } = this;
    const { width, height } = raster;
    if (raster.system?.definition !== this.first.system?.definition) return false;
    const [column, row] = alignment.postOf(raster.first).map(Math.round);
    const fits = (x: number, y: number): boolean => {
      const post = alignment.postOf(pointAt(raster, x, y));
      return Math.hypot(post[0] - column - x, post[1] - row - y) < 5 * SLACK;
    };
    if (!fits(0, 0) || !fits(width, 0) || !fits(0, height)) return false;
    // With a copy to each side, a raster is found from both sides of the date line.
    for (const turn of alignment.period ? [0, -alignment.period, alignment.period] : [0]) {
      this.extents.push({ column: column + turn, row, width, height });
      this.rasters.push(raster);
    }
    return true;
  }

  read(window: Window): Float32Array {
    const posts = new Float32Array(window.width * window.height).fill(NaN);
    for (const [index, extent] of this.extents.entries()) {
      const part = overlapOf(extent, window);
      if (!part) continue;
      const own = { ...part, column: part.column - extent.column, row: part.row - extent.row };
      const values = this.rasters[index].read(own);
      let voids = part.width < window.width || part.height < window.height;
      for (let y = 0; y < part.height; y++) {
        const start = (part.row - window.row + y) * window.width + part.column - window.column;
        for (let x = 0; x < part.width; x++) {
          if (Number.isNaN(posts[start + x])) posts[start + x] = values[y * part.width + x];
          voids ||= Number.isNaN(posts[start + x]);
        }
      }
      if (!voids) break;
    }
    return posts;
  }

  terrain(): GridTerrain {
    return new GridTerrain(this, this.alignment.placement, spacingOf(this.first));
  }
}
