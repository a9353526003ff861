// `npm run test:missions`. It is no `.test.ts`, to keep `npm test` short.
import assert from 'node:assert/strict';
import { offset } from '../../src/geo/geodesic';
import type { PackTraits } from '../../src/mission/scenario';
import { mission, PAD, ring, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';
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
});

// A percentage from voltage can stand still for minutes. With no current to show its motors, a
// hovering vehicle then looks like one that is down on higher ground.
describe('a vehicle whose percentage stands still in a long hover', () => {
  const hovers = { 'a dwell': { dwell: 240 }, 'a wait for a window': { notBefore: 420 } };
  for (const [cause, terms] of Object.entries(hovers)) {
    it(`is not taken for landed, and keeps a way to land, in ${cause} beside its pad`, async () => {
      const targets = [target('out', 500, 0, { deadline: 75 }), target('by', 8, 0, terms)];
      const rig = new Rig(mission([vehicle('alpha')], targets));
      for (let second = 0; second < 30 && !rig.routes.at(-1)?.targets.length; second++)
        await rig.pass();
      assert.deepEqual(rig.ids('alpha'), ['out', 'by']);
      const { waypoints, revision } = rig.route('alpha');
      const hover = waypoints.findIndex(({ dwell }) => dwell > 200);
      for (const waypoint of waypoints.slice(1, hover + 1)) {
        const { east, north } = offset(PAD, waypoint);
        await rig.fly('alpha', east, north);
      }
      assert.ok(Math.hypot(rig.puppets.alpha.east, rig.puppets.alpha.north) < 50);
      for (let second = 0; second < 200; second++)
        assert.ok((await rig.pass()).status.vehicles[0].airborne, `after ${second} s`);
      const since = rig.routes.filter((route) => route.revision >= revision);
      assert.ok(since.every((route) => route.waypoints.at(-1)?.kind === 'home'));
    });
  }
});
