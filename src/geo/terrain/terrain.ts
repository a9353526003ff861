import type { Position } from '../geodesic';

/** How far to each side of a place `rangeAbout` looks. */
export const TERRAIN_REACH_M = 10;

/** The height of the ground, in metres above the sea. It is NaN wherever that is unknown. */
export interface Terrain {
  elevationAt(place: Position): number;
  /** The lowest and the highest ground within `TERRAIN_REACH_M`. NaN if any of it is unknown. */
  rangeAbout(place: Position): { lowest: number; highest: number };
  /** How far below the water its files have the ground, where that may be dry land instead. */
  doubtfulDepthAt?(place: Position): number;
}
