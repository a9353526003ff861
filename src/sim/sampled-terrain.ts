import { offset, type Position } from '../geo/geodesic';
import { GridTerrain } from '../geo/terrain/grid';
import { ProjectedPlacement } from '../geo/terrain/placement';
import type { Window } from '../geo/terrain/posts';
import type { Terrain } from '../geo/terrain/terrain';

/** Metres above the sea, or NaN for a void, at so many metres from an origin. */
export type HeightAt = (east: number, north: number) => number;

/** Made-up ground without an edge: bilinear between posts `spacingM` apart, one at `origin`. */
export function sampledTerrain(origin: Position, heightAt: HeightAt, spacingM = 30): Terrain {
  const read = ({ column, row, width, height }: Window): Float32Array => {
    const posts = new Float32Array(width * height);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        posts[y * width + x] = heightAt((column + x) * spacingM, (row + y) * spacingM);
      }
    }
    return posts;
  };
  const placement = new ProjectedPlacement((place) => {
    const { east, north } = offset(origin, place);
    return [east / spacingM, north / spacingM];
  });
  return new GridTerrain({ read }, placement, spacingM);
}
