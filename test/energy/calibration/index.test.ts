import assert from 'node:assert/strict';
import { calibrate, errorOf, predict } from '../../../src/energy/calibration';
import { readFlightLog } from '../../../src/formats/logs';
import { near } from '../../support/assertions';
import { fileWith } from '../../support/files';
import {
  LOG_HEADER,
  rowOf,
  syntheticLog,
  syntheticMoments,
  TRUTH,
  withColumn,
} from '../../support/flight-logs';

const read = (text: string) => readFlightLog(fileWith('log.csv', text));
const firstRows = (count: number) => syntheticLog().split('\n', count).join('\n');
const logs = [1, 2, 3].map((seed) => read(syntheticLog({ seed, legSeconds: 30 * seed })));

describe('calibration', () => {
  it('warns of a copied log, of another vehicle, and of a speed that was never flown', () => {
    const warningsOf = (some: typeof logs, cruiseSpeed?: number) => {
      const warnings: string[] = [];
      calibrate(some, { cruiseSpeed, warn: (message) => warnings.push(message) });
      return warnings.join('\n');
    };
    assert.equal(warningsOf(logs, 9), '');
    assert.match(warningsOf(logs, 15), /no log flies near 15 m\/s/);
    assert.match(
      warningsOf([logs[0], logs[1], logs[0]]),
      /the same flight as .*\nwith under 3 flights/,
    );
    const heavy = { ...read(syntheticLog({ thirst: 2 })), file: 'heavy.csv' };
    assert.match(
      warningsOf([...logs, heavy]),
      /^heavy.csv: .*is it the same vehicle and payload\?$/,
    );
  });

  it('recovers the figures behind synthetic logs', () => {
    const { figures, margin } = calibrate(logs);
    near(figures.cruiseSpeed, 8, 0.1);
    near(figures.cruisePower, TRUTH.cruise, 6);
    near(figures.dragShare!, TRUTH.dragShare, 0.02);
    near(figures.hoverPower!, TRUTH.hover, 10);
    near(figures.climbPower!, TRUTH.climb, 15);
    near(figures.descentPower!, TRUTH.descent, 10);
    near(figures.climbSpeed!, 3, 0.2);
    near(figures.descentSpeed!, 1.5, 0.1);
    assert.ok(margin <= 0.02);
  });

  it('states the figures for another cruise speed', () => {
    const { figures } = calibrate(logs, { cruiseSpeed: 10 });
    near(figures.cruisePower, TRUTH.cruise * (0.75 + 0.25 * 1.25 ** 2), 6);
  });

  it('leaves drag out when the airspeed never varies', () => {
    const steady = read(withColumn(syntheticLog(), 6, () => 8));
    assert.ok(!('dragShare' in calibrate([steady]).figures));
  });

  it('takes a margin that covers the thirstiest flight', () => {
    const { margin } = calibrate([...logs, read(syntheticLog({ thirst: 1.1 }))]);
    assert.ok(margin >= 0.1 && margin < 0.2, `${margin}`);
  });

  it('takes a margin from the parts of a single flight, and warns of it', () => {
    const warnings: string[] = [];
    const { margin } = calibrate([logs[0]], { warn: (message) => warnings.push(message) });
    assert.ok(margin > 0 && margin < 1);
    assert.match(warnings.join(), /under 3 flights/);
  });

  it('takes discharge with either sign', () => {
    const negative = read(withColumn(syntheticLog(), 2, (cell) => -Number(cell)));
    assert.deepEqual(calibrate([negative]), calibrate([read(syntheticLog())]));
  });

  it('predicts from motion alone', () => {
    const { figures } = calibrate(logs);
    const log = syntheticLog({ seed: 9, legSeconds: 100 });
    const honest = predict(read(log), figures);
    near(errorOf(honest), 0, 0.01);
    for (const amperes of [0, 50, '']) {
      const forged = predict(read(withColumn(log, 2, () => amperes)), figures);
      assert.equal(forged.predictedWh, honest.predictedWh);
    }
  });

  it('charges nothing for the wait between two flights of one log', () => {
    near(errorOf(predict(read(syntheticLog({ flights: 2 })), calibrate(logs).figures)), 0, 0.01);
  });

  it('fits around a gap, and around a sensor that falls silent', () => {
    const rows = syntheticLog().split('\n');
    const silent = rows.map((row, index) =>
      index > 200 && index < 370 ? row.replace(/,24,/, ',,') : row,
    );
    for (const log of [rows.toSpliced(220, 100), silent].map((kept) => read(kept.join('\n')))) {
      const { figures } = calibrate([log]);
      near(figures.cruisePower, TRUTH.cruise, 8);
      near(errorOf(predict(log, figures)), 0, 0.01);
    }
  });

  it('does not take a vehicle that is driven home for one that flies', () => {
    const driven = [...syntheticMoments({ legSeconds: 200 })].map((one) =>
      rowOf({ ...one, time: one.time + 185, amperes: 0.1 }),
    );
    const warnings: string[] = [];
    const { figures } = calibrate([read(syntheticLog() + driven.join(''))], {
      warn: (m) => warnings.push(m),
    });
    near(figures.cruisePower, TRUTH.cruise, 6);
    near(figures.hoverPower!, TRUTH.hover, 10);
    assert.match(warnings.join(), /40\d s of travel draw too little power/);
  });

  it('charges for the slow end of a landing', () => {
    const { figures } = calibrate(logs);
    const moments = [...syntheticMoments()].filter(({ time }) => time < 160);
    const last = moments[moments.length - 1];
    for (let step = 1; step <= 150; step++) {
      const altitude = Math.max(250, last.altitude - step / 10);
      moments.push({
        ...last,
        time: last.time + step / 5,
        altitude,
        amperes: altitude > 250 ? 18 : 0,
      });
    }
    near(errorOf(predict(read(`${LOG_HEADER}\n${moments.map(rowOf).join('')}`), figures)), 0, 0.02);
  });

  it('refuses packs that are never logged together, since neither is known to be all', () => {
    const rows = [...syntheticMoments()].map((one) => `${one.time < 90 ? 'a' : 'b'},${rowOf(one)}`);
    const log = read(
      `pack,${LOG_HEADER}\n${rows.slice(0, 400).join('')}${rows.slice(500).join('')}`,
    );
    assert.throws(() => calibrate([log]), /log.csv: no moment of flight has a reading from every/);
  });

  it('warns of a power that no multirotor flies on', () => {
    const warnings: string[] = [];
    calibrate([read(syntheticLog({ thirst: 0.01 }))], { warn: (m) => warnings.push(m) });
    assert.match(warnings.join(), /cruise_power of 4 W is unlikely/);
  });

  it('leaves a ground test out, with a warning', () => {
    const warnings: string[] = [];
    const result = calibrate([...logs, read(firstRows(90))], { warn: (m) => warnings.push(m) });
    assert.deepEqual(result, calibrate(logs));
    assert.match(warnings.join(), /never leaves the ground/);
  });

  it('refuses logs without level flight, or without power', () => {
    assert.throws(() => calibrate([read(firstRows(170))]), /log.csv: .*too little level flight/);
    const unmetered = read(withColumn(syntheticLog(), 2, () => 0));
    assert.throws(() => calibrate([unmetered]), /log.csv: .*draws no power/);
  });
});
