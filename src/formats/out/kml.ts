import type { Feature, Point } from './features';

/** Blue, green, red: KML's order. */
const VEHICLE_COLOURS = ['b27200', '009fe6', '739e00', 'a779cc', 'e9b456', '42e4f0'];
const OTHER_COLOURS = { unassigned: '999999', in: '00c000', out: '0000e0' };

/** XML has no way at all to write these. */
const UNWRITABLE = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function escaped(text: string): string {
  return text.replace(UNWRITABLE, '\ufffd').replace(/[<>&"'\r]/g, (c) => `&#${c.charCodeAt(0)};`);
}

function tag(name: string, ...content: string[]): string {
  return `<${name}>${content.join('')}</${name}>`;
}

function coordinates(points: Point[], altitude = 0): string {
  return tag('coordinates', points.map(([x, y, z = altitude]) => [x, y, z].join()).join(' '));
}

function shape({ geometry, properties }: Feature): string {
  if (geometry.type === 'Point') return tag('Point', coordinates([geometry.coordinates]));
  if (geometry.type === 'LineString') {
    const line = coordinates(geometry.coordinates, properties.altitude);
    const mode = geometry.coordinates[0].length > 2 ? 'absolute' : 'relativeToGround';
    return tag('LineString', tag('altitudeMode', mode), line);
  }
  const rings = geometry.coordinates.map((ring, index) =>
    tag(index === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs', tag('LinearRing', coordinates(ring))),
  );
  return tag('Polygon', ...rings);
}

function style(id: string, colour: string): string {
  const solid = tag('color', `ff${colour}`);
  const parts = [
    tag('IconStyle', solid),
    tag('LineStyle', solid, tag('width', '3')),
    tag('PolyStyle', tag('color', `30${colour}`)),
  ];
  return `<Style id="${id}">${parts.join('')}</Style>`;
}

/** Viewers read a description as HTML, so what the user wrote goes into data fields instead. */
function placemark(feature: Feature, styleId: string): string {
  const { name, ...rest } = feature.properties;
  const data = Object.entries(rest).map(
    ([key, value]) => `<Data name="${key}">${tag('value', escaped(String(value)))}</Data>`,
  );
  return tag(
    'Placemark',
    tag('name', escaped(name)),
    tag('styleUrl', `#${styleId}`),
    tag('ExtendedData', ...data),
    shape(feature),
  );
}

export function kml(features: Feature[]): string {
  const vehicles = [...new Set(features.flatMap(({ properties }) => properties.vehicle ?? []))];
  const styleOf = ({ properties: { vehicle, keep, kind } }: Feature): string =>
    vehicle === undefined
      ? String(keep ?? kind)
      : `vehicle${vehicles.indexOf(vehicle) % VEHICLE_COLOURS.length}`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Sortie plan</name>',
    ...VEHICLE_COLOURS.map((colour, index) => style(`vehicle${index}`, colour)),
    ...Object.entries(OTHER_COLOURS).map(([id, colour]) => style(id, colour)),
    ...features.map((feature) => placemark(feature, styleOf(feature))),
    '</Document></kml>\n',
  ].join('\n');
}
