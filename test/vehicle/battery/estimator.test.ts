import assert from 'node:assert/strict';
import type { PackTraits } from '../../../src/mission/scenario';
import { BatteryMonitor, HEALTHY } from '../../../src/sim/aircraft/battery-monitor';
import { Drone } from '../../../src/sim/aircraft/drone';
import { Random } from '../../../src/sim/random';
import { BatteryEstimator } from '../../../src/vehicle/battery/estimator';
import { interpret, type Reading } from '../../../src/vehicle/battery/reading';
import { near } from '../../support/assertions';
import { vehicle } from '../../support/missions';

const alpha = vehicle('alpha');
/** What the model expects of half a second's hover. */
const HOVER = 0.5 * (alpha.airframe.hoverPower / 3600 / 100);

/** A synthetic pack in a vehicle that hovers or rests, and an estimator that hears it. */
class Bench {
  estimator = new BatteryEstimator(alpha.airframe);
  readonly body;
  readonly monitor;
  /** Of the estimate, at each reading in flight. */
  readonly errors: number[] = [];
  readonly drains = new Set<number>();
  distort = (reading: Reading) => reading;
  time = 0;

  constructor(
    traits: Partial<PackTraits> = {},
    battery = 1,
    readonly drain = 1,
  ) {
    const all = { ...HEALTHY, ...traits };
    const drone = new Drone({ ...alpha, battery }, 0, all.health);
    this.body = drone.body;
    this.monitor = new BatteryMonitor(drone, all, 0.004, new Random(3));
  }

  get error() {
    return this.estimator.charge - this.body.charge;
  }

  rest(seconds: number) {
    this.body.watts = 0;
    for (let step = 0; step < 2 * seconds; step++) this.read(false);
    return this;
  }

  flyDownTo(charge: number) {
    this.body.watts = alpha.airframe.hoverPower * this.drain;
    while (this.body.charge > charge) {
      this.body.charge -= (HOVER * this.drain) / this.body.health;
      this.estimator.spend(HOVER);
      this.read(true);
      this.errors.push(this.error);
      this.drains.add(this.estimator.drain);
    }
    return this;
  }

  /** Off for a while, with a change made meanwhile. */
  powerCycle(change: () => void) {
    change();
    this.time += 30;
    return this.rest(5);
  }

  read(flying: boolean, mayLaunch = true) {
    const reading = interpret(alpha, this.monitor.read(0.5)) as Reading;
    this.estimator.hear(this.distort(reading), (this.time += 0.5), flying, mayLaunch);
  }
}

const withoutVoltage = (reading: Reading) => ({ ...reading, voltage: NaN, watts: NaN });

describe('the battery estimator', () => {
  it('finds the wear of a pack whose motors were on when a restarted planner first heard it', () => {
    const bench = new Bench({ health: 0.75, reportsCurrent: false, sag: 0.27 }).rest(10);
    bench.estimator = new BatteryEstimator(alpha.airframe, bench.estimator.stored());
    bench.body.watts = alpha.airframe.hoverPower;
    for (let step = 0; step < 4; step++) bench.monitor.read(0.5);
    for (let step = 0; step < 16; step++) bench.read(false);
    bench.flyDownTo(0.3);
    assert.ok(Math.abs(bench.error) < 0.06, `${bench.error}`);
  });

  it('knows a used pack again when its motors start with no reason known', () => {
    const bench = new Bench({ percentage: 'voltage', reportsCurrent: false, sag: 0.24 });
    bench.rest(10).flyDownTo(0.43).rest(120);
    bench.body.watts = alpha.airframe.hoverPower;
    for (let step = 0; step < 8; step++) bench.read(false, false);
    bench.errors.length = 0;
    bench.flyDownTo(0.38).rest(15);
    for (const error of [...bench.errors, bench.error])
      assert.ok(error < 0.02 && error > -0.15, `${error}`);
    assert.ok(bench.estimator.drain < 1.3, `${bench.estimator.drain}`);
  });

  it('takes a weaker pack that goes in just before a launch for what it is', () => {
    const bench = new Bench({ reportsCurrent: true }, 0.92).rest(20);
    bench.body.charge = 0.6;
    bench.monitor.changePack();
    near(bench.rest(2).flyDownTo(0.55).error, 0, 0.03);
  });

  for (const drain of [1, 1.15, 1.3]) {
    it(`finds a drain of ${drain} in coarse, noisy percentages, and seldom changes its mind`, () => {
      const bench = Object.assign(new Bench({}, 1, drain), { distort: withoutVoltage });
      bench.rest(5).flyDownTo(0.55);
      near(bench.error, 0, 0.005);
      near(bench.estimator.drain, drain, 0.04);
      assert.ok(bench.drains.size <= 4, [...bench.drains].join());
    });
  }

  for (const percentage of ['counted', 'voltage'] as const) {
    for (const reportsCurrent of [true, false]) {
      for (const health of [1, 0.75]) {
        const traits = { percentage, reportsCurrent, health, sag: 0.25 };
        it(`is not too high at the reserve, nor far too low, with ${JSON.stringify(traits)}`, () => {
          const { error } = new Bench(traits, 1, 1.15).rest(5).flyDownTo(0.2);
          assert.ok(error < 0.02 && error > -0.12, `${error}`);
        });
      }
    }
  }

  it('believes a percentage that falls steadily, however much faster than the energy drawn', () => {
    for (const reportsCurrent of [true, false]) {
      const bench = new Bench({ reportsCurrent, health: 0.4 });
      bench.distort = (one) => ({ ...one, charge: Math.round(100 * bench.body.charge) / 100 });
      assert.ok(Math.max(...bench.rest(5).flyDownTo(0.2).errors) < 0.03);
    }
  });

  it('believes a percentage that goes on falling as fast as a sag', () => {
    const bench = new Bench({ health: 0.12 });
    bench.distort = (one) => ({ ...withoutVoltage(one), charge: bench.body.charge });
    near(bench.rest(5).flyDownTo(0.6).error, 0, 0.03);
  });

  it('follows the current through a deep sag and a plateau', () => {
    const bench = new Bench({ percentage: 'voltage', reportsCurrent: true, sag: 0.35 });
    for (const error of bench.rest(5).flyDownTo(0.25).errors) near(error, 0, 0.04);
  });

  it('is not shaken by a sag of a third that comes in one reading', () => {
    const bench = new Bench({ percentage: 'voltage', reportsCurrent: true, sag: 0.5 });
    for (const error of bench.rest(5).flyDownTo(0.85).errors) near(error, 0, 0.04);
  });

  it('does not ratchet down on a percentage that sags and springs back', () => {
    const bench = new Bench();
    bench.distort = (reading) => {
      const sag = bench.body.watts > 0 ? Math.min(0.08, 0.01 * (bench.time % 25)) : 0;
      return { ...withoutVoltage(reading), charge: reading.charge - sag };
    };
    near(bench.rest(25).flyDownTo(0.3).error, -0.02, 0.025);
    assert.ok(bench.estimator.drain < 1.12, `${bench.estimator.drain}`);
  });

  it('does not believe a percentage that begins to linger', () => {
    const bench = new Bench({}, 1, 1.05);
    bench.distort = (one) => ({ ...withoutVoltage(one), charge: Math.max(one.charge, 0.45) });
    assert.ok(bench.rest(5).flyDownTo(0.2).error < 0.09, `${bench.error}`);
  });

  it('believes a sudden drop at once, learns no drain from it, and lets it be undone', () => {
    const bench = new Bench().rest(5).flyDownTo(0.8);
    const { drain } = bench.estimator;
    bench.distort = (reading) => ({ ...reading, charge: 0.3 });
    bench.read(true);
    assert.deepEqual([bench.estimator.charge, bench.estimator.drain], [0.3, drain]);
    bench.flyDownTo(0.79).distort = (reading) => reading;
    near(bench.flyDownTo(0.7).error, 0, 0.02);
    assert.equal(bench.estimator.offset, 0);
  });

  it('goes on counting down when the percentage jumps to full in flight', () => {
    const bench = new Bench().rest(5).flyDownTo(0.5);
    bench.monitor.reboot();
    near(bench.flyDownTo(0.3).error, 0, 0.02);
  });

  it('forgets a reading that jumped up once', () => {
    const bench = new Bench().rest(5).flyDownTo(0.5);
    bench.distort = (reading) => ({ ...reading, charge: 1 });
    bench.read(true);
    bench.distort = (reading) => reading;
    near(bench.flyDownTo(0.45).error, 0, 0.02);
    assert.equal(bench.estimator.offset, 0);
  });

  it('tells a reboot from a fresh pack by the voltage, however little was used', () => {
    for (const used of [0.92, 0.8, 0.4]) {
      const bench = new Bench().rest(5).flyDownTo(used).rest(40);
      near(bench.powerCycle(() => bench.monitor.reboot()).error, 0, 0.02);
      bench.powerCycle(() => ((bench.body.charge = 1), bench.monitor.changePack()));
      assert.deepEqual([bench.error > -0.02, bench.estimator.offset], [true, 0]);
    }
  });

  it('sees a reboot whose first reading is a little short of full', () => {
    const bench = new Bench().rest(5).flyDownTo(0.5).rest(40);
    bench.distort = (reading) => ({ ...reading, charge: 0.96 });
    near(bench.powerCycle(() => bench.monitor.reboot()).error, 0, 0.02);
  });

  it('sees a reboot on a spent pack that was never full, also after a restart of the node', () => {
    const bench = new Bench({}, 0.8).rest(5).flyDownTo(0.15).rest(70);
    const stored = JSON.parse(JSON.stringify(bench.estimator.stored()));
    bench.estimator = new BatteryEstimator(alpha.airframe, stored);
    near(bench.rest(20).powerCycle(() => bench.monitor.reboot()).error, 0, 0.05);
  });

  it('sees a used pack that reads full, whether it is the first or is swapped in', () => {
    const first = new Bench({}, 0.6);
    first.monitor.reboot();
    near(first.rest(5).error, 0, 0.05);
    const later = new Bench().rest(5).flyDownTo(0.25).rest(40);
    later.powerCycle(() => ((later.body.charge = 0.7), later.monitor.reboot()));
    near(later.error, 0, 0.05);
  });

  it('takes a fresh pack that came before the landing was seen, as after a simulator reset', () => {
    const bench = new Bench().rest(5).flyDownTo(0.4);
    [bench.body.charge, bench.body.watts] = [1, 0];
    bench.monitor.changePack();
    bench.read(true);
    near(bench.estimator.charge, 0.4, 0.02);
    near(bench.rest(2).error, 0, 0.02);
  });

  it('does not take a sagging percentage that recovers on the ground for more charge', () => {
    const bench = new Bench({ percentage: 'voltage', reportsCurrent: true, sag: 0.3 });
    assert.ok(bench.rest(5).flyDownTo(0.18).rest(300).error < 0.04, `${bench.error}`);
  });

  it('follows a pack that is charged where it stands', () => {
    const bench = new Bench({ reportsCurrent: true }).rest(5).flyDownTo(0.3).rest(70);
    for (; bench.body.charge < 0.9; bench.rest(10)) bench.body.charge += 0.005;
    near(bench.error, 0, 0.06);
  });

  it('does not take a small step up on a worn pack for another pack', () => {
    const bench = new Bench({ health: 0.77, reportsCurrent: true })
      .rest(5)
      .flyDownTo(0.42)
      .rest(120);
    bench.distort = (reading) => ({ ...reading, charge: reading.charge + 0.04 });
    assert.ok(bench.rest(1).error < 0.02);
  });

  it('learns no drain on the ground', () => {
    const bench = new Bench().rest(5);
    for (; bench.body.charge > 0.7; bench.rest(2)) bench.body.charge -= 0.005;
    assert.equal(bench.estimator.drain, 1);
  });

  it('keeps what it knows of a worn, sagging pack across a restart', () => {
    const traits = { percentage: 'voltage', reportsCurrent: true, health: 0.75 } as const;
    const bench = new Bench(traits).rest(5).flyDownTo(0.85);
    const stored = JSON.parse(JSON.stringify(bench.estimator.stored()));
    bench.estimator = new BatteryEstimator(alpha.airframe, stored);
    const { error } = bench.flyDownTo(0.2);
    assert.ok(error < 0.02 && error > -0.12, `${error}`);
  });
});
