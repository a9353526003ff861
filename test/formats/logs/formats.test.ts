import assert from 'node:assert/strict';
import { truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { calibrate } from '../../../src/energy/calibration';
import { readFlightLog } from '../../../src/formats/logs';
import { Recording } from '../../../src/formats/logs/recording';
import { near } from '../../support/assertions';
import { fileWith } from '../../support/files';
import { joined, LOG_FORMATS, written } from '../../support/flight-log-formats';
import { syntheticMoments, TRUTH } from '../../support/flight-logs';
import { assertRefused, CLIMB, climbAt, readLog } from './reading';

const FLIGHT = [...syntheticMoments({ hertz: 2 })];
/** Out into the wind and back, where the log has no airspeed. */
const MEAN_CRUISE = TRUTH.cruise * (0.75 + (0.25 * (11 ** 2 + 5 ** 2)) / 2 / 8 ** 2);

for (const [name, format] of Object.entries(LOG_FORMATS)) {
  describe(`a synthetic .${name} log`, () => {
    it('gives the true figures with no options', () => {
      const { log, warned } = readLog(written(format, FLIGHT));
      const { figures } = calibrate([log]);
      assert.equal(warned, '');
      near(figures.cruiseSpeed, 8, 0.1);
      near(figures.cruisePower, name === 'csv' ? TRUTH.cruise : MEAN_CRUISE, 8);
      near(figures.hoverPower!, TRUTH.hover, 10);
      near(figures.climbSpeed!, 3, 0.1);
      near(figures.descentSpeed!, 1.5, 0.1);
    });

    it('is split at a gap and at a reboot', () => {
      const { log, warned } = readLog(written(format, climbAt(5, 6, 7, 23, 24, 25, 1, 2, 3)));
      const times = log.parts.map((part) => [...part].map(({ time }) => time).join());
      assert.deepEqual(times, ['5,6,7', '23,24,25', '1,2,3']);
      assert.match(warned, /time goes back 1 time[^]*split at 1 gap/);
    });

    it('keeps what comes before an end that is cut short', () => {
      const last = joined(format.of(climbAt(4)[0]));
      const { watts, warned } = readLog(joined(written(format, CLIMB), last.subarray(0, 9)));
      assert.deepEqual(watts, [200, 200, 200]);
      // A dump's last line is of a message that is not read.
      assert.match(warned, name === 'log' ? /^$/ : /cut short/);
    });

    it('says that it lacks current', () => {
      const amperes = name === 'bin' || name === 'log' ? NaN : -1;
      const log = written(
        format,
        CLIMB.map((moment) => ({ ...moment, amperes })),
      );
      const { log: unmetered, watts } = readLog(log);
      assert.throws(() => calibrate([unmetered]), /log: the current in .* is unknown.*--check/);
      assert.deepEqual(watts, [NaN, NaN, NaN]);
    });
  });
}

describe('a log of any format', () => {
  for (const name of ['ulg', 'bin', 'tlog'] as const) {
    const format = LOG_FORMATS[name];

    it(`is read on after damage, which is counted: ${name}`, () => {
      const later = climbAt(4, 5).flatMap((moment) => format.of(moment));
      const { times, warned } = readLog(
        joined(written(format, CLIMB), Buffer.alloc(40, 0xee), later),
      );
      assert.deepEqual(times, [1, 2, 3, 4, 5]);
      assert.match(warned, /: \d\d byte\(s\) are damaged/);
    });

    it(`is not scaled by the options for tables: ${name}`, () => {
      const { watts, warned } = readLog(written(format, CLIMB), { scales: { current: 0.01 } });
      assert.deepEqual(watts, [200, 200, 200]);
      assert.match(warned, /--scale are for tables/);
    });

    it(`is read whole though larger than what is held in memory: ${name}`, () => {
      const filler = format.of(CLIMB[2])[0];
      const megabytes = Buffer.alloc(filler.length * Math.ceil(2.2e6 / filler.length), filler);
      const { times, warned } = readLog(
        joined(written(format, CLIMB), megabytes, format.of(climbAt(4)[0])),
      );
      assert.deepEqual([times, warned], [[1, 2, 3, 4], '']);
    });
  }

  it('is refused when it is packed, encrypted or of another kind', () => {
    assertRefused(gzipSync('time'), /log: this is an archive/);
    assertRefused('ULogEnc\x01', /log: this ULog is encrypted/);
    assertRefused(Buffer.of(7, 0, 0, 0, 9), /log: this is none of the logs/);
  });

  it('is refused unread when it is too large', () => {
    const file = fileWith('log', '');
    truncateSync(file, 2 ** 31 + 1);
    assert.throws(() => readFlightLog(file), /log: larger than 2048 MB/);
  });

  it('has a limit to its hours, readings and restarts', () => {
    const counts = { seconds: 0, positions: 0, readings: 2_000_000, restarts: 10_000 };
    const fix = { ...CLIMB[0], time: 9, speed: 0, airspeed: 0, airborne: 0, line: 0 };
    const full = new Recording('log', counts);

    assert.throws(() => full.addReading('0', { ...fix, charge: 1 }), /2,000,000 readings/);
    const restarting = new Recording('log', counts);
    restarting.addFix(fix);
    assert.throws(() => restarting.addFix({ ...fix, time: 0 }), /10,000 restarts/);
    const { times, warned } = readLog(
      written(
        LOG_FORMATS.bin,
        Array.from({ length: 5770 }, (_, index) => climbAt(15 * index)[0]),
      ),
    );
    assert.equal(times.at(-1), 24 * 3600);
    assert.match(warned, /what comes after 24 hours of positions, the limit, is left out/);
  });
});
