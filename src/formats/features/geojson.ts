import type { Position } from '../../geo/geodesic';
import { InputError } from '../../input-error';
import { decimal, quote } from '../cells';
import { checkedPosition, REPROJECT } from '../coordinates';
import { asList, asMap, isMap, type JsonMap, scalarText } from '../json';
import { type FeatureVisitor, propertiesOf, type Shape } from './feature';

/** WGS-84, and the datums that lie within two metres of it: NAD83, ETRS89, GDA94 and GDA2020. */
const IN_DEGREES = /(CRS:?84h?|\b(4326|4979|4269|4258|4283|7844))$/i;

function checkSystem(file: string, crs: unknown): void {
  const { name, code } = isMap(crs) && isMap(crs.properties) ? crs.properties : ({} as JsonMap);
  const system = scalarText(name ?? code);
  if (system === undefined || IN_DEGREES.test(system)) return;
  throw new InputError(
    file,
    `its coordinates are projected or on another datum, ${quote(system)}; ${REPROJECT}`,
  );
}

function* shapesOf(place: string, value: unknown): Generator<Shape, void, void> {
  const list = (items: unknown): unknown[] => asList(place, 'coordinates', items);
  const position = (pair: unknown): Position => {
    const [x, y] = list(pair)
      .slice(0, 2)
      .map((one) => decimal(scalarText(one) ?? ''));
    return checkedPosition(place, y ?? NaN, x ?? NaN);
  };
  const line = (points: unknown): Position[] => list(points).map(position);
  if (value === null || value === undefined) {
    return yield { kind: 'other', what: 'a feature with no geometry' };
  }
  const { type, coordinates, geometries } = asMap(place, 'a geometry', value);
  if (type === 'GeometryCollection') {
    for (const inner of asList(place, 'geometries', geometries)) yield* shapesOf(place, inner);
    return;
  }
  const name = scalarText(type) ?? '';
  const [, multi, kind] = /^(Multi)?(Point|LineString|Polygon)$/.exec(name) ?? [];
  if (!kind) throw new InputError(place, `${quote(name)} is not a type of GeoJSON geometry`);
  if (list(coordinates).length === 0) return yield { kind: 'other', what: `an empty ${name}` };
  for (const part of multi ? list(coordinates) : [coordinates]) {
    if (kind === 'Point') yield { kind: 'point', position: position(part) };
    else if (kind === 'LineString') yield { kind: 'line', points: line(part) };
    else yield { kind: 'polygon', rings: list(part).map(line) };
  }
}

/** A collection, a bare list of features, one feature or one geometry. */
function featuresIn(file: string, root: unknown): unknown[] {
  if (!isMap(root)) return asList(file, 'GeoJSON that is not a map', root);
  checkSystem(file, root.crs);
  if (root.type === 'FeatureCollection') return asList(file, 'features', root.features);
  if (root.type !== undefined) return [root];
  throw new InputError(file, 'neither GeoJSON nor a .plan: it has no "type" and no "fileType"');
}

export function visitGeoJson(file: string, root: unknown, visit: FeatureVisitor): void {
  featuresIn(file, root).forEach((item, index) => {
    const place = `${file}: feature ${index + 1}`;
    const feature = asMap(place, 'a feature', item);
    const own = Object.entries(asMap(place, 'properties', feature.properties ?? {}));
    const entries: [string, unknown][] = [...own, ['id', feature.id]];
    const properties = propertiesOf(
      entries.map(([name, value]) => [
        name,
        value === null ? '' : (scalarText(value) ?? JSON.stringify(value)),
      ]),
    );
    const geometry = feature.type === 'Feature' ? feature.geometry : feature;
    for (const shape of shapesOf(place, geometry)) visit({ place, shape, properties });
  });
}
