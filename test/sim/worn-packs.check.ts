// `npm run test:missions`. It is no `.test.ts`, to keep `npm test` short.
import assert from 'node:assert/strict';
import type { PackTraits } from '../../src/mission/scenario';
import { mission, ring, target, vehicle } from '../support/missions';
import { Scene } from '../support/scene';

const HEALTH = 0.7;

describe('a pack that holds 70% of its figure', () => {
  const gauges: Record<string, Partial<PackTraits>> = {
    'counts, and reports its current': { reportsCurrent: true },
    'counts, and reports no current': {},
    'counts, reports no current, and sags deeply': { sag: 0.25 },
    'goes by voltage, and reports no current': { percentage: 'voltage' },
  };
  for (const [gauge, traits] of Object.entries(gauges)) {
    it(`keeps its reserve with a gauge that ${gauge}`, async () => {
      const simulation = { packs: { alpha: { ...traits, health: HEALTH } } };
      const { routes, report } = await Scene.flown(
        mission([vehicle('alpha')], ring(40, 1300), { simulation }),
      );
      assert.ok(routes[0].energyWh > 100 * HEALTH, 'its first route would have emptied it');
      const [{ stranded, faults, landingCharge, reserve, targets }] = report.vehicles;
      assert.deepEqual([stranded, faults], [false, []]);
      assert.ok(landingCharge >= reserve - 0.01, `it landed with ${landingCharge}`);
      assert.ok(targets.length >= routes[0].targets.length / 3, `it visited ${targets.length}`);
    });
  }

  // Still, over its pad and with no current to show its motors, it looks much like a parked vehicle.
  const hovers = {
    'a long dwell': [target('out', 200, 0, { deadline: 60 }), target('by', 8, 0, { dwell: 240 })],
    'a wait for a window': [
      target('first', 8, 0, { deadline: 40 }),
      target('second', -8, 0, { notBefore: 260 }),
    ],
  };
  for (const [cause, targets] of Object.entries(hovers)) {
    it(`is not taken for landed, and keeps a way to land, in ${cause} beside its pad`, async () => {
      const scene = await Scene.flown(
        mission([vehicle('alpha', { altitude: 12 })], targets, {
          simulation: {
            packs: { alpha: { health: HEALTH, percentage: 'voltage' } },
            altitudeDrift: 8,
          },
        }),
      );
      const [{ landings, faults, stranded }] = scene.report.vehicles;
      const [{ time: landedAt }] = landings;
      const hover = scene.trackOf('alpha').filter(({ time }) => time > 80 && time < 250);
      assert.ok(landedAt > 250 && hover.every(({ east, north }) => Math.hypot(east, north) < 15));
      assert.equal(scene.logs.filter((line) => /has landed/.test(line)).length, 1);
      assert.deepEqual([faults, stranded, scene.report.reward], [[], false, 2]);
    });
  }
});
