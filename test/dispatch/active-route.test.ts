import assert from 'node:assert/strict';
import { ActiveRoute } from '../../src/dispatch/tracking/active-route';
import { Remainder } from '../../src/dispatch/tracking/remainder';
import { CALM, drained } from '../../src/energy/airframe';
import { offset } from '../../src/geo/geodesic';
import type { Target } from '../../src/mission/model';
import { declaredState } from '../../src/routing/declared-state';
import { placesWithin } from '../../src/routing/joining/reach';
import { type PlanningState } from '../../src/routing/planning-state';
import { price } from '../../src/routing/price';
import { near } from '../support/assertions';
import { at, PAD, target, vehicle } from '../support/missions';

/** A route from `east` of the pad. `fly` shows it one fix a second, and gives the cursor after each. */
function routeFrom(east: number, targets: Target[], more: Partial<PlanningState> = {}) {
  const state = declaredState(vehicle('alpha', { position: at(east, 0) }), CALM);
  const active = new ActiveRoute(price({ ...state, ...more }, targets), targets, 0);
  let second = 0;
  const fly = (easts: number[], isDue = true) =>
    easts.map((to) => {
      active.stand(at(to, 0), second++);
      active.follow(() => isDue);
      return active.next;
    });
  return { state, active, fly };
}

describe('the active route', () => {
  it('has a wait that is not ended by one bad fix, but by a vehicle that really leaves', () => {
    const { fly } = routeFrom(200, [], { wait: { place: at(100, 0), seconds: 40, before: 0 } });
    assert.deepEqual(fly([100, 100, 70, 100, 100, 70, 65, 60]), [1, 1, 1, 1, 1, 1, 2, 2]);
  });

  it('is not done with a target when the vehicle leaves for a wait or a corner from beside it', () => {
    const corner = { ...at(-200, 0), altitude: 30 };
    for (const north of [0, 8]) {
      for (const first of [
        { wait: { place: corner, seconds: 20, before: 0 } },
        { lead: [corner] },
      ]) {
        const { fly } = routeFrom(0, [target('a', 0, north), target('b', 500, 0)], first);
        assert.deepEqual(new Set(fly([0, -10, -20, -40, -60, -80, -100])), new Set([1]));
      }
    }
  });

  it('stays at a target that is due until the vehicle has left, and passes one that is done', () => {
    assert.deepEqual(
      routeFrom(0, [target('a', 100, 0)]).fly([95, 100, 105, 120, 130]),
      [1, 1, 1, 1, 2],
    );
    assert.deepEqual(routeFrom(0, [target('a', 100, 0)]).fly([95, 100, 109], false), [1, 1, 2]);
  });

  it("follows the autopilot's word past a corner that it has cut widely", () => {
    const { active, fly } = routeFrom(0, [], { lead: [{ ...at(300, 0), altitude: 30 }] });
    assert.deepEqual(fly([240]), [1]);
    active.reported = 2;
    assert.deepEqual(fly([245]), [2]);
  });

  it('prices what is left of its own waypoints, at the drain of the moment', () => {
    const detour = { lead: [{ ...at(0, 300), altitude: 30 }] };
    const { state, active } = routeFrom(400, [], detour);
    const left = (drain: number) => {
      const airframe = drained(state.vehicle.airframe, drain);
      return new Remainder(active, { ...state, vehicle: { ...state.vehicle, airframe } });
    };
    near(left(1).energyWh, active.route.energyWh, 1e-6);
    active.stand(at(200, 150), 25);
    // 250 m to the corner and 300 m home, a stop and the descent. The straight way would be 250 m.
    near(left(1).energyWh, 5.5 + 0.44 + 2.1, 0.01);
    near(left(1.5).energyWh, 1.5 * left(1).energyWh, 1e-6);
    near(left(1).arrivalAt(2), 55, 0.01);
  });

  it('tells where the vehicle might be within so many seconds, less the hovers on its way', () => {
    const furthest = (dwell: number) => {
      const { state, active } = routeFrom(0, [target('a', 100, 0, { dwell }), target('b', 900, 0)]);
      return offset(PAD, placesWithin(state, new Remainder(active, state).legs(), 30).at(-1)!).east;
    };
    near(furthest(0), 300, 0.1);
    near(furthest(60), 100, 0.1);
  });
});
