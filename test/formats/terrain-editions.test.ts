import assert from 'node:assert/strict';
import fs from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { mock } from 'node:test';
import { readMission } from '../../src/formats/mission-file';
import { readTerrain, sourceOf, type TerrainSource } from '../../src/formats/terrain';
import type { Position } from '../../src/geo/geodesic';
import type { Terrain } from '../../src/geo/terrain/terrain';
import { fileWith, folderWith } from '../support/files';
import { at, mission, PAD, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';
import { type GeoTiffOptions, syntheticTerrain, writeGeoTiff } from '../support/terrain';
import { FLEET } from './samples';

const [FIRST, SECOND] = [100, 55];
/** In different tiles of every file. */
const [NEAR, FAR] = [at(500, 500), at(9000, 500)];
/** A whole second, which can be put back exactly. */
const MODIFIED = new Date('2024-05-01');
const STEP = 1 / 1200;

function tiff(metres: number, options: Partial<GeoTiffOptions> = {}): Buffer {
  const grid = { width: 200, height: 40, step: STEP, valueAt: () => metres };
  const first: [number, number] = [8 - 20 * STEP, 47 + 20 * STEP];
  return fs.readFileSync(writeGeoTiff(fileWith('t.tif', ''), { ...grid, first, ...options }));
}

const hgt = (metres: number) => Buffer.alloc(2 * 1201 ** 2, Buffer.of(0, metres));

/** PackBits, which the other thread unpacks, in tiles of 16 by 16 posts. */
function packBits(metres: number): Buffer {
  const run = Buffer.concat([Buffer.of(127), Buffer.alloc(128, Buffer.of(metres, 0))]);
  return tiff(metres, {
    type: 'int16',
    tile: 16,
    packed: [Buffer.concat([run, run, run, run]), 32773],
  });
}

/** The name of a file, and its bytes for level ground. Both editions have the same size. */
const FORMS: Record<string, [string, (metres: number) => Buffer]> = {
  'an .hgt file': ['N47E008.hgt', hgt],
  'a plain GeoTIFF': ['site.tif', tiff],
  'a deflated GeoTIFF': [
    'site.tif',
    (metres) => Buffer.concat([tiff(metres, { tile: 16, deflate: true })], 4096),
  ],
  'a GeoTIFF in PackBits': ['site.tif', packBits],
};

function written(name: string, bytes: Buffer): string {
  const file = fileWith(name, bytes);
  fs.utimesSync(file, MODIFIED, MODIFIED);
  // File times move in ticks, and a change within the same tick would have the same time.
  const changedAt = (one: string) => fs.statSync(one, { bigint: true }).ctimeNs;
  const probe = join(dirname(file), 'probe');
  do fs.writeFileSync(probe, 'tick');
  while (changedAt(probe) <= changedAt(file));
  return file;
}

function overwriteInSecret(file: string, bytes: Buffer) {
  fs.writeFileSync(file, bytes, { flag: 'r+' });
  fs.utimesSync(file, MODIFIED, MODIFIED);
}

type Change = (file: string, second: Buffer) => void;

const WRITES: Record<string, Change> = {
  overwritten: (file, second) => fs.writeFileSync(file, second),
  'overwritten, with its time put back': overwriteInSecret,
  'overwritten, with its time put back, and deleted': (file, second) => {
    overwriteInSecret(file, second);
    fs.rmSync(file);
  },
  'changed in one byte, with its time put back': (file, second) =>
    overwriteInSecret(
      file,
      Buffer.from(fs.readFileSync(file)).fill(7, second.length - 2000, second.length - 1999),
    ),
  'cut short': (file, second) => fs.truncateSync(file, second.length - 1),
  emptied: (file) => fs.truncateSync(file),
};

const MOVES: Record<string, Change> = {
  replaced: (file, second) => fs.renameSync(fileWith('new', second), file),
  deleted: (file) => fs.rmSync(file),
  'left without its folder': (file) => fs.rmSync(dirname(file), { recursive: true }),
  'moved, for another to take its name': (file, second) => {
    fs.renameSync(file, `${file}.old`);
    fs.writeFileSync(file, second);
  },
  linked: (file) => fs.linkSync(file, `${file}.link`),
  'made read-only': (file) => fs.chmodSync(file, 0o400),
};

function withTemporaryFolder<T>(folder: string, work: () => T): T {
  const { TMPDIR } = process.env;
  process.env.TMPDIR = folder;
  try {
    return work();
  } finally {
    if (TMPDIR === undefined) delete process.env.TMPDIR;
    else process.env.TMPDIR = TMPDIR;
  }
}

/** With nowhere to copy them to, small files are treated as large ones are. */
const uncopied = <T>(work: () => T) => withTemporaryFolder(join(folderWith(), 'missing'), work);

function open(files: string | string[]) {
  const warnings: string[] = [];
  return { warnings, terrain: readTerrain(files, { warn: (one) => warnings.push(one) }) };
}

function groundAt(terrain: Terrain, place: Position): number {
  const elevation = terrain.elevationAt(place);
  assert.deepEqual(terrain.rangeAbout(place), { lowest: elevation, highest: elevation });
  return elevation;
}

describe('a terrain file that changes', () => {
  afterEach(() => mock.restoreAll());

  for (const [form, [name, bytesOf]] of Object.entries(FORMS)) {
    function groundAfter(change: Change, opening: typeof open) {
      const file = written(name, bytesOf(FIRST));
      const { terrain, warnings } = opening(file);
      assert.equal(groundAt(terrain, NEAR), FIRST);
      change(file, bytesOf(SECOND));
      const places = [FAR, at(6500, 500), NEAR];
      return { file, warnings, ground: places.map((place) => groundAt(terrain, place)) };
    }

    it(`goes on as it was, if it is ${form} that was copied`, () => {
      for (const [how, change] of Object.entries({ ...WRITES, ...MOVES })) {
        const { ground, warnings } = groundAfter(change, open);
        assert.deepEqual([how, ground, warnings], [how, [FIRST, FIRST, FIRST], []]);
      }
    });

    it(`goes on as it was, if it is ${form} without a copy that nothing writes to`, () => {
      for (const [how, change] of Object.entries(MOVES)) {
        const { ground, warnings } = groundAfter(change, (file) => uncopied(() => open(file)));
        assert.deepEqual([how, ground, warnings], [how, [FIRST, FIRST, FIRST], []]);
      }
    });

    it(`is unknown where unread, with one warning, if ${form} without a copy is written to`, () => {
      for (const [how, change] of Object.entries(WRITES)) {
        const { file, ground, warnings } = groundAfter(change, (one) => uncopied(() => open(one)));
        assert.deepEqual([how, ground, warnings.length], [how, [NaN, NaN, FIRST], 1]);
        assert.match(warnings[0], new RegExp(`^${file}: it has changed .*counts as unknown`));
      }
    });
  }

  it('is still watched after it has been moved', () => {
    const file = written('site.tif', tiff(FIRST));
    const { terrain } = uncopied(() => open(file));
    fs.renameSync(file, `${file}.old`);
    assert.equal(groundAt(terrain, NEAR), FIRST);
    fs.writeFileSync(`${file}.old`, tiff(SECOND));
    assert.equal(groundAt(terrain, FAR), NaN);
  });

  it('is an error, if that is asked for', () => {
    const file = written('site.tif', tiff(FIRST));
    const terrain = uncopied(() => readTerrain(file, { strict: true }));
    fs.writeFileSync(file, tiff(SECOND));
    assert.throws(() => terrain.elevationAt(FAR), { name: 'InputError', message: /has changed/ });
  });

  it('is refused if it changes while it is being opened', () => {
    const second = tiff(SECOND);
    for (const opening of [open, (file: string) => uncopied(() => open(file))]) {
      const file = written('site.tif', tiff(FIRST));
      const { readSync } = fs;
      const reading = mock.method(fs, 'readSync', (...args: Parameters<typeof readSync>) => {
        reading.mock.restore();
        fs.writeFileSync(file, second);
        return readSync(...args);
      });
      assert.throws(() => opening(file), { name: 'InputError', message: /has changed/ });
    }
  });

  it('does not come back as the new edition where it has left the cache', () => {
    // Posts 4,096 apart share a place in the cache.
    const wide = (metres: number) => tiff(metres, { width: 4200, type: 'int16' });
    const rival = { ...NEAR, longitude: NEAR.longitude + 4096 * STEP };
    for (const copied of [true, false]) {
      const file = written('site.tif', wide(FIRST));
      const { terrain } = copied ? open(file) : uncopied(() => open(file));
      assert.deepEqual([groundAt(terrain, NEAR), groundAt(terrain, rival)], [FIRST, FIRST]);
      overwriteInSecret(file, wide(SECOND));
      assert.equal(groundAt(terrain, NEAR), copied ? FIRST : NaN);
    }
  });

  it('leaves its neighbours in a mosaic known, even if none of it had been read', () => {
    const files = ['N47E008.hgt', 'N47E009.hgt'].map((name) => written(name, hgt(FIRST)));
    const { terrain, warnings } = uncopied(() => open(files));
    overwriteInSecret(files[1], hgt(SECOND));
    const ground = [8.5, 8.998, 9.002, 9.5].map((longitude) =>
      groundAt(terrain, { latitude: 47.5, longitude }),
    );
    assert.deepEqual([ground, warnings.length], [[FIRST, FIRST, NaN, NaN], 1]);
  });

  for (const [grid, options] of Object.entries({
    'the same grid': {},
    'another grid': { step: 0.0007 },
    'a grid so fine that it is pooled': { step: 2e-5, first: [8.118, 47.005], height: 60 },
  } satisfies Record<string, Partial<GeoTiffOptions>>)) {
    it(`is not stood in for by a later file, if it is on ${grid}`, () => {
      const file = written('site.tif', tiff(FIRST, options));
      const files = [file, written('N47E008.hgt', hgt(20))];
      const place = { latitude: 47.0044, longitude: 8.1186 };
      assert.equal(groundAt(open(files).terrain, place), FIRST);
      const { terrain } = uncopied(() => open(files));
      fs.writeFileSync(file, tiff(SECOND, options));
      assert.deepEqual([groundAt(terrain, place), groundAt(terrain, at(500, 50_000))], [NaN, 20]);
    });
  }

  it('is copied only while the files fit into 64 MB, and leaves nothing in the folder', () => {
    const files = [2 ** 33, 2 ** 26 - 50_000, 60_000, 40_000].map((bytes, index) => {
      const file = written('site.tif', tiff(FIRST, { first: [10 + index, 47] }));
      fs.truncateSync(file, bytes);
      return file;
    });
    const temporary = folderWith();
    const { terrain } = withTemporaryFolder(temporary, () => open(files));
    assert.deepEqual(fs.readdirSync(temporary), []);
    for (const file of files) fs.truncateSync(file);
    assert.deepEqual(
      files.map((_, index) => groundAt(terrain, { latitude: 46.99, longitude: 10.01 + index })),
      [NaN, FIRST, NaN, FIRST],
    );
  });

  for (const copied of [true, false]) {
    it(`leaves every route its clearance, ${copied ? 'with' : 'without'} a copy`, async () => {
      const file = written('N47E008.hgt', hgt(FIRST));
      const { terrain } = copied ? open(file) : uncopied(() => open(file));
      const [home, near] = [at(3300, 500), target('near', 3000, 500)];
      const rig = await new Rig(mission([vehicle('alpha', { home })], [near], { terrain })).pass();
      fs.writeFileSync(file, hgt(SECOND));
      rig.send({ type: 'targets', targets: [target('far', 4700, 500, { reward: 9 })] });
      await rig.pass(3);
      assert.equal(rig.ids('alpha').includes('far'), copied);
      for (const { altitude } of rig.routes.flatMap(({ waypoints }) => waypoints))
        assert.ok(altitude >= 20, `${altitude} m`);
    });
  }
});

describe('the source of a terrain', () => {
  const twoFiles = () => [written('site.tif', tiff(FIRST)), written('N47E008.hgt', hgt(20))];

  it('has its files, absolute and in order, and makes the same terrain again', () => {
    const files = twoFiles();
    const terrain = readTerrain(files.map((file) => relative('.', file)));
    const source = JSON.parse(JSON.stringify(sourceOf(terrain))) as TerrainSource;
    assert.deepEqual([source.files, source.strict], [files, false]);
    const again = readTerrain(source.files, { strict: source.strict });
    assert.deepEqual(sourceOf(again), source);
    for (const place of [NEAR, at(500, 50_000), at(-9000, 0)])
      assert.equal(groundAt(again, place), groundAt(terrain, place));
  });

  it("is as strict as a mission's terrain is in flight", () => {
    const [file] = twoFiles();
    const missionFile = join(dirname(file), 'm.yaml');
    fs.writeFileSync(missionFile, `terrain: site.tif\n${FLEET}`);
    for (const strictTerrain of [undefined, false, true]) {
      const { files, strict } = sourceOf(readMission(missionFile, { strictTerrain }).terrain!)!;
      assert.deepEqual([files, strict], [[file], strictTerrain ?? false]);
    }
  });

  it('tells the edition that was opened from a later one', () => {
    const [file] = twoFiles();
    const terrain = readTerrain(file);
    const { editions } = sourceOf(terrain)!;
    overwriteInSecret(file, tiff(SECOND));
    assert.deepEqual(sourceOf(terrain)!.editions, editions);
    assert.notEqual(sourceOf(readTerrain(file))!.editions[0].checksum, editions[0].checksum);
  });

  it('is nothing for ground that came from no file', () => {
    assert.equal(sourceOf(syntheticTerrain(PAD, () => 0)), undefined);
  });
});
