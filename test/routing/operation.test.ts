import fc from 'fast-check';
import assert from 'node:assert/strict';
import { metresBetween } from '../../src/geo/geodesic';
import { type Mission, type Plan, sortiesOf, targetArrivals } from '../../src/mission/model';
import { declaredState } from '../../src/routing/declared-state';
import { gate } from '../../src/routing/gate';
import { planMission } from '../../src/routing/plan';
import { at, bravoApart, mission, ring, target, vehicle } from '../support/missions';

const idsOf = (plan: Plan) => sortiesOf(plan).map(({ route }) => route.targets.map(({ id }) => id));
const reasons = (plan: Plan) => plan.unassigned.map(({ id, reason }) => `${id} ${reason}`);
const CALM = { east: 0, north: 0 };

const missions = fc
  .noBias(
    fc.record({
      targets: fc.array(
        fc.record({
          east: fc.integer({ min: -2000, max: 2000 }),
          north: fc.integer({ min: -2000, max: 2000 }),
          reward: fc.integer({ min: 1, max: 9 }),
          dwell: fc.constantFrom(0, 0, 20),
          notBefore: fc.oneof(fc.constant(0), fc.nat(1500)),
          openFor: fc.oneof(fc.constant(Infinity), fc.nat(900), fc.nat(20)),
          required: fc.constantFrom(false, false, false, true),
          needs: fc.subarray(['thermal', 'zoom'], { maxLength: 1 }),
        }),
        { minLength: 3, maxLength: 25, size: 'max' },
      ),
      vehicles: fc.array(
        fc.record({
          packs: fc.integer({ min: 1, max: 3 }),
          swapTime: fc.nat(200),
          battery: fc.constantFrom(1, 1, 0.6, 0.22),
          capabilities: fc.subarray(['thermal', 'zoom']),
          position: fc.constantFrom(undefined, undefined, at(90, 50)),
        }),
        { minLength: 1, maxLength: 3 },
      ),
      padsApart: fc.constantFrom(0, 60),
      endBy: fc.option(fc.integer({ min: 200, max: 2500 }), { nil: undefined }),
      windEast: fc.nat(6),
    }),
  )
  .map(({ targets, vehicles, padsApart, endBy, windEast }): Mission =>
    mission(
      vehicles.map((one, index) =>
        vehicle(`v${index}`, { ...one, home: at(0, padsApart * index), altitude: 30 + 10 * index }),
      ),
      targets.map(({ east, north, openFor, ...rest }, index) =>
        target(`t${index}`, east, north, { ...rest, deadline: rest.notBefore + openFor }),
      ),
      { endBy, wind: { east: windEast, north: 0 } },
    ),
  );

describe('a whole operation', () => {
  it('keeps windows, needs, packs, swaps and its end together, and accounts for every target', async () => {
    const seen = { later: 0, holds: 0, delayed: 0 };
    const property = fc.asyncProperty(missions, async (given) => {
      const plan = await planMission(given, { iterations: 1500 });
      let downS = 0;
      for (const { route, number, index } of sortiesOf(plan)) {
        const { packs, swapTime, capabilities, battery } = given.vehicles[index];
        assert.ok(number <= packs! && (number === 1 || route.startS >= downS + swapTime! - 1e-6));
        downS = route.startS + route.durationS;
        if (route.targets.length === 0) continue;
        assert.ok(1.05 * route.energyWh <= 100 * ((number > 1 ? 1 : battery) - 0.2) + 1e-9);
        assert.ok(downS <= (given.endBy ?? Infinity) + 1e-3);
        targetArrivals(route).forEach((seconds, order) => {
          const { notBefore, deadline, needs } = route.targets[order];
          assert.ok(seconds >= notBefore! - 1e-3 && seconds <= deadline! + 1e-3);
          assert.ok(needs!.every((word) => capabilities!.includes(word)));
        });
        seen.later += +(number > 1);
        seen.holds += +route.waypoints.some(({ awaits }) => awaits);
        seen.delayed += +(number === 1 && route.startS > 0);
      }
      const all = [...idsOf(plan).flat(), ...plan.unassigned.map(({ id }) => id)];
      assert.deepEqual(all.sort(), given.targets.map(({ id }) => id).sort());
    });
    await fc.assert(property, {
      seed: 14,
      numRuns: Number(process.env.FUZZ_RUNS ?? 100),
      endOnFailure: true,
    });
    assert.ok(
      Object.values(seen).every((count) => count > 5),
      JSON.stringify(seen),
    );
  });

  it('takes the near targets on the way to the far ones, which one flight at a time would not', async () => {
    const targets = [
      target('east', 3300, 0),
      target('west', -3300, 0),
      target('near east', 1500, 0, { reward: 2 }),
      target('near west', -1500, 0, { reward: 2 }),
    ];
    assert.deepEqual(idsOf(await planMission(mission([vehicle('alpha')], targets)))[0].sort(), [
      'near east',
      'near west',
    ]);
    const plan = await planMission(mission([vehicle('alpha', { packs: 2 })], targets));
    assert.equal(plan.reward, 6);
    assert.equal(plan.laterRoutes![0].startS, plan.routes[0].durationS + 120);
  });

  it('waits on the ground for a window, and in the air only for what a deadline forces', async () => {
    const later = target('later', 500, 0, { notBefore: 300 });
    const [alone] = (await planMission(mission([vehicle('alpha')], [later]))).routes;
    assert.ok(alone.startS > 240 && alone.waypoints.length === 3);
    const soon = target('soon', 400, 0, { deadline: 100 });
    const [both] = (await planMission(mission([vehicle('alpha')], [later, soon]))).routes;
    const hold = both.waypoints.find(({ awaits }) => awaits === 'later')!;
    assert.ok(both.startS > 30 && hold.dwell > 190 && hold.kind === 'via');
    assert.equal(Math.round(metresBetween(hold, later)), 30);
    assert.ok(both.energyWh > alone.energyWh + hold.dwell / 10);
  });

  it('gives up any reward for a required target, and says why one cannot be had', async () => {
    const required = { required: true, reward: 0.01 };
    const targets = [
      target('rich', -3000, 0, { reward: 1e6 }),
      target('must', 3000, 0, required),
      target('far', 9000, 0, required),
      target('soon', 0, 2000, { ...required, deadline: 60 }),
      target('warm', 0, 100, { ...required, needs: ['thermal'] }),
      target('tomorrow', 0, 100, { notBefore: 5000 }),
    ];
    const plan = await planMission(mission([vehicle('alpha')], targets, { endBy: 4000 }));
    assert.deepEqual(idsOf(plan), [['must']]);
    assert.deepEqual(reasons(plan), [
      'rich not_worth_it',
      'far out_of_range',
      'soon too_late',
      'warm not_capable',
      'tomorrow too_late',
    ]);
    assert.deepEqual(
      plan.unassigned.map((one) => !!one.required),
      [false, true, true, true, false],
    );
    assert.match(plan.unassigned[3].detail, /needs thermal, which no vehicle has/);
  });

  it('flies to a rich target first when that is no longer', async () => {
    for (const rich of [0, 7]) {
      const targets = ring(8, 200).map((one, index) => ({
        ...one,
        ...at(600, 0, one),
        reward: index === rich ? 1000 : 1,
      }));
      const [route] = (await planMission(mission([vehicle('alpha')], targets))).routes;
      const arrivals = (one: typeof route) =>
        targetArrivals(one)[one.targets.indexOf(targets[rich])];
      assert.ok(
        arrivals(route) <
          arrivals(gate(declaredState(vehicle('alpha'), CALM), route.targets.toReversed())),
      );
    }
  });

  it('launches first from a shared pad the vehicle with least time to lose', async () => {
    const fleet = [
      vehicle('alpha', { battery: 0.8, capabilities: ['zoom'] }),
      vehicle('bravo', { altitude: 40, capabilities: ['thermal'] }),
    ];
    const targets = [
      target('calm', -900, 0, { needs: ['zoom'] }),
      target('urgent', 900, 0, { needs: ['thermal'], deadline: 115 }),
    ];
    const { routes, reward } = await planMission(mission(fleet, targets));
    assert.ok(reward === 2 && routes[1].startS === 0 && routes[0].startS > 0);
  });

  it('counts times of day from its start', async () => {
    const startTime = Date.UTC(2030, 4, 1) / 1000;
    const targets = [
      target('gone', 100, 0, { deadline: startTime - 5 }),
      target('later', 100, 0, { notBefore: startTime + 600 }),
    ];
    const plan = await planMission(
      mission([vehicle('alpha'), bravoApart()], targets, { startTime }),
    );
    assert.deepEqual(reasons(plan), ['gone too_late']);
    assert.deepEqual(plan.routes.flatMap(targetArrivals).map(Math.round), [625]);
  });

  it('is refused by name by the solvers that cannot keep it', async () => {
    const terms = { notBefore: 1, deadline: 900, required: true, needs: ['zoom'] };
    const given = mission([vehicle('alpha', { packs: 2 })], [target('a', 9, 0, terms)], {
      endBy: 2000,
    });
    for (const solver of ['tree', 'exact'] as const)
      await assert.rejects(
        planMission(given, { solver }),
        /solver cannot keep not_before, deadline, required, needs, packs, end_by; use search/,
      );
  });
});

describe('the gate, whatever a solver says', () => {
  const state = declaredState(vehicle('alpha'), CALM);
  const kept = (targets, more = {}) =>
    gate({ ...state, ...more }, targets).targets.map(({ id }) => id);
  const [detour, timed] = [target('detour', 0, 900), target('timed', 900, 0, { deadline: 130 })];

  it('drops what is late, or what makes a richer target late', () => {
    assert.deepEqual(kept([{ ...detour, reward: 5 }, timed]), ['detour']);
    assert.deepEqual(kept([detour, { ...timed, reward: 5 }]), ['timed']);
    assert.deepEqual(
      kept([
        { ...detour, reward: 1e9 },
        { ...timed, required: true },
      ]),
      ['timed'],
    );
    assert.deepEqual(kept([detour, { ...timed, required: true }], { nowS: 100 }), ['detour']);
  });

  it('drops what the vehicle is not equipped for, and what ends too late', () => {
    assert.deepEqual(kept([detour, { ...timed, deadline: 1e4, needs: ['zoom'] }]), ['detour']);
    assert.deepEqual(kept([{ ...detour, reward: 5 }, target('other', 900, 0)], { endBy: 300 }), [
      'detour',
    ]);
  });

  it('drops the target whose wait in the air costs too much, and a required one last', () => {
    const flying = { airborne: true, height: 30 };
    assert.deepEqual(kept([detour, target('later', 900, 0, { notBefore: 900 })], flying), [
      'detour',
    ]);
    assert.deepEqual(
      kept([
        target('rich', -3000, 0, { reward: 1e9 }),
        target('must', 3000, 0, { required: true }),
      ]),
      ['must'],
    );
  });
});
