import assert from 'node:assert/strict';
import { TargetRegistry } from '../../src/mission/target-registry';
import { target } from '../support/missions';

describe("a target's title", () => {
  const [glove, print] = [target('u1', 100, 0), target('u2', 200, 0)];

  it('comes from the mission file again after a restart, and changes no visit', () => {
    const titled = [
      { ...glove, title: 'Glove' },
      { ...print, title: 'Print' },
    ];
    const stored = [{ target: glove, visitor: 'alpha' }, { target: { ...print, reward: 9 } }];
    const { open, visits } = new TargetRegistry(titled, 0, stored);
    assert.deepEqual(visits, [{ target: titled[0], visitor: 'alpha' }]);
    assert.deepEqual([...open.values()], [{ ...titled[1], reward: 9 }]);
  });

  it('can be given later, and outlasts an update that has none', () => {
    const registry = new TargetRegistry([glove]);
    registry.announce({ ...glove, title: 'Glove' });
    registry.announce({ ...glove, reward: 4 });
    assert.deepEqual(registry.open.get('u1'), { ...glove, title: 'Glove', reward: 4 });
  });
});
