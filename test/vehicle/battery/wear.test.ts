import assert from 'node:assert/strict';
import {
  type Conditions,
  conditionsOf,
  GAUGES,
  type Kind,
} from '../../../bench/battery/conditions';
import { Flight } from '../../../bench/battery/flight';
import { Random } from '../../../src/sim/random';
import { spreadOf } from '../../../src/sim/judges/spread';
import { BatteryEstimator } from '../../../src/vehicle/battery/estimator';
import type { Reading } from '../../../src/vehicle/battery/reading';
import { near } from '../../support/assertions';

const SEEDS = Array.from({ length: 15 }, (_, index) => 500 + index);
const gauges = Object.keys(GAUGES) as Kind['gauge'][];

/** A full pack with a usual sag, in calm air. */
function usual(seed: number, gauge: Kind['gauge'], pack = {}, more: Partial<Conditions> = {}) {
  const drawn = conditionsOf(seed, { gauge, mishap: 'none', fault: 'none', windMS: 0 });
  const vehicle = { ...drawn.vehicle, battery: 1 };
  return { ...drawn, vehicle, noise: 0.003, pack: { ...drawn.pack, sag: 0.13, ...pack }, ...more };
}

function fly(conditions: Conditions, onReading?: (flight: Flight) => void) {
  return new Flight(conditions, BatteryEstimator, onReading).fly();
}

function restarted({ estimator }: Flight, { vehicle }: Conditions) {
  return new BatteryEstimator(vehicle.airframe, JSON.parse(JSON.stringify(estimator.stored())));
}

describe('a sound pack', () => {
  for (const gauge of gauges) {
    it(`is not proven to have a high drain, in any wind: ${gauge}`, () => {
      for (const seed of SEEDS) {
        const outcome = fly(conditionsOf(seed, { gauge, mishap: 'none', fault: 'none' }));
        assert.ok(outcome.highestProvenDrain < 1.15, `${seed}: ${outcome.highestProvenDrain}`);
      }
    });
  }

  for (const gauge of ['counted, current', 'counted', 'voltage, current'] as const) {
    it(`mostly keeps a drain of 1, and a charge near the truth: ${gauge}`, () => {
      const outcomes = SEEDS.map((seed) => fly(usual(seed, gauge)));
      assert.ok(outcomes.filter(({ drainChanges }) => drainChanges > 0).length <= 2);
      near(spreadOf(outcomes.map(({ worstError }) => Math.abs(worstError))).median, 0, 0.015);
    });
  }

  it('has a drain that is known better and better', () => {
    for (const gauge of gauges) {
      const errors: number[] = [];
      fly(usual(500, gauge), ({ body, estimator }) => {
        if (body.charge <= [1, 0.9, 0.4][errors.length]) errors.push(estimator.drainError);
      });
      assert.ok(errors[0] > errors[1] && errors[1] > errors[2] && errors[2] < 0.06, `${errors}`);
    }
  });

  it('is not misjudged by a percentage from voltage that sags only a little', () => {
    for (const seed of SEEDS) {
      const { worstDrain } = fly(usual(seed, 'voltage, current', { sag: 0.08 }));
      assert.ok(worstDrain < 0.1, `${seed}: ${worstDrain}`);
    }
  });

  it('is not proven worn by one false voltage', () => {
    class Misled extends BatteryEstimator {
      override hear(reading: Reading, time: number, flying: boolean) {
        super.hear(time === 120 ? { ...reading, voltage: 1 } : reading, time, flying);
      }
    }
    for (const gauge of gauges) {
      const { highestProvenDrain, spare } = new Flight(usual(501, gauge), Misled).fly();
      assert.ok(
        highestProvenDrain < 1.05 && spare < 0.12,
        `${gauge} ${highestProvenDrain} ${spare}`,
      );
    }
  });
});

describe('a worn pack', () => {
  for (const gauge of gauges) {
    it(`lands with its reserve, however much it sags: ${gauge}`, () => {
      for (const [health, sag] of [
        [0.75, 0.1],
        [0.84, 0.35],
        [0.9, 0.2],
      ]) {
        for (const seed of SEEDS.slice(0, 6)) {
          const { spare } = fly(usual(seed, gauge, { health, sag }));
          assert.ok(spare > -0.01, `${seed} ${health}: ${spare}`);
        }
      }
    });

    it(`is proven to have a high drain, and no higher than it has: ${gauge}`, () => {
      const { highestProvenDrain } = fly(usual(502, gauge, { health: 0.75 }));
      assert.ok(highestProvenDrain > 1.15 && highestProvenDrain < 1.36, `${highestProvenDrain}`);
    });
  }

  it('is found though its take-off was not heard', () => {
    for (const mishap of ['take-off unheard', 'started in flight'] as const) {
      const more = { mishap, silence: { at: 9, seconds: 40 } };
      for (const seed of SEEDS.slice(0, 6)) {
        const { spare } = fly(usual(seed, 'counted, current', { health: 0.8 }, more));
        assert.ok(spare > -0.03, `${mishap} ${seed}: ${spare}`);
      }
    }
  });

  it('is found though too much was guessed for a silence, as when it landed unseen', () => {
    const more = { mishap: 'gap', silence: { at: 60, seconds: 60 } } as const;
    for (const seed of SEEDS.slice(0, 6)) {
      let guessed = 0.05;
      const { spare } = fly(usual(seed, 'voltage, current', { health: 0.8 }, more), (flight) => {
        if (flight.time < 59.9) return;
        flight.estimator.spend(guessed);
        guessed = 0;
      });
      assert.ok(spare > -0.03, `${seed}: ${spare}`);
    }
  });

  it('proves nothing of the next pack, which is priced like it until it shows otherwise', () => {
    const conditions = usual(503, 'counted, current', { health: 0.75 });
    const flight = new Flight(conditions, BatteryEstimator);
    flight.fly();
    const { estimator, time } = flight;
    estimator.hear({ charge: 1, voltage: 25.2, watts: 4 }, time + 100, false);
    assert.ok(estimator.drain > 1.25 && estimator.provenDrain < 1.05 && estimator.drainError > 0.1);
  });
});

describe('what the battery estimator stores', () => {
  it('gives the same drain, proof and error after a restart', () => {
    for (const gauge of gauges) {
      const conditions = usual(504, gauge, { health: 0.8 });
      fly(conditions, (flight) => {
        if (flight.time % 100 !== 0) return;
        const [before, after] = [flight.estimator, restarted(flight, conditions)];
        assert.deepEqual([after.drain, after.provenDrain], [before.drain, before.provenDrain]);
        near(after.drainError, before.drainError, 1e-9);
      });
    }
  });

  it('goes on with the wear that an earlier release found', () => {
    const conditions = usual(505, 'counted, current', { health: 0.75 });
    const { spare } = fly(conditions, (flight) => {
      if (flight.time !== 300) return;
      const { charge, reading, consumption } = flight.estimator.stored();
      const { start, drawn, restingVoltage } = consumption!;
      flight.estimator = new BatteryEstimator(conditions.vehicle.airframe, {
        ...{ charge, reading, offset: 0, drain: 1.37 },
        consumption: { start, drawn, restingVoltage, wear: 1.37, counted: true },
      });
    });
    assert.ok(spare > -0.01, `${spare}`);
  });

  it('is not changed by being asked for', () => {
    const conditions = usual(506, 'counted', { health: 0.85 });
    const ask = ({ estimator }: Flight) => [estimator.stored(), estimator.drainError];
    assert.deepEqual(fly(conditions, ask), fly(conditions));
  });

  it('holds only finite numbers, whatever is heard', () => {
    const random = new Random(1);
    for (let run = 0; run < 60; run++) {
      const estimator = new BatteryEstimator(usual(run, 'counted').vehicle.airframe);
      const odd = (value: number, others: number[]) =>
        random.chance(0.03) ? random.pick(others) : value;
      for (let [step, time] = [0, 0]; step < 600; step++) {
        const [flying, charge] = [step % 300 > 20, 1 - step / 800];
        const voltage = odd(22 + 3.2 * charge - Number(flying), [NaN, 1e9, 0.01, 24]);
        const watts = run % 2 ? NaN : odd(flying ? 500 : 4, [NaN, 0, 1e12]);
        estimator.spend(odd(flying ? 0.001 : 0, [0, 0.2]));
        time += odd(0.5, [0, 100]);
        estimator.hear({ charge: odd(charge, [0, 0.5, 1]), voltage, watts }, time, flying);
        JSON.stringify([estimator.stored(), estimator.drainError], (key, value) => {
          assert.ok(typeof value !== 'number' || Number.isFinite(value), `${run} ${step} ${key}`);
          return value;
        });
        const { drain, provenDrain, prior } = estimator.stored();
        assert.ok(provenDrain! > 0 && provenDrain! <= drain && prior!.draw > 0);
      }
    }
  });
});
