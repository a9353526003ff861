import fc from 'fast-check';
import { Geodesic } from 'geographiclib-geodesic';
import assert from 'node:assert/strict';
import { windFrom } from '../../src/energy/airframe';
import { LocalFrame } from '../../src/geo/local-frame';
import type { Route, Vehicle } from '../../src/mission/model';
import { routeCost } from '../../src/planner/problem';
import { SOLVER_NAMES } from '../../src/planner/solve';
import { declaredState } from '../../src/routing/declared-state';
import { gate } from '../../src/routing/gate';
import { planMission } from '../../src/routing/plan';
import { budgetOf } from '../../src/routing/solving/budget';
import { toProblem } from '../../src/routing/solving/to-problem';
import { near } from '../support/assertions';
import { at, mission, PAD, ring, target, vehicle } from '../support/missions';

/** The documented formula, written out again for the fixture's airframe. */
function energyWh({ waypoints, ...route }: Route, flyer: Vehicle, wind: { east; north }) {
  let joules = 378 * 20 + (flyer.position ? 0 : 450 * 12);
  waypoints.slice(1).forEach((to, i) => {
    const [from, speed] = [waypoints[i], to.speed ?? route.speed];
    const leg = Geodesic.WGS84.Inverse(from.latitude, from.longitude, to.latitude, to.longitude);
    const [east, north] = [Math.sin, Math.cos].map((f) => speed * f((leg.azi1! * Math.PI) / 180));
    const airspeed = Math.hypot(east - wind.east, north - wind.north);
    joules += (360 * (0.8 + 0.2 * (airspeed / 10) ** 2) * leg.s12!) / speed;
    joules += 396 * (speed / 2.5 + to.dwell);
  });
  return joules / 3600;
}

function missions(mostVehicles: number) {
  const home = fc.constantFrom(
    PAD,
    { latitude: -16.8, longitude: 179.9999 },
    { latitude: 78.2, longitude: -180 },
    { latitude: 89.995, longitude: 30 },
  );
  return fc.tuple(home, fc.constantFrom(0.1, 300)).chain(([origin, step]) => {
    const steps = fc.integer({ min: -8, max: 8 });
    const place = fc.tuple(steps, steps).map(([x, y]) => at(x * step, y * step, origin));
    const flyer = fc.record({
      battery: fc.integer({ min: 10, max: 100 }).map((points) => points / 100),
      position: fc.option(place, { nil: undefined, freq: 2 }),
    });
    return fc
      .record({
        flyers: fc.array(flyer, { minLength: 1, maxLength: mostVehicles }),
        places: fc.array(fc.tuple(place, fc.nat(5), fc.nat(30)), { maxLength: 12 }),
        wind: fc.tuple(fc.nat(360), fc.nat(12)),
      })
      .map(({ flyers, places, wind }) =>
        mission(
          flyers.map((rest, i) => vehicle(`v${i}`, { ...rest, home: origin })),
          places.map(([spot, reward, dwell], i) => ({ id: `t${i}`, ...spot, reward, dwell })),
          { wind: windFrom(...wind) },
        ),
      );
  });
}

const spot = ({ latitude, longitude }) => [latitude, longitude];

describe('planning a mission', () => {
  for (const solver of SOLVER_NAMES) {
    it(`with ${solver}, gives routes that fit and end at home, anywhere on Earth`, () =>
      fc.assert(
        fc.asyncProperty(missions(solver === 'exact' ? 1 : 3), async (given) => {
          const { routes, unassigned } = await planMission(given, { solver });
          const ids = [...routes.flatMap(({ targets }) => targets), ...unassigned].map((t) => t.id);
          assert.deepEqual(ids.sort(), given.targets.map(({ id }) => id).sort());
          routes.forEach((route, index) => {
            const flyer = given.vehicles[index];
            if (route.status === 'idle') return assert.ok(!flyer.position);
            assert.deepEqual(spot(route.waypoints[0]), spot(flyer.position ?? flyer.home!));
            assert.deepEqual(spot(route.waypoints.at(-1)!), spot(flyer.home!));
            const needed = energyWh(route, flyer, given.wind);
            near(route.energyWh, needed);
            assert.equal(route.status === 'planned', needed * 1.05 <= 100 * (flyer.battery - 0.2));
            if (route.status !== 'planned') assert.deepEqual(route.targets, []);
          });
        }),
        { seed: 11, numRuns: 120 },
      ));
  }

  it('turns a battery into a budget that agrees with the gate, in wind and in flight', () => {
    const flyer = vehicle('alpha', { position: at(700, -300) });
    const targets = [target('a', 900, 400, { dwell: 20 }), target('b', -200, 600)];
    const excessWh = (windSpeed: number) => {
      const state = declaredState(flyer, windFrom(200, windSpeed));
      const problem = toProblem(new LocalFrame(PAD), [state], targets);
      const { neededWh, budget } = budgetOf(state);
      near(neededWh(budget), 80);
      const cost = routeCost(problem, problem.agents[0], [0, 1]);
      return neededWh(cost) - gate(state, targets).energyWh * 1.05;
    };
    near(excessWh(8), 0, 0.005);
    // The solver has one speed for all headings, so it errs on the safe side once some are slow.
    assert.ok(excessWh(9) > 0);
  });

  it('gives a weaker battery a shorter route', async () => {
    const fleet = [vehicle('full'), vehicle('half', { battery: 0.5 })];
    const [full, half] = (await planMission(mission(fleet, ring(300, 1000)))).routes;
    // After 24 Wh to get there and back, each further target on the ring takes 0.65 Wh.
    assert.deepEqual([full.targets.length, half.targets.length], [80, 7]);
  });

  it('says why each target is left out', async () => {
    const targets = [
      target('taken', 3000, 0, { reward: 2 }),
      target('poorer', -3000, 0),
      target('far', 5000, 0),
    ];
    const given = mission([vehicle('alpha')], targets);
    assert.deepEqual((await planMission(given)).unassigned, [
      { id: 'poorer', reason: 'not_worth_it', detail: 'the energy collects more elsewhere' },
      { id: 'far', reason: 'out_of_range', detail: 'needs 109.7 Wh, alpha has 80.0' },
    ]);
    const { unassigned } = await planMission({ ...given, wind: windFrom(0, 30) });
    assert.deepEqual(
      unassigned.map(({ reason }) => reason),
      Array(3).fill('no_vehicle'),
    );
  });
});
