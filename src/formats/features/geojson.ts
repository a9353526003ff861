import type { Position } from '../../geo/geodesic';
import { InputError } from '../../input-error';
import { decimal, isBlank, quote } from '../cells';
import { degreesOr, type Locate, systemNamed } from '../crs';
import { isSystemName } from '../crs/names';
import { asList, asMap, isMap, type JsonMap, scalarText } from '../json';
import {
  type Feature,
  naming,
  propertiesOf,
  type Reading,
  type Shape,
  UnknownFormat,
} from './feature';
import { ed318Properties, plainName, volumesOf, zoneListOf } from './uas-zones';

/** A shape, and the geometries that hold it, the innermost first. */
type Part = [shape: Shape, geometries: JsonMap[]];

function locateIn(file: string, root: unknown, assumed?: string): Locate {
  const crs = isMap(root) ? root.crs : undefined;
  const { name, code } = isMap(crs) && isMap(crs.properties) ? crs.properties : ({} as JsonMap);
  // Some programs put the bare code there, and others any remark.
  const system = scalarText(name ?? code) ?? (typeof crs === 'string' && isSystemName(crs) && crs);
  return system ? systemNamed(file, system) : degreesOr(assumed);
}

function* partsOf(
  place: string,
  value: unknown,
  locate: Locate,
  outer: JsonMap[] = [],
): Generator<Part, void, void> {
  const list = (items: unknown): unknown[] => asList(place, 'coordinates', items);
  const cells = (pair: unknown): string[] => [0, 1].map((at) => scalarText(list(pair)[at]) ?? '');
  const position = (pair: unknown): Position => {
    const [x, y] = cells(pair).map(decimal);
    return locate(place, x, y);
  };
  const line = (points: unknown): Position[] => list(points).map(position);
  if (value === null || value === undefined) return yield [{ kind: 'none' }, outer];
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

/** A collection, a bare list of features, one feature or one geometry. */
function featuresIn(file: string, root: unknown): unknown[] {
  if (!isMap(root)) return asList(file, 'GeoJSON that is not a map', root);
  if (root.type === 'FeatureCollection') return asList(file, 'features', root.features);
  const features = zoneListOf(root) ?? (root.type === undefined ? undefined : [root]);
  if (features) return features;
  throw new UnknownFormat(
    file,
    'neither GeoJSON nor a .plan nor ED-269: it has no "type", "fileType" or list of zones',
  );
}

function textsOf(map: JsonMap): Feature['properties'] {
  const text = (value: unknown): string =>
    value === null || value === undefined ? '' : (scalarText(value) ?? JSON.stringify(value));
  return propertiesOf(
    Object.entries(map).map(([key, value]) => [
      key,
      text(key === 'name' ? plainName(value) : value),
    ]),
  );
}

function visitFeature(place: string, feature: JsonMap, locate: Locate, reading: Reading): void {
  const volumes = volumesOf(place, feature);
  const own = asMap(
    place,
    'properties',
    feature.properties ?? (volumes ? { ...feature, geometry: null } : {}),
  );
  const common = new Map([...textsOf({ id: feature.id }), ...textsOf(own)]);
  const geometries = volumes ?? [feature.type === 'Feature' ? feature.geometry : feature];
  naming(common, () => {
    for (const geometry of geometries) {
      for (const [shape, holders] of partsOf(place, geometry, locate)) {
        const more = ed318Properties(holders);
        const properties = more ? new Map([...common, ...textsOf(more)]) : common;
        reading.visit({ place, shape, properties });
      }
    }
  });
}

/** Also ED-269 and ED-318. */
export function visitGeoJson(file: string, root: unknown, reading: Reading): void {
  const locate = locateIn(file, root, reading.crs);
  featuresIn(file, root).forEach((item, index) => {
    const place = `${file}: feature ${index + 1}`;
    visitFeature(place, asMap(place, 'a feature', item), locate, reading);
  });
}
