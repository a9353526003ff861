import assert from 'node:assert/strict';
import { Locator } from '../../src/vehicle/locator';
import { at, vehicle } from '../support/missions';

/** Whether it is airborne after each fix, given as seconds, metres east and altitude. */
function airborne(...fixes: number[][]) {
  const locator = new Locator(vehicle('alpha'));
  return fixes.map(([time, east, altitude]) => {
    locator.hear({ type: 'fix', vehicle: 'alpha', ...at(east, 0), altitude, valid: true }, time);
    return Number(locator.airborne);
  });
}

describe('the locator', () => {
  it('sees a take-off and a landing, whatever the datum', () => {
    for (const ground of [-34, 0, 1500]) {
      const heights = [0, 2, 10, 30, 5, 0.5].map((height, time) => [time, 0, ground + height]);
      assert.deepEqual(airborne(...heights), [0, 0, 1, 1, 1, 0]);
    }
  });

  it('sees a landing though the altitude has drifted, but not in a hover over the pad', () => {
    assert.deepEqual(
      airborne([0, 0, 0], [9, 0, 30], [60, 0, 30], [80, 0, 6], [91, 0, 6], [92, 0, 7]),
      [0, 1, 1, 1, 0, 0],
    );
  });

  it('does without altitudes', () => {
    assert.deepEqual(
      airborne([0, 0, NaN], [9, 50, NaN], [20, 0, NaN], [30, 0, NaN], [55, 0, NaN]),
      [0, 1, 1, 1, 0],
    );
  });

  it('takes a vehicle first heard beside its home as parked, and far from it as flying', () => {
    assert.deepEqual([airborne([0, 30, 9]), airborne([0, 300, 9])], [[0], [1]]);
  });
});
