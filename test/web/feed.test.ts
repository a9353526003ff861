import assert from 'node:assert/strict';
import { once } from 'node:events';
import { Writable } from 'node:stream';
import { Cursor } from '../../src/web/cursor';
import { feed } from '../../src/web/feed';
import { Watch } from '../../src/web/watch';
import { mission, ring, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';

async function watched(batch?: number) {
  const rig = new Rig(mission([vehicle('alpha')], ring(5, 200)));
  const watch = new Watch(rig.dispatcher);
  await rig.pass(2);
  return { rig, cursor: new Cursor(watch, { kind: 'live', title: '', zones: [] }, batch) };
}

describe('the updates for a viewer', () => {
  it('hold only what has changed', async () => {
    const { rig, cursor } = await watched();
    assert.equal(cursor.next().targets?.length, 5);
    assert.equal(JSON.stringify(cursor.next()), '{}');
    rig.send({
      type: 'targets',
      targets: [target('far', 9000, 0), target('t0', 0, 0, { reward: 0 })],
    });
    await rig.pass();
    const { targets, withdrawn, setting } = cursor.next();
    assert.deepEqual(
      [targets?.map(({ id }) => id), withdrawn, setting],
      [['far'], ['t0'], undefined],
    );
  });

  it('come in batches, with nothing lost or repeated', async () => {
    const { rig, cursor } = await watched(2);
    await rig.fly('alpha', 0, 70);
    const updates = [cursor.next()];
    while (cursor.behind) updates.push(cursor.next());
    assert.deepEqual(
      updates.flatMap(({ targets }) => targets?.length ?? []),
      [2, 2, 1],
    );
    const times = updates.flatMap(({ tracks }) => tracks?.[0].points.map(({ time }) => time) ?? []);
    // The puppet's leap into the air is believed only at its second fix.
    assert.deepEqual([...new Set(times)], [3, 4, 5, 6, 7, 8]);
  });

  it('are not worked out while nobody looks', async () => {
    const { rig } = await watched();
    rig.dispatcher.overview = () => assert.fail('nobody looks');
    await rig.fly('alpha', 0, 50);
  });

  it('wait for a slow viewer, who then gets only the outcome', async () => {
    const { rig, cursor } = await watched();
    const viewer = new Writable({
      highWaterMark: 1,
      write: (line, _, done) => viewer.emit('line', `${line}`, done),
    });
    const first = once(viewer, 'line');
    void feed(viewer, cursor);
    const [, take] = await first;
    for (const reward of [2, 3, 4]) {
      rig.send({ type: 'targets', targets: [target('far', 9000, 0, { reward })] });
      await rig.pass();
    }
    const second = once(viewer, 'line');
    take();
    const { targets } = JSON.parse((await second)[0]);
    viewer.destroy();
    assert.deepEqual(
      targets.map(({ reward }) => reward),
      [4],
    );
  });

  it('stop for a stuck viewer, who is dropped', async () => {
    const { cursor } = await watched();
    let made = 0;
    cursor.next = () => ({ time: ++made });
    const viewer = new Writable({ highWaterMark: 1, write: () => undefined });
    await feed(viewer, cursor, 300);
    assert.deepEqual([made, viewer.destroyed], [1, true]);
  });
});
