import assert from 'node:assert/strict';
import fc from 'fast-check';
import { flyFirstPlan } from '../../bench/missions/trial';
import { planJson } from '../../src/formats/plan-json';
import type { Mission } from '../../src/mission/model';
import { planMission } from '../../src/routing/plan';
import { padAdvice } from '../../src/routing/separation/rules';
import { at, mission, ring, target, vehicle } from '../support/missions';

const NAMES = ['alpha', 'bravo', 'charlie'];
const unseparated = (given: Mission) => ({
  ...given,
  planner: { ...given.planner, separation: 0 },
});
const startsOf = async (given: Mission) =>
  (await planMission(given)).routes.map(({ startS }) => startS);

function onPads(apartM: number, batteries = [1, 1, 1]) {
  const fleet = NAMES.map((name, n) =>
    vehicle(name, { home: at(0, apartM * n), altitude: 30 + 10 * n, battery: batteries[n] }),
  );
  return mission(fleet, ring(24, 700));
}

describe('the fleet gate', () => {
  it('launches a shared pad in turn, the emptiest first, at no cost in reward', async () => {
    const given = onPads(0, [1, 0.7, 0.9]);
    const plan = await planMission(given);
    const [alpha, bravo, charlie] = plan.routes.map(({ startS }) => startS);
    assert.ok(bravo === 0 && charlie > 10 && alpha > 10 && alpha !== charlie);
    assert.equal(plan.reward, (await planMission(unseparated(given))).reward);
    const { routes } = JSON.parse(JSON.stringify(planJson(plan)));
    assert.ok(routes[2].start_s === charlie && routes[2].waypoints[0].arrival_s > charlie);
  });

  it('launches together from pads that are well apart, and with separation off', async () => {
    const fleet = [vehicle('alpha'), vehicle('bravo', { home: at(300, 0) })];
    const apart = mission(fleet, [target('a', -900, 0), target('b', 1200, 0)]);
    assert.deepEqual(await startsOf(apart), [0, 0]);
    assert.deepEqual(await startsOf(unseparated(onPads(0))), [0, 0, 0]);
  });

  it('advises separate pads only where they are too near', () => {
    const advice = (metres: number) => padAdvice(onPads(metres).vehicles, onPads(0).planner);
    assert.match(advice(12)!, /^alpha, bravo, charlie share a pad.*28 m or more/);
    assert.equal(advice(28), undefined);
  });

  /** Both are in the air, and their ways home cross after 1,000 m. */
  const crossing = (bravo: object) =>
    mission(
      [
        vehicle('alpha', { position: at(-1000, 0), home: at(1000, 0), homeElevation: 500 }),
        vehicle('bravo', { position: at(0, -1000), home: at(0, 1000), battery: 0.6, ...bravo }),
      ],
      [],
    );
  const waitsOf = async (given: Mission) =>
    (await planMission(given)).routes.map(({ waypoints }) => waypoints.some((w) => w.dwell > 0));

  it('compares altitudes above the sea, and has the fuller one wait', async () => {
    assert.deepEqual(await waitsOf(crossing({ altitude: 40, homeElevation: 500 })), [false, false]);
    assert.deepEqual(await waitsOf(crossing({ altitude: 30, homeElevation: 510 })), [false, false]);
    assert.deepEqual(await waitsOf(crossing({ altitude: 40, homeElevation: 490 })), [true, false]);
  });

  it('names a conflict that no battery can pay to avoid', async () => {
    const given = crossing({ homeElevation: 500 });
    for (const one of given.vehicles) one.battery = 0.3;
    const { conflicts } = await planMission(given);
    assert.deepEqual(conflicts![0].vehicles.toSorted(), ['alpha', 'bravo']);
  });

  it('gives plans that the simulator flies without a near miss', async () => {
    const metres = fc.integer({ min: -400, max: 400 });
    const pad = fc.tuple(fc.constantFrom(0, 0, 8, 25, 200), fc.constantFrom(30, 30, 33, 40));
    const property = fc.asyncProperty(
      fc.array(pad, { minLength: 3, maxLength: 3 }),
      fc.array(fc.tuple(metres, metres, fc.nat(20)), { minLength: 6, maxLength: 12 }),
      async (pads, places) => {
        const fleet = pads.map(([east, altitude], n) =>
          vehicle(NAMES[n], { home: at(east, 0), altitude }),
        );
        const targets = places.map(([x, y, dwell], n) => target(`t${n}`, x, y, { dwell }));
        const { nearMisses, reward } = await flyFirstPlan(mission(fleet, targets));
        assert.deepEqual([nearMisses, reward], [[], targets.length]);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });
});
