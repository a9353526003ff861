import fc from 'fast-check';
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { heightsAlong, srtmSquare } from '../../bench/checker/heights';
import { CALM } from '../../src/energy/airframe';
import { readTerrain } from '../../src/formats/terrain';
import type { Position } from '../../src/geo/geodesic';
import type { Mission, Target, Vehicle } from '../../src/mission/model';
import { declaredState } from '../../src/routing/declared-state';
import { gate } from '../../src/routing/gate';
import { planMission } from '../../src/routing/plan';
import { price } from '../../src/routing/price';
import { Ground, groundOf } from '../../src/routing/terrain/ground';
import type { HeightAt } from '../../src/sim/sampled-terrain';
import { near } from '../support/assertions';
import { folderWith } from '../support/files';
import { at, mission, PAD, target, vehicle } from '../support/missions';
import { syntheticTerrain, writeGeoTiff, writeHgt } from '../support/terrain';

const hill = (east: number, north: number, height: number, radius: number): HeightAt => {
  return (x, y) => 500 + height * Math.exp(-((x - east) ** 2 + (y - north) ** 2) / radius ** 2);
};

function over(heightAt: HeightAt, targets: Target[], more: Partial<Vehicle> = {}): Mission {
  return mission([vehicle('alpha', more)], targets, { terrain: syntheticTerrain(PAD, heightAt) });
}

const stateOf = (given: Mission) =>
  declaredState(given.vehicles[0], given.wind, undefined, groundOf(given));
const routeOf = (given: Mission) => gate(stateOf(given), given.targets);
const heightsOf = (given: Mission, { waypoints } = routeOf(given)) =>
  heightsAlong(waypoints, (place) => given.terrain!.elevationAt(place));

describe('a route over terrain', () => {
  it('keeps its bounds, and its climb and descent speeds, over any hills', () => {
    const metres = fc.integer({ min: -900, max: 900 });
    const ridge = fc.tuple(...[0, 1].map(() => fc.double({ min: -0.01, max: 0.01, noNaN: true })));
    const property = fc.property(
      fc.array(ridge, { minLength: 1, maxLength: 4 }),
      fc.array(fc.tuple(metres, metres), { minLength: 1, maxLength: 3 }),
      fc.integer({ min: 10, max: 40 }),
      fc.integer({ min: 70, max: 150 }),
      (ridges, places, terrainClearance, maxHeight) => {
        const heightAt: HeightAt = (x, y) =>
          ridges.reduce((sum, [a, b]) => sum + 30 * Math.sin(a * x + b * y + 1), 700);
        const targets = places.map(([east, north], n) => target(`t${n}`, east, north));
        const given = over(heightAt, targets, { altitude: 45, reserve: -1 });
        Object.assign(given.planner, { terrainClearance, maxHeight });
        const route = routeOf(given);
        fc.pre(route.targets.length > 0);
        const { lowest, highest } = heightsOf(given, route);
        assert.ok(lowest >= terrainClearance && highest <= maxHeight, `${lowest} to ${highest}`);
        const { climbSpeed, descentSpeed } = given.vehicles[0].airframe;
        for (const { from, to, startS, endS } of route.legs) {
          const rate = (to.altitude - from.altitude) / (endS - startS) || 0;
          assert.ok(rate <= climbSpeed + 1e-6 && rate >= -descentSpeed - 1e-6, `${rate} m/s`);
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('has no extra waypoint on an even slope, and one each way over a hill', () => {
    const kinds = (heightAt: HeightAt) =>
      routeOf(over(heightAt, [target('a', 1500, 0)])).waypoints.map(({ kind }) => kind);
    assert.deepEqual(
      kinds((x) => 500 + 0.1 * x),
      ['start', 'target', 'home'],
    );
    assert.deepEqual(kinds(hill(750, 0, 70, 300)), ['start', 'via', 'target', 'via', 'home']);
  });

  it('stops at its altitude above the ground, in metres above home', () => {
    const given = over((x) => 500 + 0.1 * x, [target('a', 1500, 0)]);
    near(routeOf(given).waypoints[1].altitude, 180, 0.1);
  });

  it('costs what the climb costs', () => {
    const [flat, sloping] = [0, 0.1].map((slope) =>
      routeOf(over((x) => 500 + slope * x, [target('a', 1500, 0)])),
    );
    const { climbPower, hoverPower, climbSpeed } = vehicle('alpha').airframe;
    const liftingWh = ((climbPower - hoverPower) * 150) / climbSpeed / 3600;
    near(sloping.energyWh - flat.energyWh, liftingWh, 0.01);
  });

  it('goes over the hill on the way home too', () => {
    const given = over(hill(750, 0, 200, 300), [], { position: at(1500, 0) });
    assert.ok(heightsOf(given).lowest >= 20);
  });

  it('is the same for what is left of a leg, whatever was priced before', () => {
    const [used, fresh] = [0, 1].map(
      () => new Ground(syntheticTerrain(PAD, hill(500, 0, 90, 200))),
    );
    const from = (ground: Ground, east: number) =>
      price(declaredState(vehicle('a', { position: at(east, 1) }), CALM, undefined, ground), []);
    from(used, 1000);
    assert.deepEqual(from(used, 733), from(fresh, 733));
  });
});

describe('a plan over terrain', () => {
  const idsOf = async (given: Mission) =>
    (await planMission(given)).routes[0].targets.map(({ id }) => id);

  it('prefers two in the valley to a nearer, richer one beyond a mountain', async () => {
    const targets = [
      target('beyond', 1500, 0, { reward: 3 }),
      target('a', -2000, 0),
      target('b', -2100, 0),
    ];
    const weak = { battery: 0.75 };
    assert.deepEqual(await idsOf(over(() => 500, targets, weak)), ['beyond']);
    const ids = await idsOf(over(hill(750, 0, 400, 350), targets, weak));
    assert.deepEqual(ids.sort(), ['a', 'b']);
  });

  it('does not drop a target whose detour is cheaper than the way without it', () => {
    const given = over(hill(700, 0, 600, 300), [
      target('round', 700, 650),
      target('a', 1400, 0),
      target('back', 700, 650),
      target('slow', 60, 60, { dwell: 60, reward: 0.1 }),
    ]);
    const needed = routeOf(given).energyWh;
    const battery = 0.2 + (1.05 * needed - 1) / 100;
    const short = { ...given, vehicles: [{ ...given.vehicles[0], battery }] };
    assert.deepEqual(
      routeOf(short).targets.map(({ id }) => id),
      ['round', 'a', 'back'],
    );
  });

  it('leaves out what lies in a void, beyond one, or on a cliff, with the reason', async () => {
    const heightAt: HeightAt = (x, y) => (x > 500 && x < 700 ? NaN : y > 600 ? 900 : 500);
    const targets = [
      target('void', 600, 0),
      target('beyond', 1000, 0),
      target('cliff', 0, 615),
      target('fine', -500, 0),
    ];
    const { routes, unassigned } = await planMission(over(heightAt, targets));
    assert.deepEqual(routes[0].targets, [targets[3]]);
    assert.deepEqual(
      unassigned.map(({ reason, detail }) => `${reason} ${/void|steep/.exec(detail)}`),
      ['terrain void', 'terrain void', 'terrain steep'],
    );
  });

  it('joins no two targets across a void, however small', async () => {
    const heightAt: HeightAt = (x, y) => (Math.hypot(x - 900, y - 30) < 10 ? NaN : 500);
    const targets = [target('n', 900, 400), target('s', 900, -400), target('w', 300, 200)];
    const given = over(heightAt, targets);
    const [route] = (await planMission(given)).routes;
    assert.deepEqual([route.targets[1].id, heightsOf(given, route).lowest], ['w', 30]);
  });

  it('is the same from .hgt and from GeoTIFF, and passes the independent checker', async () => {
    const home = { latitude: 47.5, longitude: 8.5 };
    const heightAt = ({ latitude, longitude }: Position) =>
      Math.round(900 + 120 * Math.sin(longitude * 310) * Math.cos(latitude * 370));
    const folder = folderWith();
    const hgt = writeHgt(join(folder, 'N47E008.hgt'), heightAt);
    const tiff = writeGeoTiff(join(folder, 'cut.tif'), {
      ...{ width: 121, height: 121, first: [8.45, 47.55], step: 1 / 1200, deflate: true },
      valueAt: (longitude, latitude) => heightAt({ latitude, longitude }),
    });
    const targets = Array.from({ length: 25 }, (_, n) => ({
      ...target(`t${n}`, 0, 0),
      ...at(1500 * Math.sin(n * n), 1500 * Math.cos(3 * n), home),
    }));
    const [first, second] = await Promise.all(
      [hgt, tiff].map((file) =>
        planMission(mission([vehicle('alpha', { home })], targets, { terrain: readTerrain(file) })),
      ),
    );
    assert.deepEqual(first, second);
    const { waypoints } = first.routes[0];
    const { lowest, highest } = heightsAlong(waypoints, srtmSquare(hgt));
    assert.ok(waypoints.some(({ kind }) => kind === 'via') && lowest >= 20 && highest <= 120);
    const level = waypoints.map((one) => ({ ...one, altitude: 30 }));
    assert.ok(heightsAlong(level, srtmSquare(hgt)).lowest < 0);
  });
});
