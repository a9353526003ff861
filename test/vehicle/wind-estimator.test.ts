import assert from 'node:assert/strict';
import { Random } from '../../src/sim/random';
import { Gusts } from '../../src/sim/weather';
import { WindEstimator } from '../../src/vehicle/wind-estimator';
import { near } from '../support/assertions';

const FORECAST = { east: 2, north: 0 };

describe('the wind estimator', () => {
  it('stays near the mean of a gusty wind, at any rate of reports', () => {
    for (const hertz of [0.5, 2, 50]) {
      const [estimator, gusts] = [new WindEstimator(FORECAST), new Gusts(2, new Random(5))];
      for (let report = 0; report < 600 * hertz; report++) {
        const { east, north } = gusts.after(1 / hertz);
        estimator.hear({ east: 7 + east, north });
        estimator.pass(1 / hertz);
        if (report > 30 * hertz) near(estimator.wind.east, 7, 2.8);
      }
    }
  });

  it('takes a new wind at once', () => {
    const estimator = new WindEstimator(FORECAST);
    estimator.hear({ east: 3, north: 0 });
    estimator.pass(200);
    estimator.hear({ east: -5, north: 0 });
    assert.deepEqual([estimator.pass(0), estimator.wind.east], ['changed', -5]);
  });

  it('goes back to the forecast when reports stop', () => {
    const estimator = new WindEstimator(FORECAST, 100);
    estimator.hear({ east: 20, north: 0 });
    assert.deepEqual([estimator.pass(99), estimator.wind.east], ['changed', 20]);
    assert.deepEqual([estimator.pass(2), estimator.wind], ['expired', FORECAST]);
  });
});
