import assert from 'node:assert/strict';
import { truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { readMission } from '../../src/formats/mission-file';
import { parseTargets, readTargets } from '../../src/formats/targets';
import { parseZones } from '../../src/formats/zones';
import { LIMITS } from '../../src/limits';
import { fileWith } from '../support/files';
import { LINES, shp } from '../support/shapefiles';
import { missionWith } from './reading';
import { feature, FLEET, geoJson, source, zipped } from './samples';

const options = { defaults: { reward: 1, dwell: 0 }, warn: () => undefined };
const targets = (content: string | Uint8Array) => parseTargets(source('t', content), options);
const mission = (text: string) => readMission(fileWith('m.yaml', text));
const times = <Item>(length: number, make: (index: number) => Item) =>
  Array.from({ length }, (_, index) => make(index));
const ring = (corners: number) =>
  geoJson(feature('Polygon', [times(corners, (at) => [8 + at / 1e5, 47 + (at % 2) / 1e3])]));

function hugeFile() {
  const file = fileWith('t.csv', '');
  truncateSync(file, LIMITS.fileBytes + 1);
  return file;
}

/** Its header claims that it unpacks to 10 bytes. */
function lyingArchive() {
  const archive = Buffer.from(zipped({ 'doc.kml': Buffer.alloc(LIMITS.fileBytes + 1) }));
  archive.writeUInt32LE(10, 22);
  return archive;
}

function shapeOfParts(count: number) {
  const file = shp(LINES, [
    [
      [8, 47],
      [9, 47],
    ],
  ]);
  file.writeInt32LE(count, 144);
  return file;
}

const doubling = (merge: (earlier: string) => string) =>
  `a0: &a0 { k: 1 }\n${times(40, (at) => `a${at + 1}: &a${at + 1} ${merge(`[*a${at}, *a${at}]`)}`).join('\n')}`;

describe('limits on files', () => {
  it('take what is just within them', () => {
    assert.equal(parseZones(source('f', ring(LIMITS.fenceCorners)), options).length, 1);
    const aliases = times(LIMITS.yamlAliases, () => '*one').join(', ');
    assert.equal(
      mission(`${FLEET}targets: [&one { latitude: 47, longitude: 8 }, ${aliases}]`).targets.length,
      1001,
    );
  });

  const refusals: [string, () => unknown, RegExp][] = [
    ['a large file', () => readTargets(hugeFile(), options), /larger than 64 MB/],
    ['a device that never ends', () => readTargets('/dev/zero', options), /larger than 64 MB/],
    ['an endless mission', () => readMission('/dev/zero'), /larger than 16 MB/],
    ['an archive that lies', () => targets(lyingArchive()), /64 MB after unpacking/],
    [
      'many targets',
      () => targets(`lat,lon${'\n1,2'.repeat(100_001)}`),
      /t:100002: more than 100,000 targets/,
    ],
    ['many lines', () => targets('\n'.repeat(5_000_001)), /5,000,000 lines/],
    ['many values', () => targets(`[${'0,'.repeat(5_000_000)}0]`), /5,000,000 values/],
    ['a long row', () => targets(`lat,lon\n${','.repeat(2 ** 20 + 1)}`), /t:2: the row is longer/],
    [
      'a long id',
      () => targets(`id,lat,lon\n${'a'.repeat(257)},1,2`),
      /t:2: more than 256 characters/,
    ],
    [
      'a long id in a mission',
      () => mission(`${FLEET}targets: [{ id: ${'a'.repeat(257)}, latitude: 1, longitude: 2 }]`),
      /:4: .*more than 256 characters/,
    ],
    [
      'many vehicles',
      () => mission(FLEET + times(256, (at) => `  - name: v${at}\n`).join('')),
      /vehicles: more than 256 items/,
    ],
    [
      'many corners in range',
      () => missionWith('geofence: { file: f, keep: in }', { f: ring(5001) }),
      /5,000 fence corners.*The largest is zone \(.*f: feature 1\), with 5001/,
    ],
    [
      'many corners in one zone',
      () => parseZones(source('f', ring(100_001)), options),
      /100,000 corners in one zone/,
    ],
    [
      'a gzip that unpacks to too much',
      () => targets(gzipSync(Buffer.alloc(LIMITS.fileBytes + 1), { level: 1 })),
      /64 MB after unpacking/,
    ],
    ['a shape of many parts', () => targets(shapeOfParts(10_001)), /10,000 parts in one shape/],
    ['deep JSON', () => targets('['.repeat(1e5)), /t:1: more than 64 levels/],
    ['deep XML', () => targets(`<kml>${'<Folder>'.repeat(1e5)}`), /t:1: more than 64 levels/],
    ['deep YAML', () => mission('['.repeat(1e5)), /:1: more than 64 levels/],
    ['deep YAML in blocks', () => mission('- '.repeat(1e5)), /:1: more than 64 levels/],
    ['YAML that holds itself', () => mission('a: &a [*a]'), /64 levels/],
    ['many keys', () => mission(times(2000, (at) => `k${at}: 1\n`).join('')), /1,000 keys/],
    [
      'many aliases',
      () => mission(`a: &a 1\nb: [${'*a, '.repeat(1001)}]`),
      /:2: more than 1,000 aliases/,
    ],
    ['aliases that multiply', () => mission(doubling((earlier) => earlier)), /alias/],
    ['merges that multiply', () => mission(doubling((earlier) => `{ <<: ${earlier} }`)), /alias/],
    [
      'XML entities',
      () => targets('<!DOCTYPE kml [<!ENTITY a "b">]><kml>&a;</kml>'),
      /entities are not allowed/,
    ],
  ];
  for (const [what, read, message] of refusals) {
    it(`refuse ${what}`, () => assert.throws(read, { name: 'InputError', message }));
  }
});
