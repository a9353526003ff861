import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { readBenchmark } from '../../src/formats/benchmark';
import { readMission } from '../../src/formats/mission-file';
import { parseTargets } from '../../src/formats/targets';
import { readTerrain } from '../../src/formats/terrain';
import { parseZones } from '../../src/formats/zones';
import { targetFault } from '../../src/mission/target-rules';
import { fileWith } from '../support/files';
import { type GeoTiffOptions, writeGeoTiff } from '../support/terrain';
import { CHAO, OPLIB, SOLOMON } from './benchmark/fixture';
import { fuzz, onDisk, type Reader } from './fuzzing';
import {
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
  zipped,
} from './samples';

const warn = () => undefined;

function targets(bytes: Buffer) {
  const found = parseTargets(source('t', bytes), { defaults: { reward: 1, dwell: 0 }, warn });
  assert.deepEqual(
    found.flatMap((target) => targetFault(target) ?? []),
    [],
  );
}

function zones(bytes: Buffer) {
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
const MAPS = [JSON_MAP, KML, PLAN, zipped({ 'doc.kml': KML })];

const READERS: Reader[] = [
  [
    'tables',
    targets,
    [
      `Title\nid;lat;lon;reward\na;47°30'N;8,25;2\n"b";47.1;8.2;\n`,
      'lat,lon,not_before,deadline,required,needs\n47,8,5,2030-05-01T12:00:00+02:00,yes,"a b"\n47,8,1,9,0,c\n',
      'position,dwell\n"47.5, 8.25",1\nPOINT (8 47),2\nN47 30 E8 15,3',
    ],
  ],
  [
    'maps of targets',
    targets,
    [...MAPS, '<gpx><wpt lat="1" lon="2"><name>a</name></wpt><trk/></gpx>'],
  ],
  ['zones', zones, MAPS],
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
