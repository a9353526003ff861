import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { readBenchmark } from '../../src/formats/benchmark';
import { readFlightLog } from '../../src/formats/flight-log';
import { readMission } from '../../src/formats/mission-file';
import { parseTargets } from '../../src/formats/targets';
import { readTerrain } from '../../src/formats/terrain';
import { parseZones } from '../../src/formats/zones';
import { InputError } from '../../src/input-error';
import { targetFault } from '../../src/mission/target-rules';
import { Random } from '../../src/sim/random';
import { fileWith } from '../support/files';
import { type GeoTiffOptions, writeGeoTiff } from '../support/terrain';
import { CHAO, OPLIB, SOLOMON } from './benchmark/fixture';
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

/** Set FUZZ_RUNS for a longer search. */
const RUNS = Number(process.env.FUZZ_RUNS ?? 250);
const WORDS = [
  '',
  ' ',
  '\n',
  '\0',
  'null',
  'true',
  '[]',
  '{}',
  '[[]]',
  '""',
  '-1',
  '0',
  '1e999',
  '91',
  'NaN',
  '__proto__',
  'constructor',
  '*a',
  '&a',
  '\xff',
  ...'",;:<>[]{}',
];
/** A whole JSON value or XML element now and then, so that many mutants still parse. */
const PIECES = [
  /[\w.+-]+|[^]/g,
  /"[^"]*"|\[[^[\]]*\]|\{[^{}]*\}|<(\w+)>[^<]*<\/\1>|[\w.-]+|[^]/g,
  /.*\n?/g,
];

function mutant(sample: Buffer, random: Random): Buffer {
  const pieces: string[] = sample.toString('latin1').match(random.pick(PIECES)) ?? [];
  for (let edits = random.whole(1, 3); edits > 0; edits--) {
    const word = random.pick(random.chance(0.6) ? WORDS : pieces);
    pieces.splice(random.whole(0, pieces.length), random.chance(0.8) ? 1 : 0, word);
  }
  const bytes = Buffer.from(pieces.join(''), 'latin1');
  return random.chance(0.05) ? bytes.subarray(0, random.whole(0, bytes.length)) : bytes;
}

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

function onDisk(read: (file: string) => unknown) {
  const file = fileWith('input', '');
  return (bytes: Buffer) => {
    writeFileSync(file, bytes);
    read(file);
  };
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

const READERS: [string, (bytes: Buffer) => unknown, (string | Uint8Array)[]][] = [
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
  [
    'flight logs',
    onDisk(readFlightLog),
    ['time,voltage,current,lat,lon,alt\n0,24,10,47,8,0\n1,24,11,47,8,1\n2,24,,47,8,2\n'],
  ],
];

describe('damaged files', () => {
  for (const [name, read, samples] of READERS) {
    it(`give a result or an InputError: ${name}`, () => {
      const random = new Random(1);
      for (const sample of samples.map((one) => Buffer.from(one))) {
        read(sample);
        for (let run = 0; run < RUNS; run++) {
          const bytes = mutant(sample, random);
          try {
            read(bytes);
          } catch (cause) {
            if (!(cause instanceof InputError))
              throw new Error(JSON.stringify(bytes.toString('latin1')), { cause });
          }
        }
      }
    });
  }
});
