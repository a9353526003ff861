import assert from 'node:assert/strict';
import { join } from 'node:path';
import { readMission } from '../../src/formats/mission-file';
import { parseZones } from '../../src/formats/zones';
import { folderWith } from '../support/files';
import {
  feature,
  FLEET,
  geoJson,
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

const [OUTLINE, HOLE] = [square(8, 47, 1), square(8.25, 47.25, 0.5)];
const corners = (ring: number[][]) =>
  ring.slice(0, -1).map(([longitude, latitude]) => ({ latitude, longitude }));
const polygon = (properties = {}, ring = OUTLINE) => feature('Polygon', [ring], properties);
const read = (content: string | Uint8Array, options = {}) =>
  parseZones(source('f', content), { warn: assert.fail, ...options });

describe('a file of zones', () => {
  const centre = { latitude: 47.5, longitude: 8.25 };

  it('reads the same from GeoJSON, KML and KMZ', () => {
    const text = kml(
      placemark('Keep in', kmlPolygon(OUTLINE, HOLE)),
      placemark('No-fly', kmlData('radius', '50') + kmlPoint('8.25,47.5')),
    );
    const json = geoJson(
      feature('MultiPolygon', [[OUTLINE, HOLE]], { name: 'Keep in' }),
      feature('Point', [8.25, 47.5], { name: 'No-fly', radius: 50 }),
    );
    for (const content of [json, text, zipped({ 'doc.kml': text })]) {
      assert.deepEqual(read(content), [
        { keep: 'in', name: 'Keep in', rings: [corners(OUTLINE), corners(HOLE)] },
        { keep: 'out', name: 'No-fly', centre, radius: 50 },
      ]);
    }
  });

  it('reads the fence of a plan, of either version', () => {
    const ring = OUTLINE.slice(0, -1).map((point) => point.toReversed());
    const circles = [{ inclusion: false, circle: { center: [47.5, 8.25], radius: 50 } }];
    const field = { keep: 'in', rings: [corners(OUTLINE)] };
    assert.deepEqual(
      read(qgcPlan([], { polygons: [{ inclusion: true, polygon: ring }], circles })),
      [field, { keep: 'out', centre, radius: 50 }],
    );
    assert.deepEqual(read(qgcPlan([], { polygon: ring })), [field]);
  });

  it('knows the usual marks', () => {
    const marks = {
      in: [
        { inclusion: true },
        { Keep: 'IN' },
        { type: 'keepIn' },
        { fence: 'inclusion' },
        { keep: 'in', name: 'Beside the no-fly zone' },
      ],
      out: [{ inclusion: 'false' }, { keep: 'out' }, { type: 'no_fly' }, { name: 'NFZ 3' }],
    };
    for (const [keep, all] of Object.entries(marks)) {
      for (const mark of all) assert.equal(read(geoJson(polygon(mark)))[0].keep, keep);
    }
    const folder = `<Folder><name>Keep-in</name>${placemark('A', kmlPolygon(OUTLINE))}</Folder>`;
    assert.equal(read(kml(folder))[0].keep, 'in');
    assert.equal(read(geoJson(feature('LineString', OUTLINE)), { keep: 'in' })[0].keep, 'in');
  });

  it('warns of what is unmarked, skipped or swapped', () => {
    const warnings: string[] = [];
    const options = {
      warn: (message: string) => warnings.push(message),
      homes: [{ latitude: 8, longitude: 47 }],
    };
    const [zone] = read(
      geoJson(polygon({ name: 'Barn in a field' }), feature('Point', [8, 47])),
      options,
    );
    assert.equal(zone.keep, 'out');
    assert.match(warnings.join('\n'), /taken as keep-out.*\n.*skipped a point.*\n.*look swapped/);
  });

  const faults: [string, RegExp][] = [
    [qgcPlan([]), /f: it has no geofence zone/],
    [qgcPlan([], { polygons: [{ polygon: [] }] }), /polygon 1: inclusion must be true or false/],
    [geoJson(polygon({}, OUTLINE.slice(0, 2))), /at least three corners/],
    [
      geoJson(
        polygon(
          {},
          [1, 2, 3].map((step) => [8 + step / 10, 47 + step / 10]),
        ),
      ),
      /in one line/,
    ],
    [geoJson(polygon({ keep: 'away' })), /keep must be in or out/],
    [geoJson(polygon({ keep: 'in', inclusion: false })), /both keep-in and keep-out/],
    [
      geoJson(feature('Point', [8, 47], { radius: '2 cubits' })),
      /radius "2 cubits" must be metres/,
    ],
    ['lat,lon\n1,2', /a geofence must be/],
  ];
  for (const [content, message] of faults) {
    it(`says ${message.source}`, () =>
      assert.throws(() => read(content), { name: 'InputError', message }));
  }
});

describe("a mission's geofence", () => {
  function mission(keys: string, warn: (message: string) => void = assert.fail) {
    const folder = folderWith({
      'm.yaml': FLEET + keys,
      'site.json': geoJson(polygon({}, square(7.99, 46.99, 0.02))),
      'field.json': geoJson(polygon({ keep: 'in' }, square(7.995, 46.995, 0.02))),
    });
    return readMission(join(folder, 'm.yaml'), { warn });
  }
  const both = 'geofence: [field.json, { file: site.json, keep: in }]\n';

  it('has defaults, and takes settings', () => {
    const settings = (keys: string) => {
      const { zones = [], clearance, keepIn } = mission(keys).geofence ?? {};
      return [zones.length, clearance, keepIn];
    };
    assert.deepEqual(settings('geofence: field.json'), [1, 5, 'any']);
    assert.deepEqual(settings(`${both}planner: { fence_clearance: 0, keep_in: all }`), [
      2,
      0,
      'all',
    ]);
  });

  it('warns of several keep-in zones, unless keep_in is set', () => {
    const warnings: string[] = [];
    mission(both, (message) => warnings.push(message));
    assert.match(warnings.join(), /m.yaml:4: geofence: .*any of the 2 keep-in zones/);
  });

  it("refuses a home inside a zone, at the vehicle's line", () => {
    const message = /m.yaml:3: vehicles\[0\]: alpha: its home is inside/;
    assert.throws(() => mission('geofence: { file: site.json, keep: out }'), {
      name: 'InputError',
      message,
    });
  });
});
