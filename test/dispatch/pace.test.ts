import assert from 'node:assert/strict';
import { windFrom } from '../../src/energy/airframe';
import { offset } from '../../src/geo/geodesic';
import { near } from '../support/assertions';
import { mission, target, vehicle } from '../support/missions';
import { Scene } from '../support/scene';

/** A small pack keeps the flights short. */
const small = (more = {}) => {
  const usual = vehicle('alpha', more);
  return { ...usual, airframe: { ...usual.airframe, capacityWh: 40 } };
};

/** Over the ground, between two times. */
function speedOf(scene: Scene, from: number, to: number) {
  const [a, b] = [from, to].map((time) => scene.placeOf('alpha', time));
  return Math.hypot(b.east - a.east, b.north - a.north) / (to - from);
}

function assertShedAndKeptReserve({ routes, report }: Scene) {
  const [{ targets, landingCharge, reserve, stranded }] = report.vehicles;
  assert.ok(targets.length > 0 && targets.length < routes[0].targets.length, `${targets}`);
  assert.ok(!stranded && landingCharge >= reserve, `it landed with ${landingCharge}`);
}

describe('a vehicle that does not make the speed that it is told', () => {
  it('keeps its reserve when its autopilot has a lower limit', async () => {
    // It could get to the far one with enough left for the way home at 10 m/s, but not at 6.
    const targets = [target('near', 500, 30), target('far', 920, 0)];
    const simulation = { limits: { alpha: { speed: 6 } } };
    const scene = await Scene.flown(mission([small()], targets, { simulation }));
    assert.deepEqual([scene.routes[0].speed, scene.routes[0].targets.length], [10, 2]);
    near(speedOf(scene, 25, 45), 6, 0.3);
    assertShedAndKeptReserve(scene);
  });

  it('keeps its reserve in a wind that nobody reports', async () => {
    // The first leg shows the wind. The way home from the far target would be against it too.
    const targets = [target('near', 300, 0, { deadline: 100 }), target('far', -750, 0)];
    const windChanges = [{ at: 0, over: 1, wind: windFrom(90, 12) }];
    const simulation = { windChanges, reportWind: false };
    const scene = await Scene.flown(mission([small()], targets, { simulation }));
    assert.deepEqual([scene.routes[0].speed, scene.routes[0].targets.length], [10, 2]);
    assert.ok(scene.heard.every(({ type }) => type !== 'wind'));
    near(speedOf(scene, 25, 45), 6, 0.5);
    assertShedAndKeptReserve(scene);
    assert.ok(scene.status.wind.east < -3, `it infers ${JSON.stringify(scene.status.wind)}`);
  });
});

describe('a route in a strong wind', () => {
  for (const upload of [undefined, 'mavros'] as const) {
    it(`is slow only on its upwind leg, for ${upload ? 'an autopilot' : 'a follower'}`, async () => {
      // Of its top airspeed of 18 m/s, 6 are left against this wind, and 13 across it.
      const wind = windFrom(90, 12);
      const targets = [target('a', 300, 0), target('b', 300, 300), target('c', 0, 300)];
      const scene = await Scene.flown(mission([vehicle('alpha', { upload })], targets, { wind }));
      const { waypoints } = scene.routes[0];
      const ends = scene.report.visits.map(({ time }) => time);
      assert.equal(ends.length, 3);
      const legs = waypoints.slice(1).map((to, leg) => ({
        isUpwind: offset(waypoints[leg], to).east > 200,
        flown:
          leg < 3
            ? speedOf(scene, ends[leg] - 20, ends[leg] - 10)
            : speedOf(scene, ends[2] + 12, ends[2] + 22),
      }));
      assert.equal(legs.filter(({ isUpwind }) => isUpwind).length, 1);
      for (const { isUpwind, flown } of legs) near(flown, isUpwind ? 6 : 10, 0.6);
    });
  }
});
