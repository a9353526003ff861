import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { readBenchmark } from '../../src/formats/benchmark';
import { readMission } from '../../src/formats/mission-file';
import { parseTargets } from '../../src/formats/targets';
import { readTerrain } from '../../src/formats/terrain';
import { parseZones } from '../../src/formats/zones';
import { targetFault } from '../../src/mission/target-rules';
import { fileWith } from '../support/files';
import { dbf, POINT, POLYGON, PRJ, shp } from '../support/shapefiles';
import { type GeoTiffOptions, writeGeoTiff } from '../support/terrain';
import { geoPackage, STYLE, workbookParts } from '../support/workbooks';
import { CHAO, OPLIB, SOLOMON } from './benchmark/fixture';
import { fuzz, onDisk, type Reader } from './fuzzing';
import {
  cotEvent,
  cotLinks,
  djiPlacemark,
  ed269Zone,
  ed318Zone,
  feature,
  FLEET,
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
  takManifest,
  waypointList,
  zipped,
} from './samples';

const warn = () => undefined;

function targets(bytes: Buffer) {
  const found = parseTargets(source('t', bytes), {
    defaults: { reward: 1, dwell: 0 },
    start: { time: 1.9e9, zoneS: 0 },
    warn,
  });
  assert.deepEqual(
    found.flatMap((target) => targetFault(target) ?? []),
    [],
  );
}

function zones(bytes: Uint8Array) {
  assert.doesNotMatch(
    JSON.stringify(parseZones(source('f', bytes), { warn }).map((zone) => ({ ...zone, name: '' }))),
    /null/,
  );
}

function terrain(file: string) {
  const ground = readTerrain(file, { strict: true }).elevationAt({ latitude: 47, longitude: 8 });
  assert.ok(Number.isNaN(ground) || (ground >= -500 && ground <= 9000));
}

function geoTiff(options: Partial<GeoTiffOptions>) {
  const grid = { width: 8, height: 8, step: 0.001, valueAt: () => 500 };
  return readFileSync(
    writeGeoTiff(fileWith('t', ''), { ...grid, first: [7.996, 47.004], ...options }),
  );
}

const RING = square(8, 47, 1);
const JSON_MAP = geoJson(
  feature('Point', [8, 47], { id: 'a', radius: 9 }),
  feature('MultiPolygon', [[RING]], {
    keep: 'in',
    floor: '400 ft AGL',
    upperLimit: { value: 65, unit: 6 },
  }),
);
const KML = kml(
  placemark('a', kmlData('radius', '9') + kmlPoint('8,47')),
  placemark('b', kmlPolygon(RING, RING)),
);
const PLAN = qgcPlan(
  [item(16, 2), { type: 'ComplexItem', TransectStyleComplexItem: { Items: [item(16)] } }],
  {
    polygons: [{ inclusion: true, polygon: RING }],
    circles: [{ inclusion: false, circle: { center: [47, 8], radius: 9 } }],
  },
);
const MATRIX =
  'TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2\n3\n';
const WAYPOINTS = waypointList(
  [0, 16, 0, 47, 8, 0],
  [3, 16, 5, 47, 8, 9],
  [3, 93, 2, 0, 0, 0],
  ...RING.slice(1).map(([x, y]) => [0, 5002, 4, y, x, 0]),
  [0, 5003, 9, 47, 8, 0],
);
const MAPS = [JSON_MAP, KML, PLAN, WAYPOINTS, zipped({ 'doc.kml': KML })];
const CIRCLE = { type: 'Circle', center: [8, 47], radius: 9 };
const OFFICIAL = [
  JSON.stringify({ features: [ed269Zone('a', 'PROHIBITED', [CIRCLE, 9, 'AGL', 99, 'AMSL'])] }),
  geoJson(
    ed318Zone('a', 'CONDITIONAL', {
      type: 'Point',
      coordinates: [8, 47],
      extent: CIRCLE,
      layer: { lower: 9 },
    }),
    feature('LineString', RING.slice(1)),
  ),
];
const SHAPEFILE = {
  'a.shp': shp(POLYGON, [
    square(443_000, 5_261_000, 900).toReversed(),
    square(443_100, 5_261_100, 90),
  ]),
  'a.dbf': dbf({ name: 'C', floor: 'N', no_fly: 'L' }, ['a', '9.0', 'T']),
  'a.prj': PRJ.utm32,
};

/** One of its files is damaged at a time, and not the archive round them. */
const inShapefile = (name: keyof typeof SHAPEFILE): Reader => [
  `the ${name.slice(1)} of a shapefile`,
  (bytes) => zones(zipped({ ...SHAPEFILE, [name]: bytes })),
  [SHAPEFILE[name]],
];

const WKT = `POLYGON((${RING.map((pair) => pair.join(' ')).join()}))`;
const COT =
  cotEvent('a', 'a-u-G') +
  cotEvent('b', 'u-d-f', cotLinks(RING)) +
  cotEvent('c', 'u-d-c-c', '<shape><ellipse major="9" minor="9"/></shape>');
const HANDED_OVER = [
  COT,
  [feature('Point', [8, 47]), feature('Polygon', [RING])]
    .map((one) => JSON.stringify(one))
    .join('\n'),
  geoPackage({
    a: [
      ['POINT(8 47)', 'a', 60],
      [WKT, 'b'],
    ],
  }),
];
const WORKBOOK = workbookParts(
  {
    A: [
      ['id', 'lat', 'lon', 'deadline', 'required'],
      ['a', 47, 8, [47604.5, STYLE.ownDate], false],
      [[7, STYLE.fourDigits], 47, 8, [0.5, STYLE.clock]],
    ],
  },
  { after: '<mergeCells><mergeCell ref="E2:E3"/></mergeCells>' },
);

const READERS: Reader[] = [
  ['targets as they are handed over', targets, HANDED_OVER],
  [
    'zones as they are handed over',
    zones,
    [...HANDED_OVER, `name,wkt,lat,lon,radius\na,"${WKT}",,,\nb,,47,8,9`],
  ],
  ...Object.keys(WORKBOOK).map((name): Reader => [
    `the ${name} of a workbook`,
    (bytes) => targets(Buffer.from(zipped({ ...WORKBOOK, [name]: bytes }))),
    [WORKBOOK[name]],
  ]),
  [
    'the manifest of a package',
    (bytes) => zones(zipped({ 'MANIFEST/manifest.xml': bytes, 'a.cot': COT })),
    [takManifest('a.cot')],
  ],
  [
    'tables',
    targets,
    [
      `Title\nid;lat;lon;reward\na;47°30'N;8,25;2\n"b";47.1;8.2;\n`,
      'lat,lon,not_before,deadline,required,needs\n47,8,50,2030-05-01T12:00:00+02:00,yes,"a b"\n47,8,1,90,0,c\n',
      'lat,lon,tw_start,tw_end,window,dwell,date\n47,8,0900,1.5.2030 11 pm,,5 min,\n47,8,,,9:00-10:30,0:01:00,',
      'position,dwell\n"47.5, 8.25",1\nPOINT (8 47),2\nN47 30 E8 15,3',
      'location\n32T MT 43515 61002\n32T 443515 5261002\nSRID=25832;POINT(443515 5261002)',
      'zone,x,y,epsg\n32N,443515,5261002,\n,2661134,1261343,2056',
      'note\tlat\tlon\tlon_ref\tactiontype1\tactionparam1\n"a\t1\t2\tW\t0\t500\nb"\t3\t4\tE\t-1\t0',
    ],
  ],
  [
    'maps of targets',
    targets,
    [
      ...MAPS,
      '<gpx><wpt lat="1" lon="2"><name>a</name></wpt><trk/></gpx>',
      kml(djiPlacemark(0, 2, 1), djiPlacemark(1)),
      shp(POINT, [[[8, 47]]], []),
      gzipSync('lat,lon\n1,2'),
      zipped({ 'a.csv': 'lat,lon\n1,2' }),
    ],
  ],
  ['zones', zones, [...MAPS, ...OFFICIAL, '#fence\n47.2 8.2\n47 8\n47 9\n48 9\n47 8']],
  ...(['a.shp', 'a.dbf', 'a.prj'] as const).map(inShapefile),
  [
    'missions',
    onDisk(readMission),
    [
      `${FLEET}targets:\n  - { id: 7, latitude: 47, longitude: 8 }\nsimulation: { extra_drain: [0, 1] }\n`,
    ],
  ],
  [
    'terrain',
    onDisk(terrain),
    [
      geoTiff({ tile: 16, deflate: true, type: 'int16', predictor: true, noData: 0 }),
      geoTiff({
        epsg: 32632,
        first: [423_900, 5_205_700],
        step: 30,
        bigTiff: true,
        metadata: { SCALE: 2 },
      }),
    ],
  ],
  [
    'benchmarks',
    onDisk(readBenchmark),
    [OPLIB, SOLOMON, CHAO, MATRIX, '10 1\n0 0 0\n1 1 0\n2 2 5\n'],
  ],
];

describe('damaged files', () => fuzz(READERS));
