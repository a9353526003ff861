import assert from 'node:assert/strict';
import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readMission } from '../../src/formats/mission-file';
import { wasRead } from '../../src/formats/source';
import { readTerrain } from '../../src/formats/terrain';
import { near } from '../support/assertions';
import { fileWith, folderWith } from '../support/files';
import { at, PAD } from '../support/missions';
import { type GeoTiffOptions, writeGeoTiff, writeHgt } from '../support/terrain';
import { FLEET } from './samples';

const STEP = 1 / 1200;
/** Whole metres at every post, and 500 at the pad. */
const plane = (x: number, y: number) => 500 + 1200 * (x - 8) + 2400 * (y - 47);

/** 40 posts each way, about the pad. */
function tiff(options: Partial<GeoTiffOptions> = {}) {
  const first: [number, number] = [8 - 20 * STEP, 47 + 20 * STEP];
  const grid = { width: 40, height: 40, first, step: STEP, valueAt: plane };
  return writeGeoTiff(fileWith('ground.tif', ''), { ...grid, ...options });
}

const atPad = (options: Partial<GeoTiffOptions>) => readTerrain(tiff(options)).elevationAt(PAD);

/** Its first tile, which holds the pad, does not unpack. */
function damaged() {
  const file = tiff({ width: 200, tile: 32, deflate: true });
  const bytes = readFileSync(file);
  const start = bytes.indexOf(Buffer.from([0x78, 1]), 512);
  writeFileSync(file, bytes.fill(255, start + 2, start + 40));
  return file;
}

describe('an .hgt file', () => {
  const hgt = (name: string, heightAt: Parameters<typeof writeHgt>[1]) =>
    writeHgt(join(folderWith(), name), heightAt);

  it('gives the very numbers of the same ground as a GeoTIFF', () => {
    const ground = (x: number, y: number) =>
      900 + ((Math.round(x * 1200) * Math.round(y * 1200)) % 97);
    const srtm = readTerrain(hgt('n47e008.SRTMGL3.HGT', (p) => ground(p.longitude, p.latitude)));
    for (const pixelIsPoint of [true, false]) {
      const cut = readTerrain(
        tiff({ valueAt: ground, type: 'int16', pixelIsPoint, step: 0.00083333333333 }),
      );
      for (const place of [at(123, 456), at(777, 31)]) {
        assert.ok(srtm.elevationAt(place) >= 900);
        assert.equal(cut.elevationAt(place), srtm.elevationAt(place));
        assert.deepEqual(cut.rangeAbout(place), srtm.rangeAbout(place));
      }
    }
  });

  it('knows its own square to the edge, but no void', () => {
    const terrain = readTerrain(
      hgt('S01W001.hgt', ({ latitude }) => (latitude === -0.5 ? NaN : 7)),
    );
    const places = [
      [-1, 0],
      [0, -1],
      [-0.5004, -0.5],
      [0.0001, -0.5],
    ];
    const heights = places.map(([latitude, longitude]) =>
      terrain.elevationAt({ latitude, longitude }),
    );
    assert.deepEqual(heights, [7, 7, NaN, NaN]);
  });

  it('may have a post every arc second', () => {
    const file = fileWith('N47E008.hgt', Buffer.from([0, 0, 1, 44]));
    truncateSync(file, 2 * 3601 ** 2);
    near(readTerrain(file).elevationAt({ latitude: 48, longitude: 8 + 1 / 7200 }), 150, 1e-3);
  });
});

describe('a GeoTIFF', () => {
  const forms: Partial<GeoTiffOptions>[] = [
    { tile: 16, deflate: true },
    { rowsPerStrip: 7, type: 'int32', deflate: true, predictor: true },
    {
      rowsPerStrip: 1,
      height: 400,
      type: 'int16',
      deflate: true,
      predictor: true,
      bigEndian: true,
    },
    { bigTiff: true, type: 'float64', tile: 16, pixelIsPoint: true },
    { epsg: 4269, type: 'uint16' },
  ];
  for (const form of forms) {
    it(`may be ${JSON.stringify(form)}`, () => {
      const terrain = readTerrain(tiff(form));
      for (const place of [at(-300, 400), at(900, -1500)]) {
        near(terrain.elevationAt(place), plane(place.longitude, place.latitude), 1e-3);
      }
      assert.equal(terrain.elevationAt(at(5000, 0)), NaN);
    });
  }

  it('may be packed in the other ways', () => {
    // As GDAL packs 100, 110.5, 121 and so on, four by four, with NaN for the last.
    const strips: [number, string][] = [
      [5, 'gBCAAAAKFCoVCL9gaAQEDABDhzLBQLBTThkMh0Qgb1iYKVMXhsDjQ8ccTJJAjEOAEBA='],
      [
        50000,
        'KLUv/QBgpQEAAgQMFsAXGgNvfVn//1eWqHq98stOK6v6alML85SX1CHvqDMe1RWPqBueUBc8oNIzOVNzAA==',
      ],
      [
        32773,
        '/wANyEIAAN1CAADyQgCAA0P/AA0OQwCAGEMAACNDAIAtQ/8ADThDAIBCQwAATUMAgFdD/wANYkMAgGxDAAB3QwAAwH8=',
      ],
      [
        34887,
        'TGVyYzIgBAAAAOC3tvUEAAAABAAAAAEAAAAPAAAACAAAAJEAAAAGAAAAAAAAAAAAAAAAAAAAAABZQAAAAAAA4G5ABgAAAAIA//4AgAAAyEIAAHdDAQAAyEIAAN1CAADyQgCAA0MAAA5DAIAYQwAAI0MAgC1DAAA4QwCAQkMAAE1DAIBXQwAAYkMAgGxDAAB3Qw==',
      ],
    ];
    for (const [compression, strip] of strips) {
      const grid = {
        width: 4,
        height: 4,
        step: 1,
        tags: { 317: ['short', [compression === 5 ? 3 : 1]] },
      } satisfies Partial<GeoTiffOptions>;
      const terrain = readTerrain(
        tiff({ ...grid, first: [8, 47], packed: [Buffer.from(strip, 'base64'), compression] }),
      );
      const diagonal = [0, 1, 2, 3].map((post) =>
        terrain.elevationAt({ latitude: 47 - post, longitude: 8 + post }),
      );
      assert.deepEqual(diagonal, [100, 152.5, 205, NaN]);
    }
  });

  it('may be projected', () => {
    // A place, and where PROJ puts it.
    const systems: [Partial<GeoTiffOptions>, number, number, number, number][] = [
      [{ epsg: 32632, geoKeys: { 2048: 4326 } }, 8, 47, 423974.688, 5205649.348],
      [{ epsg: 3857 }, 8, 47, 890555.926, 5942074.072],
      [{ epsg: 2056 }, 8, 47, 2642695.42, 1205590.522],
      [{ epsg: 27700 }, -2, 53, 400097.236, 344742.072],
      [{ epsg: 2229 }, -118, 34, 6561666.667, 1822382.141],
      [{ epsg: 2229, geoKeys: { 3076: 9003 } }, -118, 34, 6561666.667, 1822382.141],
      [
        { epsg: 32767, geoKeys: { 2048: 4326, 3075: 1, 3080: [9], 3082: [5e5], 3092: [0.9996] } },
        8,
        47,
        423974.688,
        5205649.348,
      ],
      [
        { epsg: 32767, geoKeys: { 2048: 4326, 3075: 15, 3081: [70], 3095: [-40] } },
        -30,
        72,
        341295.19,
        -1935581.205,
      ],
    ];
    for (const [system, longitude, latitude, x, y] of systems) {
      const valueAt = (east: number, north: number) => 2000 + (east - x) + 2 * (north - y);
      const file = tiff({
        ...system,
        first: [x - 205, y + 207],
        step: 10,
        valueAt,
        metadata: { UNITTYPE: 'metre' },
      });
      near(readTerrain(file).elevationAt({ latitude, longitude }), 2000, 0.05);
    }
  });

  it('may scale its heights, or hold feet', () => {
    near(atPad({ metadata: { SCALE: 0.5, OFFSET: 100 } }), 350);
    near(atPad({ metadata: { UNITTYPE: 'ft' } }), 152.4, 1e-4);
    near(atPad({ geoKeys: { 4099: 9002 } }), 152.4, 1e-4);
    near(atPad({ geoKeys: { 4096: 6360 } }), 152.4003, 1e-4);
  });

  it('has no height for a void of any kind', () => {
    for (const value of [NaN, -32768, -9999, -3.4e38, 65535]) {
      assert.equal(atPad({ valueAt: () => value, metadata: { SCALE: value < 0 ? 0.01 : 1 } }), NaN);
    }
    assert.equal(atPad({ valueAt: () => 0, noData: 0 }), NaN);
    assert.equal(atPad({ valueAt: () => -99.9, noData: -99.9 }), NaN);
    assert.equal(atPad({ tags: { 279: ['long', [0]] } }), NaN);
    assert.equal(atPad({ valueAt: () => 0 }), 0);
  });
});

describe('a faulty terrain file', () => {
  const cut = (bytes: number) => () => fileWith('t.tif', readFileSync(tiff()).subarray(0, bytes));
  const faults: [() => string, RegExp][] = [
    [() => join(folderWith(), 'gone.tif'), /no such file/],
    [() => folderWith(), /a folder/],
    [() => fileWith('t.tif', ''), /empty/],
    [() => fileWith('t.asc', 'ncols 4'), /must be an SRTM .hgt file or a GeoTIFF/],
    [() => fileWith('N47E008.hgt.zip', 'PK\x03\x04'), /unpack it first/],
    [() => fileWith('N47E008.hgt', 'short'), /5 bytes.*cut short/],
    [() => fileWith('alps.hgt', 'short'), /south-west corner/],
    [cut(50), /header is broken/],
    [cut(3000), /cut short: it has 3,000 of/],
    [() => tiff({ tags: { 33922: undefined } }), /does not say where it lies/],
    [() => tiff({ tags: { 34735: undefined } }), /names no coordinate system/],
    [() => tiff({ epsg: 1234 }), /EPSG:1234, is not known/],
    [() => tiff({ epsg: 26711 }), /EPSG:26711, has a datum whose shift/],
    [() => tiff({ epsg: 32767, geoKeys: { 2048: 4326 } }), /names no projection/],
    [() => tiff({ first: [423_000, 5_205_000] }), /coordinates do not fit/],
    [() => tiff({ step: 1e-8 }), /2 cm apart, the limit/],
    [() => tiff({ epsg: 2229, first: [6.5e6, 1.8e6], step: 9 }), /in feet, so its heights may be/],
    [() => tiff({ type: 'uint8' }), /look like shades/],
    [() => tiff({ tags: { 277: ['short', [3]] } }), /a picture/],
    [() => tiff({ tags: { 259: ['short', [7]] } }), /compression.*not supported/],
    [() => tiff({ deflate: true, tags: { 256: ['long', [1e6]] } }), /larger than 64 MB, the limit/],
  ];
  for (const [make, cause] of faults) {
    it(`is named: ${cause.source}`, () => {
      const file = make();
      const message = new RegExp(`^${file}: .*${cause.source}`);
      assert.throws(() => readTerrain(file), { name: 'InputError', message });
    });
  }

  it('is unknown ground where it is damaged, with one warning, or else an error', () => {
    const warnings: string[] = [];
    const terrain = readTerrain(damaged(), { warn: (message) => warnings.push(message) });
    assert.deepEqual(
      [PAD, at(-500, 500)].map((place) => terrain.elevationAt(place)),
      [NaN, NaN],
    );
    assert.ok(terrain.elevationAt(at(10_000, 0)) > 500);
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /ground.tif: it is damaged.*counts as unknown/);
    assert.throws(() => readTerrain(damaged(), { strict: true }).elevationAt(PAD), /it is damaged/);
  });

  it('is told at once if a block is noise, however it is packed', () => {
    for (const compression of [5, 8, 32773, 34887, 50000]) {
      const file = tiff({
        packed: [Buffer.from('28b52ffd0060a501ffffffffffffffffff', 'hex'), compression],
      });
      assert.throws(() => readTerrain(file, { strict: true }).elevationAt(PAD), /it is damaged/);
    }
  });

  it('is unknown ground once it has been cut short, if it is too large to be copied', () => {
    const file = tiff();
    truncateSync(file, 2 ** 27);
    const terrain = readTerrain(file);
    truncateSync(file, 600);
    assert.equal(terrain.elevationAt(PAD), NaN);
  });
});

describe('a mission with terrain', () => {
  function read(rest: string, file = tiff()) {
    const warnings: string[] = [];
    const text = `terrain: [${file}]\n${FLEET}${rest}\n`;
    const mission = readMission(fileWith('m.yaml', text), { warn: (one) => warnings.push(one) });
    return { ...mission, warnings: warnings.join('\n') };
  }
  const bravo = (keys: string) =>
    `  - { name: bravo, home: { latitude: 47, longitude: 8 }, ${keys} }\n`;

  it('has the ground and its settings, and protects the file', () => {
    const file = tiff();
    const settings =
      'terrain_clearance: 25, max_height: 150, separation: 0, vertical_separation: 0';
    const { terrain, planner, vehicles, warnings } = read(
      `${bravo('altitude: 140, home_elevation: 503')}planner: { ${settings} }`,
      file,
    );
    near(terrain!.elevationAt(PAD), 500);
    const { terrainClearance, maxHeight, separation, verticalSeparation } = planner;
    assert.deepEqual(
      [terrainClearance, maxHeight, separation, verticalSeparation],
      [25, 150, 0, 0],
    );
    assert.deepEqual([vehicles[1].homeElevation, warnings, wasRead(file)], [503, '', true]);
  });

  it('moves a default altitude into the band, and doubts an odd home_elevation', () => {
    const { vehicles, warnings } = read(
      `${bravo('home_elevation: 560')}planner: { terrain_clearance: 35 }`,
    );
    assert.deepEqual(
      vehicles.map(({ altitude }) => altitude),
      [35, 40],
    );
    assert.match(
      warnings,
      /:4: .*alpha flies at 35 m.*\n.*:5: .*560 m, but by the terrain at 500 m/,
    );
  });

  it('names the line of each fault', () => {
    assert.throws(
      () => read(bravo('altitude: 10')),
      /:5: vehicles\[1\].altitude: .*20 to 120 m, but is 10/,
    );
    assert.throws(
      () => read('planner: { max_height: 20 }'),
      /:5: planner.max_height: .*must be less/,
    );
    assert.throws(
      () => read(bravo('position: { latitude: 48, longitude: 8 }')),
      /:5: .*position is outside/,
    );
    assert.throws(
      () => read('', tiff({ valueAt: () => NaN })),
      /:4: vehicles\[0\].home: .*on a void/,
    );
    assert.throws(() => read('', damaged()), /ground.tif: it is damaged/);
  });
});
