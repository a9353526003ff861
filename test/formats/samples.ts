import { zipSync } from 'fflate';

export const source = (name: string, content: string | Uint8Array) => ({
  name,
  bytes: Buffer.from(content),
});

export const feature = (type: string, coordinates: unknown, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});
export const geoJson = (...features: object[]) =>
  JSON.stringify({ type: 'FeatureCollection', features });

export const kml = (...parts: string[]) =>
  `<?xml version="1.0"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document>\n${parts.join('\n')}\n</Document></kml>`;
export const placemark = (name: string, body: string) =>
  `<Placemark><name>${name}</name>${body}</Placemark>`;
export const kmlPoint = (text: string) => `<Point><coordinates>${text}</coordinates></Point>`;
export const kmlData = (name: string, value: string) =>
  `<ExtendedData><Data name="${name}"><value>${value}</value></Data></ExtendedData>`;
export function kmlPolygon(...rings: number[][][]) {
  const boundaries = rings.map((ring, index) => {
    const side = index === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs';
    return `<${side}><LinearRing><coordinates>${ring.join('\n')}</coordinates></LinearRing></${side}>`;
  });
  return `<Polygon>${boundaries.join('')}</Polygon>`;
}

export function zipped(files: Record<string, string | Uint8Array>) {
  const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]);
  return zipSync(Object.fromEntries(entries), { level: 1, mtime: '2020-02-02' });
}

export const item = (command: number, hold = 0, latitude = 47.5, longitude = 8.25) => ({
  type: 'SimpleItem',
  command,
  frame: 3,
  params: [hold, 0, 0, null, latitude, longitude, 30],
});
export const qgcPlan = (items: object[], geoFence = {}) =>
  JSON.stringify({ fileType: 'Plan', version: 1, mission: { items }, geoFence });

/** A closed ring of lon, lat. */
export const square = (west: number, south: number, side: number) =>
  [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
    [0, 0],
  ].map(([x, y]) => [west + x * side, south + y * side]);

export const FLEET = `vehicle_defaults: { capacity_wh: 100, cruise_power: 400, cruise_speed: 8 }
vehicles:
  - { name: alpha, home: { latitude: 47, longitude: 8 } }
`;
