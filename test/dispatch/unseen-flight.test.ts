import assert from 'node:assert/strict';
import type { Vehicle } from '../../src/mission/model';
import { mission, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';

/** The vehicle goes silent at the first place, flies through the others, and is heard at the last. */
async function visitsAfter(
  targets: number[][],
  path: number[][],
  more: Partial<Vehicle> = {},
  says?: object,
) {
  const given = targets.map(([east, north], index) => target(`t${index}`, east, north));
  const rig = new Rig(mission([vehicle('alpha', more)], given));
  rig.confirmsUploads = true;
  // A mirror image is as good, so fly whichever way round the route goes.
  const side = (await rig.pass(2)).ids('alpha')[0] === 't0' ? 1 : -1;
  rig.puppets.alpha.says = says;
  for (const [east, north, pause = 0] of path) {
    await rig.fly('alpha', east, side * north);
    rig.puppets.alpha.silent = true;
    await rig.pass(pause);
  }
  rig.puppets.alpha.silent = false;
  return (await rig.pass(2)).status.targetsVisited;
}

const FAR = [[1500, 0]];
const THREE = [
  [400, 300],
  [1200, 0],
  [400, -300],
];

describe('a visit during a dropout', () => {
  it('counts when the vehicle is back on a later leg', async () => {
    for (const upload of [undefined, 'mavros'] as const) {
      assert.equal(
        await visitsAfter(
          THREE,
          [
            [200, 150],
            [400, 300, 4],
            [800, 150],
          ],
          { upload },
        ),
        1,
      );
    }
  });

  it('stays open when the vehicle may have turned for home before it, whatever the timing', async () => {
    for (const hold of [0, 12, 24, 60]) {
      assert.equal(
        await visitsAfter(FAR, [
          [1350, 0],
          [1400, 0, hold],
          [200, 0],
        ]),
        0,
      );
    }
  });

  it('counts on the way home for all but the last target', async () => {
    assert.equal(await visitsAfter(THREE, [[200, 150], ...THREE, [200, -150]]), 2);
  });

  it('counts for the last too if the gap was short, or the autopilot is still on its mission', async () => {
    assert.equal(
      await visitsAfter(FAR, [
        [1450, 0],
        [1500, 0, 4],
        [1400, 0],
      ]),
      1,
    );
    const path = [
      [1000, 0],
      [1500, 0, 4],
      [600, 0],
    ];
    assert.equal(await visitsAfter(FAR, path, { upload: 'mavros' }, { onMission: true }), 1);
    assert.equal(await visitsAfter(FAR, path, { upload: 'mavros' }), 0);
  });

  it('stays open when the vehicle is off its route', async () => {
    assert.equal(
      await visitsAfter(THREE, [
        [200, 150],
        [400, 300],
        [700, 600],
      ]),
      0,
    );
  });
});
