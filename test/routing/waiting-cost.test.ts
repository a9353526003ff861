import assert from 'node:assert/strict';
import { CALM } from '../../src/energy/airframe';
import type { Route, Target } from '../../src/mission/model';
import { declaredState } from '../../src/routing/declared-state';
import { gate } from '../../src/routing/gate';
import { price } from '../../src/routing/price';
import { withWaitPaid } from '../../src/routing/separation/waiting-cost';
import { at, target, vehicle } from '../support/missions';

const state = { ...declaredState(vehicle('alpha'), CALM), airborne: true, height: 30, nowS: 0 };

/** The ids that are left when it must wait on its way to two targets and then to `last`, 120 s away. */
function afterWaiting(seconds: number, last: Partial<Target>) {
  const targets = [
    target('fair', 200, 0, { reward: 3, dwell: 30 }),
    target('poor', 400, 0, { reward: 2, dwell: 30 }),
    target('last', 500, 0, { deadline: 135, ...last }),
  ];
  const first = gate(state, targets);
  assert.equal(first.targets.length, 3);
  const wait = { place: at(50, 0), before: 0, seconds };
  const { route } = withWaitPaid(state, first, {
    clear: (one: Route) => ({ route: price({ ...state, wait }, one.targets), wait }),
    shorten: (spareS, kept) => gate({ ...state, spareS }, kept),
  });
  return route.targets.map(({ id }) => id);
}

describe('a wait for another vehicle that makes a target late', () => {
  it('costs the poorest targets on the way there, if that one is richer or required', () => {
    assert.deepEqual(afterWaiting(25, { reward: 100 }), ['fair', 'last']);
    assert.deepEqual(afterWaiting(55, { required: true }), ['last']);
  });

  it('costs that target, if it is worth less or cannot be had at all', () => {
    assert.deepEqual(afterWaiting(55, { reward: 4 }), ['fair', 'poor']);
    assert.deepEqual(afterWaiting(200, { required: true }), ['fair', 'poor']);
  });
});
