import assert from 'node:assert/strict';
import type { Target } from '../../src/mission/model';
import { simulate } from '../../src/sim/simulate';
import { mission, ring, target, vehicle } from '../support/missions';

describe('a simulated mission', () => {
  /** The first route, and the empty one after landing, count too. */
  async function mostRevisions(targets: Target[]) {
    const { vehicles } = await simulate(mission([vehicle('alpha'), vehicle('bravo')], targets));
    return Math.max(...vehicles.map(({ revisions }) => revisions));
  }

  it('needs only a few routes a flight when there is no news', async () => {
    assert.ok((await mostRevisions(ring(120, 1400))) <= 5);
  });

  it('tops up ever more rarely when stops close together keep leaving charge over', async () => {
    assert.ok((await mostRevisions(ring(300, 900))) <= 8);
  });

  it('flies again after a battery swap, and only then', async () => {
    const flown = async (simulation = {}) =>
      (await simulate(mission([vehicle('alpha')], ring(40, 1500), { simulation }))).vehicles[0];
    const once = await flown();
    const twice = await flown({
      batterySwaps: [{ vehicle: 'alpha', at: 0, takes: 60, battery: 1 }],
    });
    assert.deepEqual([once.landings.length, twice.landings.length], [1, 2]);
    assert.ok(twice.reward > 1.8 * once.reward && twice.landingCharge >= 0.2);
  });

  it('collects targets that appear in flight', async () => {
    const lateTargets = [{ at: 60, targets: [target('late', 100, 700, { reward: 7, dwell: 5 })] }];
    const fleet = [vehicle('alpha'), vehicle('bravo')];
    const report = await simulate(mission(fleet, ring(8, 500), { simulation: { lateTargets } }));
    assert.equal(report.reward, 15);
    for (const { targets } of report.vehicles) assert.ok(targets.length > 0);
  });

  it('spends the battery down to about the reserve when there is more than it can take', async () => {
    const [alpha] = (await simulate(mission([vehicle('alpha')], ring(150, 900)))).vehicles;
    assert.ok(alpha.landingCharge >= 0.2 && alpha.landingCharge < 0.28, `${alpha.landingCharge}`);
  });
});
