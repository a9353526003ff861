// The ground that a feature fences off.
import { stripAlong } from '../../geo/fence/reshape';
import type { Circle, Polygon } from '../../geo/fence/zone';
import { cross, type EastNorth, magnitude, type Position } from '../../geo/geodesic';
import { InputError } from '../../input-error';
import { quote, typedDecimal } from '../cells';
import type { Feature } from '../features/feature';

const LARGEST_RADIUS_M = 1e6;
/** Autopilots and maps know only areas, so a line or a bare point is a narrow one. */
export const LEAST_RADIUS_M = 0.5;
const UNITS: [RegExp, number][] = [
  [/^(m|met(er|re)s?)?$/, 1],
  [/^(km|kilomet(er|re)s?)$/, 1000],
  [/^(ft|feet|foot)$/, 0.3048],
  [/^(nm|nmi|nauticalmiles?)$/, 1852],
  [/^(mi|miles?)$/, 1609.344],
];

function same(a: Position, b?: Position): boolean {
  return a.latitude === b?.latitude && a.longitude === b.longitude;
}

function inOneLine(corners: Position[]): boolean {
  const stepTo = ({ latitude, longitude }: Position): EastNorth => ({
    east: longitude - corners[0].longitude,
    north: latitude - corners[0].latitude,
  });
  const along = stepTo(corners[1]);
  return corners.every((corner) => {
    const step = stepTo(corner);
    return Math.abs(cross(along, step)) <= 1e-9 * magnitude(along) * magnitude(step);
  });
}

function openRing(place: string, points: Position[]): Position[] {
  const corners = points.filter(
    (point, index) => !same(point, points[(index + 1) % points.length]),
  );
  if (corners.length < 3) throw new InputError(place, 'a polygon needs at least three corners');
  // Such a ring has no inside, and would fence off nothing.
  if (inOneLine(corners)) throw new InputError(place, 'the corners of a polygon lie in one line');
  return corners;
}

function metresIn(unit: string): number {
  const word = unit.toLowerCase().replace(/[\s._]/g, '');
  return UNITS.find(([spelling]) => spelling.test(word))?.[1] ?? NaN;
}

export function sharedUnitOf(properties: Feature['properties']): string {
  return (
    ['unit', 'units', 'uom', 'uomdimensions'].map((key) => properties.get(key)).find(Boolean) ?? ''
  );
}

/** Its unit may follow the number or the name, as in radius_km, or have a property of its own. */
export function radiusOf({ place, properties }: Feature): number | undefined {
  const name = properties.has('radius')
    ? 'radius'
    : [...properties.keys()].find((key) => key.startsWith('radius') && metresIn(key.slice(6)));
  if (!name) return undefined;
  const stated = properties.get(name)!;
  const [, amount = '', after = ''] = /^([\d.,]+(?:e[+-]?\d+)?)(.*)$/is.exec(stated) ?? [];
  const elsewhere = ['radiusunit', 'radiusunits', 'radiusuom'].map((key) => properties.get(key));
  // A unit for the whole feature is that of its heights, unless it is too long for one.
  if (metresIn(sharedUnitOf(properties)) > 1) elsewhere.push(sharedUnitOf(properties));
  const unit = [after, name.slice(6), ...elsewhere].find(Boolean) ?? '';
  // 1,500 may be either of two numbers, and so may 1.500 unless it counts in a long unit.
  const isDoubtful =
    /,\d{3}$/.test(amount) || (/^[1-9]\d?\.\d\d0$/.test(amount) && metresIn(unit) <= 1);
  const radius = isDoubtful ? NaN : typedDecimal(amount) * metresIn(unit);
  if (radius > 0 && radius <= LARGEST_RADIUS_M) return radius;
  throw new InputError(
    place,
    `radius ${quote(stated)} must be metres, or have one of the units km, ft, mi and NM, and be above 0 and at most 1,000 km, with no mark for thousands`,
  );
}

export function isOpenLine({ shape }: Feature): boolean {
  if (shape.kind !== 'line') return false;
  return shape.points.length <= 3 || !same(shape.points[0], shape.points.at(-1));
}

/** Every place that its shape names. */
export function placesOf({ shape }: Feature): Position[] {
  if (shape.kind === 'point') return [shape.position];
  return shape.kind === 'line'
    ? shape.points
    : shape.kind === 'polygon'
      ? (shape.rings[0] ?? [])
      : [];
}

/** None if it is not a polygon, a line, or a point that has a radius or is an obstacle. */
export function areasOf(feature: Feature, isObstacle: () => boolean): (Polygon | Circle)[] {
  const { place, shape } = feature;
  if (placesOf(feature).length === 0 && !(shape.kind === 'polygon' && shape.rings.length > 0))
    return [];
  if (shape.kind === 'polygon')
    return [{ rings: shape.rings.map((ring) => openRing(place, ring)) }];
  if (shape.kind === 'line') {
    if (!isOpenLine(feature)) return [{ rings: [openRing(place, shape.points)] }];
    return stripAlong(shape.points, Math.max(LEAST_RADIUS_M, radiusOf(feature) ?? 0));
  }
  const radius = radiusOf(feature) ?? (isObstacle() ? LEAST_RADIUS_M : undefined);
  return radius ? [{ centre: placesOf(feature)[0], radius }] : [];
}
