import assert from 'node:assert/strict';
import { TargetLedger } from '../../src/mission/target-ledger';
import type { Scenario } from '../../src/mission/scenario';
import { TargetRegistry } from '../../src/mission/target-registry';
import { simulate } from '../../src/sim/simulate';
import { at, mission, ring, target, vehicle } from '../support/missions';

/** Three autopilots with a pad each and time to spare, whose uploads take 2 to 4.5 s. */
async function routesOf(simulation: Scenario, wind = { east: 0, north: 0 }) {
  const fleet = ['alpha', 'bravo', 'charlie'].map((name, index) =>
    vehicle(name, { upload: 'mavros', altitude: 30 + 10 * index, home: at(0, 40 * index) }),
  );
  const report = await simulate(mission(fleet, ring(24, 700), { simulation, wind }));
  assert.equal(report.reward, report.rewardOffered);
  return report.vehicles.map(({ landings }) => landings[0].routes);
}

describe('routes, with slow uploads', () => {
  it('are not sent again without news, in gusts or after failed uploads', async () => {
    assert.deepEqual(
      await routesOf({ gusts: 2, uploadFailures: 0.3 }, { east: 6, north: 0 }),
      [1, 1, 1],
    );
  });

  it('are at most two a vehicle for one piece of news', async () => {
    for (let seed = 1; seed <= 4; seed++) {
      const targets = ring(1 + 2 * seed, 300 * seed, 'late').map((one) => ({ ...one, reward: 5 }));
      const routes = await routesOf({ seed, lateTargets: [{ at: 30 + 15 * seed, targets }] });
      assert.ok(Math.max(...routes) > 1 && Math.max(...routes) <= 3, `${routes}`);
    }
  });

  it('save up a steady stream of targets, and miss none of them', async () => {
    const lateTargets = ring(20, 760, 'late').map((one, index) => ({
      at: 40 + 2 * index,
      targets: [one],
    }));
    const routes = await routesOf({ lateTargets });
    assert.ok(routes.reduce((sum, count) => sum + count) < 20, `${routes}`);
  });
});

describe('the target ledger', () => {
  it('keeps a target from its new vehicle until the old one has let it go', () => {
    const one = target('a', 100, 0);
    const registry = new TargetRegistry([one]);
    const ledger = new TargetLedger(registry);
    const states = [ledger.stateOf('a')];
    ledger.offer('alpha', [one]);
    states.push(ledger.stateOf('a'));
    ledger.hold('alpha', [one], false);
    registry.fresh.clear();
    ledger.offer('bravo', [one]);
    states.push(ledger.stateOf('a'));
    assert.deepEqual([ledger.planOf('alpha'), ledger.isFreeFor('bravo', 'a')], [[], false]);
    ledger.hold('alpha', [], false);
    assert.deepEqual([ledger.isFreeFor('bravo', 'a'), registry.fresh.size], [true, 0]);
    registry.visit('a', 'bravo');
    assert.deepEqual([...states, ledger.stateOf('a')], ['open', 'offered', 'held', 'visited']);
  });
});
