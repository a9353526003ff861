import assert from 'node:assert/strict';
import { LIMITS } from '../../src/limits';
import { TargetRegistry } from '../../src/mission/target-registry';
import { mission, PAD, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';

const detection = (id: number | string, reward = 1) => ({ id: `${id}`, ...PAD, reward, dwell: 0 });

describe('a flood of targets', () => {
  it('is cut off at the limit, with few warnings, and a recall is still obeyed at once', async () => {
    const rig = await new Rig(mission([vehicle('alpha')], [target('a', 900, 0)])).pass();
    await rig.fly('alpha', 100, 0);
    const targets = Array.from({ length: LIMITS.targets + 499 }, (_, id) => detection(id));
    rig.send({ type: 'targets', targets });
    rig.send({ type: 'command', command: 'recall' });
    assert.equal(rig.route('alpha').status, 'returning');
    assert.deepEqual([rig.status.targetsOpen, rig.alarms], [LIMITS.targets, ['too_many_targets']]);
    assert.ok(rig.logs.includes('480 more targets rejected') && rig.logs.length < 30);
  });

  it('cannot fill memory with targets that it withdraws again', () => {
    const board = new TargetRegistry([]);
    for (let id = 0; id < LIMITS.targetIds; id++) {
      board.announce(detection(id));
      board.announce(detection(id, 0));
    }
    assert.match(board.announce(detection('one more'))!, /has had 400000 targets/);
  });

  it('cannot fill memory with long ids', async () => {
    const rig = new Rig(mission([vehicle('alpha')], []));
    rig.send({ type: 'targets', targets: [detection('x'.repeat(1e6))] });
    assert.match(rig.logs[0], /^target "x{256}" rejected: its id is over 256 characters/);
  });
});
