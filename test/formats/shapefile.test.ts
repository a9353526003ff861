// The projected coordinates here were worked out with PROJ.
import assert from 'node:assert/strict';
import { dbf, LINES, POINT, POLYGON, PRJ, shp } from '../support/shapefiles';
import { assertAt, assertRefused, missionWith, targetsIn, zonesIn } from './reading';
import { square, zipped } from './samples';

const point = (x: number, y: number) => [[[x, y]]];
const outline = (...figures: [number, number, number]) => square(...figures).toReversed();

describe('a shapefile', () => {
  it('gives targets with their attributes, without deleted rows', () => {
    const { targets, warnings } = targetsIn(
      zipped({
        'a.SHP': shp(POINT, point(8, 47), point(9, 47), [], point(8.5, 47)),
        'a.dbf': dbf({ NAME: 'C', reward: 'N' }, ['\xe8a', '2.500'], null, ['lost'], ['b', '****']),
        'a.cpg': '1250',
        'a.prj': PRJ.wgs84,
      }),
    );
    assert.deepEqual(
      targets.map(({ id, longitude, reward }) => [id, longitude, reward]),
      [
        ['ča', 8, 2.5],
        ['b', 8.5, 1],
      ],
    );
    assert.match(warnings, /^t: skipped 1 row.*"lost" \(feature 3\)$/);
  });

  it('is placed by its .prj', () => {
    const placed = (prj: string, x: number, y: number) =>
      targetsIn(zipped({ 'a.shp': shp(POINT, point(x, y)), 'a.prj': prj })).targets[0];
    assertAt(placed(PRJ.utm32, 443515.07, 5261002.31), 47.5, 8.25, 0.1);
    assertAt(placed(PRJ.web, 918385.8, 6024072.12), 47.5, 8.25, 0.1);
    assertAt(placed(PRJ.britain, 468748.56, 233978.34), 52, -1, 0.1);
    assertRefused(
      () => placed(PRJ.nad27, -118, 35),
      /a.prj: .*North_American_1927.*shift from WGS-84 is not known/,
    );
    assertRefused(() => placed('<html>', 8, 47), /a.prj: .*is not understood/);
  });

  it('takes the files beside it, and says which are missing', () => {
    const shapes = shp(POLYGON, [outline(443_000, 5_261_000, 500)]);
    const keys = 'geofence: { file: no_fly.shp, crs: EPSG:32632 }';
    const { mission, warnings } = missionWith(keys, {
      'no_fly.shp': shapes,
      'no_fly.DBF': dbf({ name: 'C' }, ['Mast']),
    });
    assert.deepEqual(
      mission.geofence?.zones.map(({ keep, name }) => [keep, name]),
      [['out', 'Mast']],
    );
    assert.doesNotMatch(warnings, /unmarked|came with/);
    assert.match(
      targetsIn(shp(POINT, point(8, 47))).warnings,
      /no .prj came with it.*\n.*no .dbf came with it/,
    );
    assertRefused(
      () => missionWith('geofence: a.shp', { 'a.shp': shapes }),
      /a.shp: feature 1: .*look projected/,
    );
  });

  it('gives zones with holes and islands, and loses no ring that runs the wrong way', () => {
    const rings = [
      outline(8, 47, 0.5),
      square(8.1, 47.1, 0.3),
      outline(8.2, 47.2, 0.1),
      square(9, 47, 0.2),
      outline(8.01, 47.01, 0.01),
    ];
    const fields = {
      no_fly: 'L',
      lowerLimit: 'N',
      uomDimensions: 'C',
      lowerVerticalReference: 'C',
    };
    const { zones } = zonesIn(
      zipped({
        'areas.shp': shp(POLYGON, rings),
        'areas.dbf': dbf(fields, ['?', '1000', 'FT', 'AMSL']),
        'wires.shp': shp(LINES, [
          [
            [8, 46],
            [8.1, 46],
          ],
        ]),
      }),
    );
    assert.deepEqual(
      zones.map((zone) => [zone.keep, 'rings' in zone && zone.rings.length]),
      [2, 1, 1, 1, 1].map((count) => ['out', count]),
    );
    assert.deepEqual(zones[0].floor, { metres: 304.8, above: 'sea' });
  });

  it('has the names of its properties made whole', () => {
    const fields = {
      keep: 'C',
      max_altitude: 'C',
      lower_limit: 'C',
      radius: 'N',
      radius_unit: 'C',
    };
    const table = dbf(fields, ['in', '40 m AGL', '10 m AGL', '0.2', 'km']);
    const { zones, warnings } = zonesIn(
      zipped({ 'a.shp': shp(POINT, point(8, 47)), 'a.dbf': table, 'a.prj': PRJ.wgs84 }),
    );
    const [{ floor, ceiling, ...rest }] = zones;
    assert.deepEqual(
      [floor?.metres, ceiling?.metres, 'radius' in rest && rest.radius, warnings],
      [10, 40, 200, ''],
    );
  });

  it('is refused when it is cut short, and its table is not used when it does not match', () => {
    const whole = shp(POLYGON, [outline(8, 47, 1)], [outline(9, 47, 1)]);
    for (const length of [50, whole.length - 8, (whole.length + 100) / 2]) {
      assertRefused(
        () => zonesIn(whole.subarray(0, length)),
        /f: the shapefile is damaged or cut short/,
      );
    }
    const table = dbf({ keep: 'C' }, ['in']);
    assertRefused(
      () => zonesIn(zipped({ 'a.shp': whole, 'a.dbf': table.subarray(0, -5) })),
      /a.dbf: .*cut short/,
    );
    const { zones, warnings } = zonesIn(zipped({ 'a.shp': whole, 'a.dbf': table }));
    assert.deepEqual(
      zones.map(({ keep }) => keep),
      ['out', 'out'],
    );
    assert.match(warnings, /2 shapes, but its .dbf has 1 rows/);
  });
});
