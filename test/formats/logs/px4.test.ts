import assert from 'node:assert/strict';
import { near } from '../../support/assertions';
import {
  joined,
  LOG_FORMATS,
  packed,
  PX4,
  ULOG_HEADER,
  ulogRecord,
  ulogTopic,
  written,
} from '../../support/flight-log-formats';
import { assertRefused, CLIMB, climbAt, readLog } from './reading';

const { ulg } = LOG_FORMATS;
const LOG = written(ulg, CLIMB);
const BATTERY = [PX4.battery.head, PX4.battery.at(1, 20, 10, 1, 1)];
const flags = (required: number, offset: number) =>
  ulogRecord('B', packed('QQQQQ', [0, required, offset, 0, 0]));
const parameter = (key: string, value: Buffer) =>
  ulogRecord('P', Buffer.of(key.length), key, value);

describe('a PX4 log', () => {
  it('says so when it has only a header', () =>
    assertRefused(ULOG_HEADER, /log: this is a ULog with no flight in it/));

  for (const [fields, values] of [
    ['int32_t lat;int32_t lon;int32_t alt', [475e6, 85e6, 250e3]],
    ['double latitude_deg;double longitude_deg;double altitude_msl_m', [47.5, 8.5, 250]],
  ] as const) {
    it(`falls back on the receiver's ${fields}`, () => {
      const gps = ulogTopic(9, 'vehicle_gps_position', `${fields};int32_t fix_type`);
      const fixes = [1, 2, 3].map((time) => gps.at(time, ...values, time + 1));
      const { samples, times } = readLog(joined(ULOG_HEADER, gps.head, BATTERY, fixes));
      assert.deepEqual(times, [2, 3]);
      near(samples[0].latitude, 47.5);
      near(samples[0].longitude, 8.5);
      near(samples[0].altitude, 250);
      assert.deepEqual(readLog(joined(LOG, gps.head, gps.at(4, ...values, 3))).times, [1, 2, 3]);
    });
  }

  it('adds a second pack only if it is connected', () => {
    const withSecond = (connected: number) =>
      joined(
        ulg.head,
        CLIMB.flatMap((one) => [...ulg.of(one), PX4.second.at(one.time, 20, 5, 1, connected)]),
      );
    assert.deepEqual(readLog(withSecond(1)).watts, [300, 300, 300]);
    assert.deepEqual(readLog(withSecond(0)).watts, [200, 200, 200]);
  });

  it('knows when it has landed', () => {
    const log = joined(
      LOG,
      PX4.landed.at(3, 0),
      ulg.of(climbAt(4)[0]),
      PX4.landed.at(4, 1),
      ulg.of(climbAt(5)[0]),
    );
    assert.deepEqual(
      readLog(log).samples.map(({ airborne }) => airborne),
      [NaN, NaN, NaN, 1, 0],
    );
  });

  it('reads data that is appended after a record that was cut short', () => {
    const cut = joined(
      LOG.subarray(ULOG_HEADER.length),
      PX4.position.at(3.5, 1, 1, 1).subarray(0, 20),
    );
    const offset = ULOG_HEADER.length + flags(1, 0).length + cut.length;
    const log = joined(ULOG_HEADER, flags(1, offset), cut, ulg.of(climbAt(4)[0]));
    assert.deepEqual(readLog(log).times, [1, 2, 3, 4]);
  });

  it('reports dropouts, its capacity, and a vehicle with wings', () => {
    const dropout = ulogRecord('O', packed('h', [1500]));
    const capacity = parameter('float BAT1_CAPACITY', packed('f', [5000]));
    const { log, warned } = readLog(
      joined(LOG, dropout, dropout, capacity, parameter('int32_t MAV_TYPE', packed('i', [1]))),
    );
    assert.match(warned, /dropped 3 s of data[^]*no multirotor/);
    assert.deepEqual(log.packs[0].setting, { name: 'BAT1_CAPACITY', mah: 5000, isDefault: false });
  });

  it('is refused for a later format, and for definitions without end', () => {
    assertRefused(joined(ULOG_HEADER, flags(2, 0)), /log: .*later version/);
    assert.deepEqual(readLog(joined(LOG, flags(2, 0))).times, [1, 2, 3]);
    assertRefused(
      joined(ULOG_HEADER, ulogTopic(0, 'loop', 'loop inner').head),
      /log: .*holds itself/,
    );
    const long = ulogRecord('F', 'x'.repeat(30_000));
    assertRefused(
      joined(ULOG_HEADER, Array<Buffer>(150).fill(long)),
      /log: larger than 4 MB in its definitions/,
    );
  });
});
