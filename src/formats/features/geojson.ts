import { InputError } from '../../input-error';
import { degreesOr, type Locate, systemNamed } from '../crs';
import { isSystemName } from '../crs/names';
import { asList, asMap, isMap, type JsonMap, scalarText } from '../json';
import { signOfMore, tellOfMissing } from './completeness';
import { type Feature, partsOrFault, propertiesOf, type Reading, UnknownFormat } from './feature';
import { type Part, partsOf } from './geometry';
import { ed318Properties, plainName, volumesOf, zoneListOf } from './uas-zones';

function locateIn(file: string, root: unknown, assumed?: string): Locate {
  const crs = isMap(root) ? root.crs : undefined;
  const { name, code } = isMap(crs) && isMap(crs.properties) ? crs.properties : ({} as JsonMap);
  // Some programs put the bare code there, and others any remark.
  const system = scalarText(name ?? code) ?? (typeof crs === 'string' && isSystemName(crs) && crs);
  return system ? systemNamed(file, system) : degreesOr(assumed);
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
      text(/^name$/i.test(key) ? plainName(value) : value),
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
  const parts = partsOrFault(
    () => geometries.flatMap((geometry) => [...partsOf(place, geometry, locate)]),
    (shape): Part => [shape, []],
  );
  const columns = Object.keys(own);
  for (const [shape, holders] of parts) {
    const more = ed318Properties(holders);
    const properties = more ? new Map([...common, ...textsOf(more)]) : common;
    reading.visit({ place, shape, properties, columns });
  }
}

/** Also ED-269 and ED-318. `file` is a line of one, if it `isLine`. */
export function visitGeoJson(file: string, root: unknown, reading: Reading, isLine = false): void {
  const [locate, features] = [locateIn(file, root, reading.crs), featuresIn(file, root)];
  const sign = isMap(root) && features[0] !== root && signOfMore(root, features.length);
  if (sign) tellOfMissing(file, sign, reading);
  features.forEach((item, index) => {
    const place = isLine && item === root ? file : `${file}: feature ${index + 1}`;
    visitFeature(place, asMap(place, 'a feature', item), locate, reading);
  });
}

/** GeoJSON with a feature on each line. `root` is an `InputError` for a line that is not JSON. */
export function visitGeoJsonLine(place: string, root: unknown, reading: Reading): void {
  if (!(root instanceof InputError)) return visitGeoJson(place, root, reading, true);
  reading.visit({ place, shape: { kind: 'faulty', fault: root }, properties: new Map() });
}
