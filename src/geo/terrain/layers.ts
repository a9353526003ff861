import { displaced, type Position } from '../geodesic';
import type { GridTerrain } from './grid';
import { Mosaic } from './mosaic';
import type { Raster } from './raster';
import { type Terrain, TERRAIN_REACH_M } from './terrain';

/** Where a square lies on several grids, it is tried at so many points each way. */
const PROBES = 9;

const unknown = (): { lowest: number; highest: number } => ({ lowest: NaN, highest: NaN });

/** Unlike grids, of which the first that knows a place counts. */
class LayeredTerrain implements Terrain {
  private readonly widestSeamM: number;

  constructor(private readonly grids: GridTerrain[]) {
    this.widestSeamM = 1.01 * Math.max(...grids.map(({ cellM }) => cellM));
  }

  elevationAt(place: Position): number {
    for (const grid of this.grids) {
      const elevation = grid.elevationAt(place);
      if (!Number.isNaN(elevation) || grid.metLoss) return elevation;
    }
    return this.inSeam(place);
  }

  rangeAbout(place: Position): { lowest: number; highest: number } {
    let lowest = Infinity;
    let highest = -Infinity;
    for (const grid of this.grids) {
      const found = grid.survey(place);
      lowest = Math.min(lowest, found.lowest);
      highest = Math.max(highest, found.highest);
      if (found.complete) return { lowest, highest };
      if (grid.metLoss) return unknown();
    }
    // No grid knows all of the square, but together they may.
    if (Number.isNaN(this.elevationAt(place))) return unknown();
    const [south, north] = [-1, 1].map((side) => side * TERRAIN_REACH_M);
    const from = displaced(place, { east: south, north: south });
    const to = displaced(place, { east: north, north });
    const width = (to.longitude - from.longitude + 360) % 360;
    for (let probe = 0; probe < PROBES ** 2; probe++) {
      const [u, v] = [(probe % PROBES) / (PROBES - 1), Math.floor(probe / PROBES) / (PROBES - 1)];
      const elevation = this.elevationAt({
        latitude: from.latitude + v * (to.latitude - from.latitude),
        longitude: from.longitude + u * width,
      });
      if (Number.isNaN(elevation)) return unknown();
      lowest = Math.min(lowest, elevation);
      highest = Math.max(highest, elevation);
    }
    return { lowest, highest };
  }

  /** Between the last posts of one file and the first of its neighbour, the ground is straight. */
  private inSeam(place: Position): number {
    const [a, b] = this.grids.flatMap((grid) => {
      const edge = grid.edgeNear(place, this.widestSeamM);
      return edge && (!Number.isNaN(edge.elevation) || grid.metLoss) ? edge : [];
    });
    if (!b || a.away + b.away > this.widestSeamM) return NaN;
    return (a.elevation * b.away + b.elevation * a.away) / (a.away + b.away);
  }
}

/** The ground by one or more rasters. The first that knows a place counts. */
export function terrainOver(rasters: Raster[]): Terrain {
  const mosaics: Mosaic[] = [];
  for (const raster of rasters) if (!mosaics.at(-1)?.add(raster)) mosaics.push(new Mosaic(raster));
  const grids = mosaics.map((mosaic) => mosaic.terrain());
  return grids.length === 1 ? grids[0] : new LayeredTerrain(grids);
}
