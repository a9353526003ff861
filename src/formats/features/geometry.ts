// The shapes of a geometry, in GeoJSON or in the well-known text and binary of databases.
import { createRequire } from 'node:module';
import type { Position } from '../../geo/geodesic';
import { InputError } from '../../input-error';
import { LIMITS } from '../../limits';
import { tooDeep } from '../bounds';
import { decimal, isBlank, quote } from '../cells';
import type { Locate } from '../crs';
import { asList, asMap, type JsonMap, scalarText } from '../json';
import type { Shape } from './feature';

/** A shape, and the geometries that hold it, the innermost first. */
export type Part = [shape: Shape, geometries: JsonMap[]];

export function* partsOf(
  place: string,
  value: unknown,
  locate: Locate,
  outer: JsonMap[] = [],
): Generator<Part, void, void> {
  const list = (items: unknown): unknown[] => asList(place, 'coordinates', items);
  const numberOf = (cell: unknown): number =>
    typeof cell === 'number' ? cell : decimal(scalarText(cell) ?? '');
  const position = (pair: unknown): Position =>
    locate(place, numberOf(list(pair)[0]), numberOf(list(pair)[1]));
  const line = (points: unknown): Position[] => list(points).map(position);
  if (value === null || value === undefined) return yield [{ kind: 'none' }, outer];
  if (outer.length > LIMITS.nesting) throw tooDeep(place);
  const geometry = asMap(place, 'a geometry', value);
  const [{ type, coordinates, geometries }, holders] = [geometry, [geometry, ...outer]];
  if (type === 'GeometryCollection') {
    const inner = asList(place, 'geometries', geometries);
    for (const one of inner.length > 0 ? inner : [null])
      yield* partsOf(place, one, locate, holders);
    return;
  }
  const name = scalarText(type) ?? '';
  const [, multi, kind] = /^(Multi)?(Point|LineString|Polygon)$/.exec(name) ?? [];
  if (!kind) throw new InputError(place, `${quote(name)} is not a type of GeoJSON geometry`);
  if (list(coordinates ?? []).length === 0) return yield [{ kind: 'none' }, holders];
  const shapeOf = (part: unknown): Shape => {
    if (kind === 'LineString') return { kind: 'line', points: line(part) };
    if (kind === 'Polygon') return { kind: 'polygon', rings: list(part).map(line) };
    const blank = list(part)
      .slice(0, 2)
      .every((one) => one === null || isBlank(scalarText(one) ?? '?'));
    return blank ? { kind: 'none' } : { kind: 'point', position: position(part) };
  };
  for (const part of multi ? list(coordinates) : [coordinates]) yield [shapeOf(part), holders];
}

export function shapesOfWellKnown(
  place: string,
  wellKnown: string | Buffer,
  locate: Locate,
): Shape[] {
  const { Geometry } = createRequire(__filename)('wkx') as typeof import('wkx');
  let geometry: unknown;
  try {
    geometry = Geometry.parse(wellKnown).toGeoJSON();
  } catch {
    throw new InputError(
      place,
      'its geometry is damaged, or has curves; export it as plain points, lines or polygons',
    );
  }
  return Array.from(partsOf(place, geometry, locate), ([shape]) => shape);
}
