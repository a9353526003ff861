import assert from 'node:assert/strict';
import { packsOf, sortiesOf, targetArrivals } from '../../src/mission/model';
import { planMission } from '../../src/routing/plan';
import { planWholeJob } from '../../src/routing/whole-job';
import { Random } from '../../src/sim/random';
import { bravoApart, mission, ring, target, vehicle } from '../support/missions';

describe('a whole job', () => {
  // A pack reaches 3.5 km and back, so it takes one of these and no second.
  const far = ring(5, 3200);

  it('takes as many packs as it needs, past end_by, and leaves what is out of range', async () => {
    const given = mission([vehicle('alpha')], [...far, target('beyond', 9000, 0)], { endBy: 900 });
    const { plan, mission: planned } = await planWholeJob(given);
    assert.deepEqual([plan.reward, packsOf(plan)], [5, 5]);
    assert.deepEqual(
      plan.unassigned.map(({ id, reason }) => [id, reason]),
      [['beyond', 'out_of_range']],
    );
    assert.ok(planned.vehicles[0].packs! >= 5);
  });

  it('stops adding packs when windows keep targets apart', async () => {
    const clashing = far.map((one) => ({ ...one, deadline: 420 }));
    const { plan, mission: planned } = await planWholeJob(mission([vehicle('alpha')], clashing));
    assert.deepEqual([plan.reward, planned.vehicles[0].packs], [1, 2]);
  });

  it('uses every pack in its first draft, and says that the search was cut short', async () => {
    const line = Array.from({ length: 100 }, (_, n) =>
      target(`p${n}`, 1000 + 5 * n, 0, { dwell: 60 }),
    );
    const job = mission([vehicle('alpha', { packs: 6 })], line);
    const [hasty, settled] = [
      await planMission(job, { iterations: 1 }),
      await planMission(job, { iterations: 20_000 }),
    ];
    assert.deepEqual([packsOf(hasty), hasty.cutShort, settled.cutShort], [6, true, undefined]);
    assert.ok(hasty.reward >= 0.85 * settled.reward, `${hasty.reward} of ${settled.reward}`);
    assert.match(hasty.unassigned[0].detail, /cut short/);
  });
});

describe('targets that merge in a list', () => {
  it('keep the id of the richest, wherever it stands', async () => {
    const given = mission(
      [vehicle('alpha')],
      [target('cell', 100, 0), target('last-seen', 103, 0, { reward: 9 })],
    );
    const { routes } = await planMission(given, { mergeRadius: 10 });
    assert.deepEqual(
      routes[0].targets.map(({ id, reward }) => [id, reward]),
      [['last-seen', 9]],
    );
  });
});

describe('a long day of narrow windows', () => {
  it('follows a trail of windows through the day among others, with hardly any search', async () => {
    // The trail circles the pad, 20 s of flight in each minute. The others are too far off to join up.
    const random = new Random(5);
    const trail = Array.from({ length: 200 }, (_, n) =>
      target(`trail${n}`, 400 * Math.cos(n / 2), 400 * Math.sin(n / 2), {
        notBefore: 100 + 60 * n,
        deadline: 400 + 60 * n,
      }),
    );
    const others = ring(400, 3000).map((one) => {
      const notBefore = random.between(0, 12_000);
      return { ...one, notBefore, deadline: notBefore + 100 };
    });
    const fleet = [vehicle('alpha', { packs: 30 }), { ...bravoApart(), packs: 1 }];
    const plan = await planMission(mission(fleet, [...trail, ...others]), { iterations: 200 });
    assert.ok(plan.reward >= 190, `${plan.reward}`);
    for (const { route } of sortiesOf(plan))
      targetArrivals(route).forEach((arrival, index) => {
        const { notBefore, deadline } = route.targets[index];
        assert.ok(arrival >= notBefore! && arrival <= deadline!);
      });
  });
});
