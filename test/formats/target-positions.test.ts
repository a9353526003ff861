// The projected coordinates here were worked out with PROJ.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { PRJ } from '../support/shapefiles';
import { assertAt, assertRefused, missionWith, targetsIn, UNUSED } from './reading';
import { feature, geoJson, kml, kmlPoint, placemark, zipped } from './samples';

const inSystem = (name: string, x: number, y: number) =>
  JSON.stringify({
    type: 'FeatureCollection',
    crs: { type: 'name', properties: { name } },
    features: [feature('Point', [x, y])],
  });

describe('the position of a target', () => {
  const spellings: [string, string | Uint8Array, object?][] = [
    ['MGRS', 'name,MGRS\na,32T MT 43515 61002'],
    ['MGRS run together', 'usng\n32tmt4351561002'],
    ['UTM with a band', 'location\n32T 0443515 5261002'],
    ['UTM with a hemisphere and units', 'utm\nZone 32N 443515mE 5261002mN'],
    ['UTM beside names of places', 'location,utm\nBarn,32 T 443515 5261002'],
    ['UTM in three columns', 'UTM Zone;Easting (m);Northing (m)\n32T;443515,07;5261002,3'],
    ['UTM in four columns', 'zone,hemisphere,x,y\n32,N,443515,5261002'],
    ['a UTM zone, whatever system is named', 'zone,x,y\n32T,443515,5261002', { crs: 'EPSG:2056' }],
    ['a named system, beside sectors', 'zone,x,y\n3,443515,5261002', { crs: 'EPSG:32632' }],
    ['a column of EPSG codes', 'x,y,epsg\n2661134.25,1261343,2056'],
    ['EWKT', 'geom\nSRID=25832;POINT(443515.07 5261002.31)'],
    ['a system that the user names', 'X,Y\n443515.07,5261002.31', { crs: 'EPSG:32632' }],
    ['degrees, whatever system is named', 'X,Y\n8.25,47.5', { crs: 'EPSG:32632' }],
    ['a table with a .prj', zipped({ 'a.csv': 'X,Y\n443515,5261002', 'a.prj': PRJ.utm32 })],
    ['projected GeoJSON', inSystem('urn:ogc:def:crs:EPSG::2056', 2661134.25, 1261343)],
    ['Web Mercator', inSystem('http://www.opengis.net/def/crs/EPSG/0/3857', 918385.8, 6024072.12)],
    ['GeoJSON with a remark for a crs', '{"type":"Point","crs":"GPS","coordinates":[8.25,47.5]}'],
    [
      'degrees and minutes in columns of their own',
      'Lat Deg,Lat Min,Lat Sec,Lon Deg,Lon Min,Lon Sec\n47,30,,8,14,59.999',
    ],
    ['degrees beside their bounds', 'lat,lat_min,lon,lon_min\n47.5,47,8.25,8'],
    ["exiftool's one column", 'GPSPosition\n"47 deg 30\' 0.00"" N, 8 deg 15\' 0.00"" E"'],
    ['degrees beside metres', 'X [m],Y [m],xcoord,ycoord\n12,40,8.25,47.5'],
    ['degrees beside projected ones', 'x,y,point_x,point_y\n443515,5261002,8.25,47.5'],
    [
      'columns that come twice',
      'Longitude;Latitude;Longitude;Latitude\n"8° 15\' 0,00"" E";"47° 30\' 0,00"" N";8,25;47,5',
    ],
    [
      'a zipped table',
      zipped({ 'data/points.csv': 'lat,lon\n47.5,8.25', '__MACOSX/._points.csv': '\0' }),
    ],
    ['a gzipped table', gzipSync('lat,lon\n47.5,8.25')],
  ];
  for (const [what, content, options] of spellings) {
    it(`is read from ${what}`, () => {
      const { targets, warnings } = targetsIn(content, options);
      assert.deepEqual([targets.length, warnings.replace(UNUSED, '')], [1, '']);
      assertAt(targets[0], 47.5, 8.25);
    });
  }

  it("takes the mission's target_crs", () => {
    const { mission } = missionWith('targets: t.csv\ntarget_crs: 25832', {
      't.csv': 'x,y\n443515,5261002',
    });
    assertAt(mission.targets[0], 47.5, 8.25);
    assertRefused(() => missionWith('target_crs: Gauss'), /:4: target_crs: must be an EPSG code/);
  });

  it('comes from another column where the usual ones have none', () => {
    const { targets, warnings } = targetsIn('lat,lon,mgrs\n47.5,8.25,\n,,32TMT4351561002');
    assert.deepEqual([targets.length, warnings], [2, '']);
    assertAt(targets[1], 47.5, 8.25);
    assert.match(
      targetsIn('lat,lon,x,y\n95,200,8,47').warnings,
      /"lat" and "lon" cannot be read.*from "y" and "x"/,
    );
  });

  it('tells the band S of UTM from the south', () => {
    assertAt(targetsIn('utm\n56S 333491 6251909').targets[0], -33.86, 151.2);
    assertAt(targetsIn('utm\n56H 333491 6251909').targets[0], -33.86, 151.2);
    const either = 'utm\n11S 408747 3873500';
    assertAt(
      targetsIn(either, { homes: [{ latitude: 35, longitude: -118 }] }).targets[0],
      35,
      -118,
    );
    assert.ok(
      targetsIn(either, { homes: [{ latitude: -55, longitude: -118 }] }).targets[0].latitude < -55,
    );
    assertRefused(() => targetsIn(either), /t:2: .*write "north" or "south"/);
  });

  it('takes its signs from columns or headings', () => {
    for (const text of [
      'GPSLatitude,GPSLatitudeRef,GPSLongitude,GPSLongitudeRef\n33.5,S,0.007,W',
      'GPSLatitude,GPSLatitudeRef,GPSLongitude,GPSLongitudeRef\n-33.5,South,0.007 W,West',
      'lat,N/S,lon,E/W\n33.5,s,0.007,w',
      'lat,lat_dir,lon,lon_hemisphere,direction\n33.5,S,0.007,W,N',
      'Latitude (S),Longitude (°W)\n33.5,0.007',
      'lat_n,lon_e\n-33.5,-0.007',
    ]) {
      const { targets, warnings } = targetsIn(text);
      assert.deepEqual(
        [targets[0].latitude, targets[0].longitude, warnings.replace(UNUSED, '')],
        [-33.5, -0.007, ''],
      );
    }
    assert.match(
      targetsIn('lat,lon,lon_ref\n1,-2,E').warnings,
      /t:2: longitude "-2" is taken as written/,
    );
    assert.match(
      targetsIn('lat,lon,lon_ref\n1,2,O').warnings,
      /t:2: the hemisphere "O" .* is not used/,
    );
  });

  it('is named where it is missing, and doubted where columns differ', () => {
    assert.match(
      targetsIn('id,lat,lon\na,1,2\nb,,\n,NA,NA').warnings,
      /position: "b" \(line 3\), line 4$/,
    );
    assert.match(
      targetsIn('X,Y,lat,lon\n8.01,47,47,8').warnings,
      /taken from "lat" and "lon", though those in "Y" and "X" differ/,
    );
  });

  it('takes no sign from a letter that fits only one of its headings', () => {
    assert.equal(targetsIn('lat_s,lon_s\n1,2').targets[0].latitude, 1);
  });

  it('may be missing, and those are counted', () => {
    const homes = [{ latitude: 47, longitude: 8 }];
    const point = feature('Point', [8, 47]);
    for (const content of [
      'id,lat,lon\na,47,8\nb,,\nc,NA,NA\nTotal: 3',
      'lat,lon,note\n47,8,\nNaN,8,\n47,,x\n0,0,',
      'wkt,id\nPOINT (8 47),a\n,b\nPOINT EMPTY,c\n-,d',
      geoJson(
        point,
        { ...point, geometry: null },
        feature('Point', []),
        feature('Point', [null, null]),
      ),
      kml(
        placemark('a', kmlPoint('8,47')),
        placemark('b', ''),
        placemark('c', kmlPoint('')),
        placemark('d', kmlPoint(',,0')),
      ),
      '<gpx><wpt lat="47" lon="8"/><wpt/><wpt lat="" lon=""/><wpt lat="0" lon="0"/></gpx>',
    ]) {
      const { targets, warnings } = targetsIn(content, { homes });
      assert.equal(targets.length, 1, content);
      assert.match(
        warnings.replace(UNUSED, ''),
        /^t: skipped 3 row\(s\) or feature\(s\) without a position: [^\n]+$/,
      );
    }
    assertRefused(
      () => targetsIn('id,lat,lon,required\na,1,2,\nb,,,yes'),
      /t:3: .*the target "b" is required/,
    );
    assert.equal(
      targetsIn('lat,lon\n0,0', { homes: [{ latitude: 0.01, longitude: 0 }] }).targets.length,
      1,
    );
  });

  it('survives stray quotes, and cells may still have several lines', () => {
    const latitudes = (text: string) => targetsIn(text).targets.map(({ latitude }) => latitude);
    assert.deepEqual(
      latitudes(
        'site\tlat\tlon\n"Upper\t1\t8\nGate\t2\t8\nlower"\t3\t8\n"Big" oak\t4\t8\n"Last\t5\t8',
      ),
      [1, 2, 3, 4, 5],
    );
    assert.deepEqual(latitudes('lat,lon,note\n1,8,"open\n2,8,"a, b"\n3,8,x'), [1, 2, 3]);
    assert.deepEqual(
      latitudes('lat,lon,note\n1,8,"one\nred, green, blue\n""two"""\n2,8,x'),
      [1, 2],
    );
  });

  it('says which files of an archive it does not read, and what datum it ignores', () => {
    const table = 'lat,lon\n1,2';
    const { targets, warnings } = targetsIn(
      zipped({
        'README.txt': 'Hello',
        'a.csv': table,
        'b.tsv': table.replaceAll(',', '\t'),
        'c.xlsx': 'x',
      }),
    );
    assert.equal(targets.length, 2);
    assert.match(warnings, /not read: "c.xlsx"\nt\/README.txt:1: .*that file is not read/);
    assert.match(
      targetsIn('lat,lon,geodeticDatum\n1,2,WGS84\n1,2,NAD27').warnings,
      /^t:3: the datum "NAD27" is not used/,
    );
  });

  const faults: [string, RegExp][] = [
    ['mgrs\n32T MT 43 61', /t:2: .*a square of 1 km or more/],
    ['mgrs\n32T AA 43515 61002', /t:2: "32T AA 43515 61002" is not a place in MGRS/],
    ['utm\n32P 443515 5261002', /t:2: .*not in band P/],
    ['utm\n61T 443515 5261002', /t:2: .*zones are 1 to 60/],
    ['x (m),y (m)\n12,40', /t:2: .*look projected.*--crs/],
    ['lat,lon,lat,lon\n1,2,1,3', /t:1: two columns are called "lat", and they differ/],
    [
      inSystem('EPSG:26711', 408747, 3873500),
      /EPSG:26711, has a datum whose shift .* is not known/,
    ],
    [inSystem('EPSG:32632', 9e9, 1), /feature 1: .* is no place in its coordinate system/],
    [inSystem('Local', 1, 2), /"Local", is not an EPSG code/],
    [kml(placemark('a', kmlPoint('7,501,46,502,30,0'))), /t:3: .*decimal commas.*"a"/],
    [
      '{"type":"Point",\n"note":"NaN",\n"coordinates":[1,2],"a":NaN,\n"b":"some more text"}',
      /t:3: .*has no NaN/,
    ],
    ['{"type":\n“Point”}', /t:2: .*curly quote/],
  ];
  for (const [content, message] of faults) {
    it(`says ${message.source}`, () => assertRefused(() => targetsIn(content), message));
  }
});
