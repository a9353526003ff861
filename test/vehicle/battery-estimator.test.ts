import assert from 'node:assert/strict';
import fc from 'fast-check';
import { BatteryEstimator, type Situation } from '../../src/vehicle/battery-estimator';
import { near } from '../support/assertions';

function after(...readings: [charge: number, Situation, voltage?: number][]) {
  const battery = new BatteryEstimator();
  for (const [charge, situation, voltage = NaN] of readings)
    battery.hear({ charge, voltage }, situation);
  return battery;
}

describe('the battery estimator', () => {
  for (const drain of [1, 1.15, 1.3]) {
    it(`finds a drain of ${drain} in coarse, noisy readings, and seldom changes its mind`, () => {
      const battery = after([1, 'grounded']);
      const drains = new Set<number>();
      let truth = 1;
      for (const draw of fc.sample(fc.noBias(fc.nat(1000)), { seed: 2, numRuns: 600 })) {
        truth -= 0.0006 * drain;
        const before = battery.charge;
        const charge = Math.min(1, Math.round(100 * truth + 2 * (draw / 1000 - 0.5)) / 100);
        battery.spend(0.0006);
        battery.hear({ charge, voltage: NaN }, 'flying');
        drains.add(battery.drain);
        assert.ok(battery.charge <= before);
      }
      near(battery.charge, truth, 0.005);
      near(battery.drain, drain, 0.04);
      assert.ok(drains.size <= 4, [...drains].join());
    });
  }

  it('believes a sudden drop at once, and learns no drain from it', () => {
    const { charge, drain } = after([1, 'grounded'], [0.6, 'flying']);
    assert.deepEqual([charge, drain], [0.6, 1]);
  });

  it('goes on counting down when an autopilot restarts in flight and reads full', () => {
    near(after([0.5, 'flying'], [1, 'flying']).charge, 0.5);
    near(after([0.5, 'flying'], [1, 'flying'], [0.9, 'flying']).charge, 0.4);
  });

  it('forgets a reading that jumped up once', () => {
    near(after([0.5, 'flying'], [1, 'flying'], [0.5, 'flying']).charge, 0.5);
  });

  it('tells a fresh pack from a restart on the ground by its voltage', () => {
    const landed = (voltage: number) =>
      after([1, 'grounded', 25], [0.4, 'grounded', 22.5], [1, 'grounded', voltage]).charge;
    assert.deepEqual([landed(25.1), landed(NaN)], [1, 1]);
    near(landed(22.5), 0.4);
  });

  it('does not judge a rise until it knows where the vehicle is', () => {
    assert.equal(after([0.4, 'flying'], [1, 'unknown']).charge, 0.4);
    assert.equal(after([0.4, 'flying'], [1, 'unknown'], [1, 'grounded']).charge, 1);
  });
});
