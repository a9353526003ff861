import assert from 'node:assert/strict';
import { displaced } from '../../src/geo/geodesic';
import { terrainOver } from '../../src/geo/terrain/layers';
import type { Raster } from '../../src/geo/terrain/raster';
import type { Terrain } from '../../src/geo/terrain/terrain';
import { Random } from '../../src/sim/random';
import { near } from '../support/assertions';
import { at, PAD } from '../support/missions';
import { syntheticTerrain } from '../support/terrain';

type Ground = (longitude: number, latitude: number) => number;

const rough = (x: number, y: number) => 500 + 20 * Math.sin(x * 12.9898 + y * 78.233);

/** 100 posts each way, from the north-west. */
function raster(west: number, north: number, perDegree: number, ground: Ground): Raster {
  const step = 1 / perDegree;
  return {
    ...{
      width: 100,
      height: 100,
      first: [west, north],
      columnStep: [step, 0],
      rowStep: [0, -step],
    },
    read: ({ column, row, width, height }) =>
      Float32Array.from({ length: width * height }, (_, post) =>
        ground(
          west + (column + (post % width)) * step,
          north - (row + Math.floor(post / width)) * step,
        ),
      ),
  };
}

/** The range holds the surface over the square, and is at most `slack` wider. */
function assertRange(terrain: Terrain, place: typeof PAD, slack: number) {
  const heights = Array.from({ length: 21 * 21 }, (_, point) =>
    terrain.elevationAt(
      displaced(place, { east: (point % 21) - 10, north: Math.floor(point / 21) - 10 }),
    ),
  );
  const { lowest, highest } = terrain.rangeAbout(place);
  for (const spare of [Math.min(...heights) - lowest, highest - Math.max(...heights)]) {
    assert.ok(spare > -0.01 && spare < slack, `${spare} m to spare`);
  }
}

describe('a grid of posts', () => {
  it('is bilinear between them', () => {
    const terrain = syntheticTerrain(PAD, (east, north) =>
      east === 30 && north === -30 ? 100 : 0,
    );
    near(terrain.elevationAt(at(30, -30)), 100, 0.02);
    near(terrain.elevationAt(at(15, -7.5)), 12.5, 0.02);
  });

  it('gives the range of the surface within 10 m', () => {
    const random = new Random(1);
    const inDegrees = terrainOver([raster(7.99, 47.01, 3600, (x, y) => rough(x * 3600, y * 3600))]);
    for (let run = 0; run < 20; run++) {
      const place = at(random.whole(-500, 500), random.whole(-500, 500));
      assertRange(inDegrees, place, 1.5);
      assertRange(syntheticTerrain(PAD, rough, 7), place, 5);
    }
  });

  it('misses neither a spike nor a void among fine posts', () => {
    const odd = (value: number) =>
      syntheticTerrain(PAD, (east, north) => (east === 7 && north === -3.5 ? value : 0), 0.5);
    assert.deepEqual(odd(40).rangeAbout(at(16.9, 6)), { lowest: 0, highest: 40 });
    assert.deepEqual(odd(40).rangeAbout(at(23, 0)), { lowest: 0, highest: 0 });
    assert.deepEqual(odd(NaN).rangeAbout(PAD), { lowest: NaN, highest: NaN });
    assert.equal(odd(NaN).elevationAt(at(7, -3.5)), NaN);
  });

  it('reads a tile once, and again after one far away has taken its place', () => {
    let reads = 0;
    const terrain = syntheticTerrain(PAD, (east) => (reads++, east / 100), 10);
    const counts = [100, 200, 41_060, 100].map((east) => {
      near(terrain.elevationAt(at(east, 100)), east / 100, 0.01);
      return reads / 65 ** 2;
    });
    assert.deepEqual(counts, [1, 1, 2, 3]);
  });

  it('knows nothing of a place that is none, or of a square round a pole', () => {
    const terrain = terrainOver([raster(0, 90, 3600, () => 1)]);
    for (const latitude of [NaN, Infinity, 90]) {
      assert.equal(terrain.rangeAbout({ latitude, longitude: 0.01 }).highest, NaN);
    }
    assert.equal(syntheticTerrain(PAD, rough).elevationAt({ latitude: NaN, longitude: 0 }), NaN);
  });
});

describe('several rasters', () => {
  const slope: Ground = (x, y) => 500 + 9000 * (((x + 360) % 360) % 1) + 5000 * (y - 47);

  it('join without a seam where no posts are shared, at a corner too', () => {
    const ground: Ground = (x, y) => rough(Math.round(x * 1000), Math.round(y * 1000));
    const parts = [7.9, 8].flatMap((west) =>
      [47, 47.1].map((north) => raster(west, north, 1000, ground)),
    );
    const [joined, whole] = [terrainOver(parts), terrainOver([raster(7.95, 47.05, 1000, ground)])];
    for (const place of [at(-30, 50), at(-3, 3), at(-30, 900)]) {
      assert.deepEqual(joined.rangeAbout(place), whole.rangeAbout(place));
      assert.ok(joined.elevationAt(place) > 0);
    }
  });

  it('join where their grids differ', () => {
    const terrain = terrainOver([raster(8.1, 47.05, 1000, slope), raster(8.2, 47.01, 3600, slope)]);
    for (const longitude of [8.19895, 8.1995, 8.20005]) {
      near(terrain.elevationAt({ latitude: 47, longitude }), slope(longitude, 47), 0.01);
      assertRange(terrain, { latitude: 47, longitude }, 0.1);
    }
    assert.equal(terrain.elevationAt({ latitude: 47.02, longitude: 8.1995 }), NaN);
  });

  it('give way to the next only where they do not know', () => {
    const holed = raster(7.99, 47.01, 3600, (x) => (x > 8.0001 ? NaN : 100));
    for (const perDegree of [3600, 1200]) {
      const terrain = terrainOver([holed, raster(7.99, 47.01, perDegree, () => 200)]);
      assert.deepEqual(
        [at(-50, 0), at(50, 0)].map((place) => terrain.elevationAt(place)),
        [100, 200],
      );
      assertRange(terrain, at(-2, 0), 0.1);
    }
  });

  it('cross the date line', () => {
    const ground: Ground = (x) => 9000 * (((x + 360) % 360) - 180);
    const halves = [raster(179.9, 47.05, 1000, ground), raster(-180, 47.05, 1000, ground)];
    for (const rasters of [
      halves,
      [raster(179.95, 47.05, 1000, ground)],
      [raster(-180.05, 47.05, 999.99, ground)],
    ]) {
      for (const longitude of [179.9995, 180, -180, -179.99]) {
        const place = { latitude: 47, longitude };
        near(terrainOver(rasters).elevationAt(place), ground(longitude, 47), 0.05);
        assertRange(terrainOver(rasters), place, 0.1);
      }
    }
  });
});
