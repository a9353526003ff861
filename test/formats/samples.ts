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

/** Each row is a frame, a command, its first parameter, a latitude, a longitude and an altitude. */
export const waypointList = (...rows: number[][]) =>
  `QGC WPL 110\n${rows.map(([frame, command, first, ...point], index) => [index, 0, frame, command, first, 0, 0, 0, ...point, 1].join('\t')).join('\n')}\n`;

/** Its hover is also for the waypoints up to `until`. */
export function djiPlacemark(index: number, hover?: number, until = index) {
  const tag = (name: string, body: unknown) => `<wpml:${name}>${body}</wpml:${name}>`;
  const action = tag(
    'action',
    tag('actionActuatorFunc', 'hover') + tag('actionActuatorFuncParam', tag('hoverTime', hover)),
  );
  const group = hover ? tag('actionGroup', tag('actionGroupEndIndex', until) + action) : '';
  return `<Placemark>${kmlPoint(`8,47.${index}`)}${tag('index', index)}${tag('executeHeight', 60)}${group}</Placemark>`;
}

/** Each volume is a shape, a floor and a ceiling with their references, and a unit. */
export const ed269Zone = (name: string, restriction: string, ...volumes: unknown[][]) => ({
  identifier: `id-${name}`,
  name,
  type: 'COMMON',
  restriction,
  applicability: [{ permanent: 'YES' }],
  geometry: volumes.map(
    ([
      horizontalProjection,
      lowerLimit,
      lowerVerticalReference,
      upperLimit,
      upperVerticalReference,
      uomDimensions = 'M',
    ]) => ({
      ...{ uomDimensions, lowerLimit, lowerVerticalReference, upperLimit, upperVerticalReference },
      horizontalProjection,
    }),
  ),
});

export const ed318Zone = (name: string, type: string, geometry: object) => ({
  type: 'Feature',
  geometry,
  properties: {
    identifier: `id-${name}`,
    name: [
      { text: 'Zone', lang: 'de-CH' },
      { text: name, lang: 'en-GB' },
    ],
    type,
  },
});

export const cotEvent = (name: string, type: string, detail = '', [lat, lon] = [47.5, 8.25]) =>
  `<?xml version="1.0"?>\n<event version="2.0" uid="u-${name}" type="${type}"><point lat="${lat}" lon="${lon}" hae="9999999"/><detail><contact callsign="${name}"/>${detail}</detail></event>`;
/** Of a ring of lon, lat. */
export const cotLinks = (ring: number[][]) =>
  ring.map(([lon, lat]) => `<link point="${lat},${lon},0"/>`).join('');
export const takManifest = (...entries: string[]) =>
  `<MissionPackageManifest><Contents>${entries.map((entry) => `<Content ignore="false" zipEntry="${entry}"/>`).join('')}</Contents></MissionPackageManifest>`;
