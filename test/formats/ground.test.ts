// Elevation files that do not hold the surface which a vehicle has to clear.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { readMission } from '../../src/formats/mission-file';
import { readTerrain, sourceOf } from '../../src/formats/terrain';
import { offset } from '../../src/geo/geodesic';
import { planMission } from '../../src/routing/plan';
import { near } from '../support/assertions';
import { fileWith } from '../support/files';
import { at, PAD, target } from '../support/missions';
import { Rig } from '../support/rig';
import { type GeoTiffOptions, writeGeoTiff } from '../support/terrain';
import { assertRefused, missionWith } from './reading';
import { FLEET } from './samples';

type Height = (east: number, north: number) => number;

/** 150 posts each way, about the pad. */
function tiff(heightAt: Height, more: Partial<GeoTiffOptions> = {}) {
  const valueAt = (longitude: number, latitude: number) => {
    const { east, north } = offset(PAD, { latitude, longitude });
    return heightAt(east, north);
  };
  return writeGeoTiff(fileWith('t.tif', ''), {
    width: 150,
    height: 150,
    step: 0.0003,
    first: [7.9775, 47.0225],
    valueAt,
    ...more,
  });
}

const over = (file: string, keys = '') =>
  missionWith(`${keys}\nterrain: t.tif`, { 't.tif': readFileSync(file) });
const withElevation = (metres: number) =>
  `  - { name: bravo, altitude: 50, home: { latitude: 47, longitude: 8 }, home_elevation: ${metres} }`;

/** Its altitude above home at a target 900 m east, or why that is left out. */
async function outcome(file: string, keys = '') {
  const { mission } = over(file, keys);
  const plan = await planMission(
    { ...mission, targets: [target('t', 900, 0)] },
    { iterations: 10 },
  );
  const stop = plan.routes
    .flatMap(({ waypoints }) => waypoints)
    .find(({ kind }) => kind === 'target');
  return stop ? Math.round(stop.altitude) : plan.unassigned[0].reason;
}

describe('ground below the sea', () => {
  const shore =
    (slope: number): Height =>
    (east) =>
      Math.min(5, slope * (300 - east));

  it('is water, however deep, unless the mission says that it is dry', async () => {
    for (const slope of [0.1, 1.5]) assert.equal(await outcome(tiff(shore(slope))), 25);
    assert.equal(await outcome(tiff(shore(0.1)), 'dry_below_sea: true'), -35);
  });

  it('is said to be so once it is met, unless the mission has said which it is', () => {
    for (const [keys, count] of [
      ['', 1],
      ['dry_below_sea: false', 0],
    ] as const) {
      const warnings: string[] = [];
      const file = fileWith('m.yaml', `${FLEET}${keys}\nterrain: ${tiff(shore(0.1))}`);
      const { terrain } = readMission(file, { warn: (one) => warnings.push(one) });
      for (const north of [-2000, 0, 2000]) assert.equal(terrain!.elevationAt(at(1500, north)), 0);
      assert.equal(warnings.filter((one) => /sea bed.*dry_below_sea/.test(one)).length, count);
      const source = sourceOf(terrain!)!;
      assert.equal(readTerrain(source.files, source).elevationAt(at(1500, 0)), 0);
    }
  });

  it('keeps its hills beside a home that is below the sea too', async () => {
    const rift = tiff((east) => -400 + Math.max(0, east - 100) / 10);
    assert.equal(await outcome(rift), 110);
    assert.match(over(rift).warnings, /alpha's home is 400 m below the sea.*dry_below_sea: true/);
    assert.equal(await outcome(tiff(() => -4)), 30);
  });

  it('is water at sea level under a home on a boat, and an error if that is in doubt', () => {
    const file = tiff((east) => -60 + east / 10);
    const ashore = `  - { name: bravo, altitude: 50, home: ${JSON.stringify(at(900, 0))} }`;
    assertRefused(() => over(file, ashore), /60 m below the sea; if that is dry land/);
    const text = `${FLEET.replace('8 } }', '8 }, home_elevation: 1 }')}terrain: ${file}`;
    assert.equal(readMission(fileWith('m.yaml', text)).terrain!.elevationAt(PAD), 0);
  });

  it('gives no work to a vehicle that is found there, if no home had settled it', async () => {
    const text = `vehicles: [{ name: alpha, capacity_wh: 100, cruise_power: 400, cruise_speed: 8 }]\nterrain: ${tiff((east) => -400 + east / 10)}`;
    const mission = readMission(fileWith('m.yaml', text), { homesOptional: true });
    const rig = await new Rig({ ...mission, targets: [target('t', 900, 0)] }).pass(80);
    assert.match(
      rig.status.alarms.map(({ message }) => message).join(),
      /below the sea: set dry_below_sea/,
    );
    assert.ok(rig.routes.every(({ targets }) => targets.length === 0));
  });
});

describe('a block of zeros', () => {
  const clipped: Height = (east) => (east > 500 ? 0 : 60 + east / 100);

  it('behind a cliff is unknown ground, unless the mission says that it is the sea', async () => {
    assert.equal(await outcome(tiff(clipped)), 'terrain');
    assert.equal(await outcome(tiff(clipped), 'zero_is_sea: true'), -30);
    assert.equal(await outcome(tiff((east) => (east > 500 ? -8888 : 60))), 'terrain');
  });

  it('is unknown ground still after resampling has blended its edge', async () => {
    assert.equal(await outcome(tiff((east) => (east > 523 ? 0 : east > 500 ? 33 : 66))), 'terrain');
  });

  it('is filled by a later file, however far from its edge', () => {
    const wide = { width: 600, step: 0.0003 };
    const terrain = readTerrain([tiff(clipped, wide), tiff(() => 80, wide)]);
    for (const east of [600, 3000, 11_000]) assert.equal(terrain.elevationAt(at(east, 0)), 80);
  });

  it('is the sea where the land slopes down to it, even steeply or with a bluff or a rock', async () => {
    assert.equal(await outcome(tiff((east) => Math.max(0, 10 - east / 50))), 20);
    const fjord = readTerrain(tiff((east) => Math.max(0, 500 - east)));
    assert.equal(fjord.elevationAt(at(900, 0)), 0);
    const mixed: Height = (east, north) =>
      Math.hypot(east - 1200, north) < 40 ? 30 : east > 500 ? 0 : Math.abs(north) < 150 ? 40 : 2;
    assert.deepEqual(
      [800, 1600].map((east) => readTerrain(tiff(mixed)).elevationAt(at(east, 0))),
      [0, 0],
    );
  });

  it('is told from the sea in one file', () => {
    const terrain = readTerrain(
      tiff((east, north) => (east < -1200 || north > 1500 ? 0 : (east + 1200) / 20)),
    );
    assert.deepEqual(
      [terrain.elevationAt(at(-1500, -900)), terrain.elevationAt(at(900, 2000))],
      [0, NaN],
    );
  });
});

describe('a doubtful unit', () => {
  const feet = () => tiff(() => 2000, { metadata: { UNITTYPE: 'ft' } });

  it('gets a warning that says where it puts home, unless a home_elevation confirms it', () => {
    assert.match(over(feet()).warnings, /taken as feet, which puts alpha's home at 610 m/);
    assert.equal(over(feet(), withElevation(612)).warnings, '');
    assert.match(over(tiff(() => 6500)).warnings, /home at 6500 m. If its heights are feet/);
  });

  it('is an error if a home_elevation shows it to be wrong', () => {
    assertRefused(
      () => over(feet(), withElevation(2000)),
      /1390 m too low: one of the two seems to be in feet/,
    );
    assertRefused(
      () =>
        over(
          tiff(() => 0),
          withElevation(500),
        ),
      /500 m too low/,
    );
  });

  it('shows where two files disagree', () => {
    const files = {
      'a.tif': readFileSync(tiff(() => 500)),
      'b.tif': readFileSync(tiff(() => 1640)),
    };
    assert.match(
      missionWith('terrain: [a.tif, b.tif]', files).warnings,
      /1640 m, and .*a.tif at 500 m: one seems to be in feet/,
    );
  });

  it("is an alarm if a parked vehicle's own altitude is far from it", async () => {
    // The rig's vehicles stand at 400 m.
    for (const [ground, alarms] of [
      [122, ['wrong_terrain']],
      [350, []],
    ] as const) {
      const { mission } = over(tiff(() => ground));
      near(mission.terrain!.elevationAt(PAD), ground, 0.01);
      assert.deepEqual((await new Rig(mission).pass(20)).alarms, alarms);
    }
  });
});
