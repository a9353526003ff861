import assert from 'node:assert/strict';
import { parseTargets } from '../../src/formats/targets';
import {
  feature,
  geoJson,
  item,
  kml,
  kmlData,
  kmlPoint,
  kmlPolygon,
  placemark,
  qgcPlan,
  source,
  square,
  zipped,
} from './samples';

function read(content: string | Uint8Array, options = {}) {
  const warnings: string[] = [];
  const warn = (message: string) => warnings.push(message);
  const targets = parseTargets(source('t', content), {
    defaults: { reward: 1, dwell: 0 },
    warn,
    ...options,
  });
  return { targets, warnings };
}

const POND = { id: 'pond', latitude: 47.5, longitude: 8.25, reward: 2, dwell: 0 };
const KML = kml(placemark('pond', kmlData('Score', '2') + kmlPoint(' 8.25, 47.5,0 ')));

describe('targets from maps', () => {
  for (const [format, content] of Object.entries({
    GeoJSON: geoJson(feature('Point', [8.25, 47.5, 400], { Name: 'pond', reward: 2, dwell: null })),
    'one feature': JSON.stringify({
      ...feature('Point', [8.25, 47.5], { reward: '2' }),
      id: 'pond',
    }),
    KML,
    'KML with prefixes': `\n${KML.replace(/<(\/?)(?=\w)/g, '<$1k:')}`,
    'KML in UTF-16': Buffer.from(`\ufeff${KML}`, 'utf16le'),
    KMZ: zipped({ 'icon.png': 'x', '__MACOSX/._doc.kml': '\0', 'doc.kml': KML }),
    GPX: '<gpx><wpt lat="47.5" lon="8.25"><name><![CDATA[pond]]></name><extensions><ogr:reward>2</ogr:reward></extensions></wpt></gpx>',
  })) {
    it(`reads ${format}`, () => assert.deepEqual(read(content), { targets: [POND], warnings: [] }));
  }

  it('obeys the encoding that XML declares', () => {
    const text = KML.replace('?>', ' encoding="windows-1250"?>').replace('pond', '\xe8');
    assert.deepEqual(read(Buffer.from(text, 'latin1')), {
      targets: [{ ...POND, id: 'č' }],
      warnings: [],
    });
  });

  it('takes the waypoints of a plan and of its surveys, with their hold times', () => {
    const survey = {
      type: 'ComplexItem',
      TransectStyleComplexItem: { Items: [item(16, 0, 47.6), item(206)] },
    };
    const { targets, warnings } = read(
      qgcPlan([item(22), item(16, 5), survey, { type: 'ComplexItem' }, item(21)]),
    );
    assert.deepEqual(
      targets.map(({ id, latitude, dwell }) => [id, latitude, dwell]),
      [
        ['1', 47.5, 5],
        ['2', 47.6, 0],
      ],
    );
    assert.match(
      warnings.join('\n'),
      /^t: item 4: skipped a pattern.*\n.*MAV_CMD 206\nt: item 2: the altitudes.*$/,
    );
  });

  it('says what it skips, and which ids repeat', () => {
    const { targets, warnings } = read(
      geoJson(
        feature(
          'MultiPoint',
          [
            [1, 2],
            [3, 4],
          ],
          { id: 7 },
        ),
        feature('Polygon', [square(8, 47, 1)], { name: 'Lake' }),
      ),
    );
    assert.deepEqual(
      targets.map(({ id }) => id),
      ['7', '7#2'],
    );
    assert.match(warnings.join('\n'), /"7" is repeated.*\nt: feature 2: skipped a polygon, "Lake"/);
    assert.match(
      read('<gpx><wpt lat="1" lon="2"/>\n<trk/></gpx>').warnings[0],
      /t:2: skipped a track/,
    );
  });

  it('takes the properties that are named', () => {
    const text = geoJson(feature('Point', [8.25, 47.5], { Ort: 'pond', Wert: 2 }));
    assert.deepEqual(read(text, { columns: { id: 'Ort', reward: 'Wert' } }).targets, [POND]);
    assert.throws(() => read(text, { columns: { id: 'Nr' } }), /no point has a property "Nr"/);
  });

  const faults: [string | Uint8Array, RegExp][] = [
    [geoJson(feature('Point', [465000, 5250000])), /feature 1: .*look projected/],
    ['{"crs":{"properties":{"name":"urn:ogc:def:crs:EPSG::4267"}}}', /EPSG:4267, has a datum/],
    [geoJson(feature('Point', [8, null])), /feature 1: latitude is not a number/],
    [geoJson(feature('Point', [8, 47], { reward: [1] })), /reward "\[1\]" is not a number/],
    ['{\n"type": "Point",\n}', /t:3: not valid JSON/],
    ['{"a":1}', /neither GeoJSON nor a .plan/],
    [kml(placemark('a', kmlPoint('8,25,47,5'))), /t:3: "8,25,47,5" is not/],
    [kml(placemark('a', kmlPolygon(square(8, 47, 1)))), /no points.*a polygon, "a"/],
    [kml('<Placemark>'), /t:4: not valid XML/],
    ['<html><p/></html>', /neither KML nor GPX/],
    ['<gpx><wpt lat="1"/></gpx>', /t:1: longitude is empty/],
    [zipped({ 'content.xml': '<a/>' }), /holds no KML.*save it as .xlsx or CSV/],
    [zipped({ 'doc.kml': KML }).subarray(0, 90), /the archive is damaged/],
    ['{"fileType":"Plan","version":42}', /version must be 1, but is 42/],
    ['{"fileType":"Plan","version":1}', /has no mission/],
  ];
  for (const [content, message] of faults) {
    it(`says ${message.source}`, () =>
      assert.throws(() => read(content), { name: 'InputError', message }));
  }
});
