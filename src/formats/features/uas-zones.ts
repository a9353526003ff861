// Europe's official drone zones. ED-318 is GeoJSON with more members, and ED-269 is put in its terms.
import { asMap, isMap, jsonIn, type JsonMap } from '../json';

/** Publishers of ED-269 call the list by either name. */
export function zoneListOf(root: JsonMap): unknown[] | undefined {
  const list = root.UASZoneList ?? root.features;
  const isZone = (item: unknown): boolean =>
    isMap(item) && 'geometry' in item && !('attributes' in item);
  if (Array.isArray(list)) return list.every(isZone) ? list : undefined;
  return 'restriction' in root ? [root] : undefined;
}

function geometryOf(place: string, volume: unknown): JsonMap {
  const { horizontalProjection: flat, ...limits } = asMap(place, 'a volume', volume);
  const layer = {
    lower: limits.lowerLimit,
    lowerReference: limits.lowerVerticalReference,
    upper: limits.upperLimit,
    upperReference: limits.upperVerticalReference,
    uom: limits.uomDimensions,
  };
  const shape = asMap(place, 'horizontalProjection', flat);
  if (shape.type !== 'Circle') return { ...shape, layer };
  const extent = { radius: shape.radius ?? 'missing' };
  return { type: 'Point', coordinates: shape.center, extent, layer };
}

/** The geometries of an ED-269 zone, each with its own limits. Nothing for any other feature. */
export function volumesOf(place: string, { geometry }: JsonMap): unknown[] | undefined {
  if (!Array.isArray(geometry) && !(isMap(geometry) && geometry.horizontalProjection))
    return undefined;
  const volumes = [geometry].flat().map((volume) => geometryOf(place, volume));
  return volumes.length > 0 ? volumes : [null];
}

/** What the geometries say of a circle and of heights, as properties. The innermost is first. */
export function ed318Properties(geometries: JsonMap[]): JsonMap | undefined {
  const [extent, layer] = ['extent', 'layer'].map((key) =>
    geometries.map((one) => one[key]).find(isMap),
  );
  if (!extent && !layer) return undefined;
  return { ...layer, ...(layer && { uom: layer.uom ?? 'm' }), radius: extent?.radius };
}

/** A name may be in several languages: as a list in ED-318, or as a map, which may be written as text. */
export function plainName(name: unknown): unknown {
  const given = typeof name === 'string' && /^[[{]/.test(name) ? (jsonIn(name) ?? name) : name;
  const listed =
    isMap(given) && !('text' in given)
      ? Object.entries(given).map(([lang, text]) => ({ lang, text }))
      : [given].flat();
  if (!listed.every(isMap)) return name;
  const texts = listed.filter(({ text }) => text);
  return (texts.find(({ lang }) => /^en/i.test(String(lang))) ?? texts[0])?.text;
}
