import assert from 'node:assert/strict';
import { fliesRoutes } from '../../src/link/modes';
import { Receivers } from '../../src/ros/stacks/receivers';
import { vehicle } from '../support/missions';

describe('two receivers on one topic', () => {
  it('are not mixed: the first with a fix is followed, until it has failed', () => {
    const receivers = new Receivers();
    const heard: [string, boolean, number][] = [
      ['1', false, 0],
      ['0', true, 10],
      ['1', true, 20],
      ['0', false, 1000],
      ['1', true, 1010],
      ['1', true, 2100],
      ['0', true, 2200],
    ];
    const followed = heard.map((one) => receivers.follows(...one));
    assert.deepEqual(followed, [true, true, false, true, false, true, false]);
  });
});

describe("a follower's autopilot", () => {
  it('holds and lands for its program, unless a failsafe is why', () => {
    const flies = (failsafe: boolean) =>
      ['AUTO.LOITER', 'AUTO.LAND', 'OFFBOARD'].map((mode) =>
        fliesRoutes(vehicle('alpha'), mode, failsafe),
      );
    assert.deepEqual(
      [flies(false), flies(true)],
      [
        [true, true, true],
        [false, false, true],
      ],
    );
  });
});
