import { DegreePlacement, type Placement, ProjectedPlacement, wrapped } from './placement';
import { type Pair, placeAt, postAt, type Raster } from './raster';

/** The endless grid of which a raster is a part. */
export interface Alignment {
  placement: Placement;
  /** The column and row of a point in the raster's own coordinates. */
  postOf(point: Pair): Pair;
  /** The columns round the Earth, if the grid meets itself there. */
  period?: number;
}

/** The share of a post's spacing by which a file's rounded figures may be off. */
export const SLACK = 0.002;

/** The posts to a degree, and the part of a post by which they are off the whole degrees. */
function axisOf(first: number, step: number, count: number): [number, number] {
  const whole = Math.round(1 / step);
  const per = Math.abs(whole * step - 1) * count < SLACK ? whole : 1 / step;
  const shift = first * per - Math.floor(first * per);
  const halves = Math.round(2 * shift) / 2;
  return [per, Math.abs(shift - halves) < SLACK ? halves % 1 : shift];
}

/** It counts from Greenwich and the equator, so the same posts in any file give the same sums. */
function inDegrees(raster: Raster, centre: number): Alignment {
  const [perX, shiftX] = axisOf(raster.first[0], raster.columnStep[0], raster.width);
  const [perY, shiftY] = axisOf(raster.first[1], raster.rowStep[1], raster.height);
  const period = Number.isInteger(360 * perX) ? Math.abs(360 * perX) : undefined;
  return {
    placement: new DegreePlacement({ perX, perY, shiftX, shiftY }, period ? 0 : centre),
    postOf: ([x, y]) => [x * perX - shiftX, y * perY - shiftY],
    period,
  };
}

export function alignmentOf(raster: Raster): Alignment {
  const { system, columnStep, rowStep, width, height } = raster;
  const centre = placeAt(raster, width / 2, height / 2).longitude;
  if (!system && columnStep[1] === 0 && rowStep[0] === 0) return inDegrees(raster, centre);
  const postOf = (point: Pair): Pair => postAt(raster, point);
  const placement = new ProjectedPlacement((place) =>
    postOf(system?.fromPlace(place) ?? [wrapped(place.longitude, centre), place.latitude]),
  );
  return { placement, postOf };
}
