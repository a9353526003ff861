import type { Position } from '../geodesic';
import { TERRAIN_REACH_M } from './terrain';

/** A place on a grid, in columns and rows, and how many of each `TERRAIN_REACH_M` spans there. */
export interface Spot {
  x: number;
  y: number;
  reachX: number;
  reachY: number;
}

/** Where places lie on a grid. It fills in a `Spot`, as millions of new ones would be slow. */
export interface Placement {
  locate(place: Position, spot: Spot): void;
  /** The same, and the reach too. */
  locateSquare(place: Position, spot: Spot): void;
}

const RADIANS = Math.PI / 180;
const EQUATOR_DEGREE_M = 6_378_137 * RADIANS;
const ECCENTRICITY_SQUARED = 0.00669437999014;

/** The degrees of longitude in `TERRAIN_REACH_M`. */
function reachEast(latitude: number): number {
  const cos = Math.cos(latitude * RADIANS);
  const squash = Math.sqrt(1 - ECCENTRICITY_SQUARED * (1 - cos * cos));
  return (TERRAIN_REACH_M * squash) / (EQUATOR_DEGREE_M * cos);
}

/** The degrees of latitude in `TERRAIN_REACH_M`. */
function reachNorth(latitude: number): number {
  const cos = Math.cos(latitude * RADIANS);
  const squash = Math.sqrt(1 - ECCENTRICITY_SQUARED * (1 - cos * cos));
  return (TERRAIN_REACH_M * squash ** 3) / (EQUATOR_DEGREE_M * (1 - ECCENTRICITY_SQUARED));
}

/** The same longitude, within 180° of `centre`. */
export function wrapped(longitude: number, centre = 0): number {
  const away = longitude - centre;
  return away >= -180 && away < 180 ? longitude : longitude - 360 * Math.floor((away + 180) / 360);
}

/** Columns are `longitude * perX - shiftX`, and rows are `latitude * perY - shiftY`. */
export interface Lattice {
  perX: number;
  perY: number;
  shiftX: number;
  shiftY: number;
}

const BANDS_PER_DEGREE = 256;

/** A grid along meridians and parallels. Its one seam lies opposite the longitude `centre`. */
export class DegreePlacement implements Placement {
  private band = NaN;
  private reachX = NaN;
  private reachY = NaN;

  constructor(
    private readonly lattice: Lattice,
    private readonly centre = 0,
  ) {}

  locate({ latitude, longitude }: Position, spot: Spot): void {
    const { perX, perY, shiftX, shiftY } = this.lattice;
    spot.x = wrapped(longitude, this.centre) * perX - shiftX;
    spot.y = latitude * perY - shiftY;
  }

  locateSquare(place: Position, spot: Spot): void {
    this.locate(place, spot);
    // The reach is worked out once for a band of latitudes, at the side where it is greater.
    const band = Math.floor(Math.abs(place.latitude) * BANDS_PER_DEGREE);
    if (band !== this.band) {
      this.band = band;
      this.reachX = Math.abs(this.lattice.perX * reachEast((band + 1) / BANDS_PER_DEGREE));
      this.reachY = Math.abs(this.lattice.perY * reachNorth(band / BANDS_PER_DEGREE));
    }
    spot.reachX = this.reachX;
    spot.reachY = this.reachY;
  }
}

/** The column and row of a place. */
export type Projection = (place: Position) => readonly [number, number];

/** Blocks of about 430 m, over which a projection is bilinear to a few millimetres. */
const BLOCKS_PER_DEGREE = 256;
const BLOCKS_ACROSS = 128;
/** A block holds its key, four terms each for x and y, and the two reaches. */
const BLOCK_LENGTH = 11;

/** A grid in any projection. That is slow, so it is asked only for the corners of blocks. */
export class ProjectedPlacement implements Placement {
  private readonly blocks = new Float64Array(BLOCKS_ACROSS ** 2 * BLOCK_LENGTH);
  private lastBlock = 0;

  constructor(private readonly project: Projection) {}

  locate({ latitude, longitude }: Position, spot: Spot): void {
    const east = wrapped(longitude) * BLOCKS_PER_DEGREE;
    const north = latitude * BLOCKS_PER_DEGREE;
    const column = Math.floor(east);
    const row = Math.floor(north);
    const slot = (row & (BLOCKS_ACROSS - 1)) * BLOCKS_ACROSS + (column & (BLOCKS_ACROSS - 1));
    const at = slot * BLOCK_LENGTH;
    const { blocks } = this;
    // The half keeps a key from being the 0 of an empty slot.
    const key = row * 360 * BLOCKS_PER_DEGREE + column + 0.5;
    if (blocks[at] !== key) blocks.set([key, ...this.termsOf(column, row)], at);
    const u = east - column;
    const v = north - row;
    spot.x = blocks[at + 1] + u * blocks[at + 2] + v * (blocks[at + 3] + u * blocks[at + 4]);
    spot.y = blocks[at + 5] + u * blocks[at + 6] + v * (blocks[at + 7] + u * blocks[at + 8]);
    this.lastBlock = at;
  }

  locateSquare(place: Position, spot: Spot): void {
    this.locate(place, spot);
    spot.reachX = this.blocks[this.lastBlock + 9];
    spot.reachY = this.blocks[this.lastBlock + 10];
  }

  private termsOf(column: number, row: number): number[] {
    const [south, north] = [row / BLOCKS_PER_DEGREE, (row + 1) / BLOCKS_PER_DEGREE];
    const [west, east] = [column / BLOCKS_PER_DEGREE, (column + 1) / BLOCKS_PER_DEGREE];
    const corners = [south, north].flatMap((latitude) =>
      [west, east].map((longitude) => this.project({ latitude, longitude })),
    );
    const shareEast = BLOCKS_PER_DEGREE * Math.max(reachEast(south), reachEast(north));
    const shareNorth = BLOCKS_PER_DEGREE * reachNorth(south);
    const [xs, ys] = [0, 1].map((axis) => {
      const [a, b, c, d] = corners.map((corner) => corner[axis]);
      return [a, b - a, c - a, a - b - c + d];
    });
    // The grid may be turned against north, so this is the box round the square.
    const reachOf = ([, byEast, byNorth, twist]: number[]): number =>
      (Math.abs(byEast) + Math.abs(twist)) * shareEast +
      (Math.abs(byNorth) + Math.abs(twist)) * shareNorth;
    return [...xs, ...ys, reachOf(xs), reachOf(ys)];
  }
}
