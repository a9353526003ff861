import assert from 'node:assert/strict';
import { simulate } from '../../src/sim/simulate';
import { mission, ring, target, vehicle } from '../support/missions';

describe('a simulated mission', () => {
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
