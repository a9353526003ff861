import assert from 'node:assert/strict';
import {
  ARDUPILOT,
  dataFlashMessage,
  joined,
  LOG_FORMATS,
  written,
} from '../../support/flight-log-formats';
import { assertRefused, CLIMB, climbAt, readLog } from './reading';

const { bin } = LOG_FORMATS;
const { position, battery, parameter, event } = ARDUPILOT;
const SECONDS = [1, 2, 3];
const positionAt = (time: number) => position.of(1e6 * time, 47.5, 8.5, 250);

/** Each monitor as its volts, its amperes and, if the log states it, its type. */
function withMonitors(...monitors: number[][]) {
  const types = monitors.flatMap(([, , type], index) =>
    type ? parameter.of(0, `BATT${index ? index + 1 : ''}_MONITOR`, type) : [],
  );
  const records = SECONDS.flatMap((time) => [
    positionAt(time),
    ...monitors.map(([volts, amperes], index) =>
      battery.of(1e6 * time, index, volts, amperes, 90, 1),
    ),
  ]);
  return readLog(joined(bin.head, types, records));
}

describe('an ArduPilot log', () => {
  it('reads the hundredths and the two clocks of 3.2', () => {
    const gps = dataFlashMessage(7, 'GPS', 'BiLLeei', 'Status,TimeMS,Lat,Lng,RelAlt,Alt,T');
    const current = dataFlashMessage(8, 'CURR', 'ihh', 'TimeMS,Volt,Curr');
    const records = SECONDS.flatMap((time) => [
      gps.of(time === 1 ? 1 : 3, 5e8 + 1000 * time, 47.5, 8.5, 12.5, 300, 1000 * time),
      current.of(1000 * time, 2000, 1000),
    ]);
    const { samples } = readLog(joined(gps.head, current.head, records));
    assert.deepEqual(
      samples.map(({ time, altitude, watts }) => [time, altitude, watts]),
      [
        [2, 12.5, 200],
        [3, 12.5, 200],
      ],
    );
  });

  it('adds BAT2 to BAT, and counts the charge as the autopilot does', () => {
    const packs = ['BAT', 'BAT2'].map((name, index) =>
      dataFlashMessage(7 + index, name, 'Qfff', 'TimeUS,Volt,Curr,CurrTot'),
    );
    const records = SECONDS.flatMap((time) => [
      positionAt(time),
      ...packs.map((pack) => pack.of(1e6 * time, 20, 10, 825)),
    ]);
    const capacity = parameter.of(0, 'BATT_CAPACITY', 3300);
    const { watts, log } = readLog(
      joined(
        bin.head,
        packs.map(({ head }) => head),
        capacity,
        records,
      ),
    );
    assert.deepEqual(watts, [400, 400, 400]);
    assert.deepEqual(
      log.packs.map(({ histories }) => histories.get(0)?.charge[0]),
      [0.75, NaN],
    );
    assert.equal(log.packs[0].setting?.isDefault, true);
  });

  it('tells packs by Instance as by Inst', () => {
    const older = dataFlashMessage(7, 'BAT', 'QBff', 'TimeUS,Instance,Volt,Curr');
    const records = SECONDS.flatMap((time) => [
      positionAt(time),
      ...[0, 1].map((pack) => older.of(1e6 * time, pack, 20, 10)),
    ]);
    assert.deepEqual(readLog(joined(position.head, older.head, records)).watts, [400, 400, 400]);
  });

  for (const [monitors, watts, warning] of [
    [
      [
        [20, 10],
        [20, 10],
      ],
      400,
      /batteries 0 and 1 is added up/,
    ],
    [
      [
        [20, 10],
        [20, -10],
      ],
      400,
      /batteries 0 and 1 is added up/,
    ],
    [
      [
        [20, 20, 10],
        [20, 9, 4],
        [20, 11, 4],
      ],
      400,
      /battery 0 .* the sum of the others/,
    ],
    [
      [
        [20, 20],
        [20, 9],
        [20, 11],
      ],
      400,
      /battery 0 .* the sum of the others/,
    ],
    [
      [
        [20, 20, 4],
        [20, 9, 4],
        [20, 11, 4],
      ],
      800,
      /0 and 1 and 2 is added up/,
    ],
    [
      [
        [20, 20, 10],
        [20, 9, 4],
      ],
      400,
      /battery 1 .* another monitor includes it/,
    ],
    [
      [
        [20, 10, 4],
        [20, 9.5, 9],
      ],
      200,
      /battery 1 .* the same current/,
    ],
    [
      [
        [20, 10, 4],
        [1, 50, 11],
      ],
      200,
      /battery 1 .* fuel/,
    ],
    [
      [
        [8, 1],
        [20, 10],
      ],
      200,
      /battery 0 .* 8.0 W it is taken for a payload's/,
    ],
    [
      [
        [20, 10],
        [20, NaN],
      ],
      200,
      /battery 1 .* no current; .* too low/,
    ],
  ] as [number[][], number, RegExp][]) {
    it(`draws ${watts} W with the monitors ${JSON.stringify(monitors)}`, () => {
      const result = withMonitors(...monitors);
      assert.equal(result.watts[1], watts);
      assert.match(result.warned, warning);
    });
  }

  it('does not believe an unhealthy monitor', () => {
    const records = SECONDS.flatMap((time) => [
      positionAt(time),
      battery.of(1e6 * time, 0, 20, 10, 90, 0),
    ]);
    assert.match(readLog(joined(bin.head, records)).log.lack!, /current .* is unknown/);
  });

  it('knows when it has landed', () => {
    const records = [10, 28, 18].flatMap((id, index) => [event.of(0, id), positionAt(4 + index)]);
    const { samples } = readLog(joined(written(bin, CLIMB), records));
    assert.deepEqual(
      samples.slice(3).map(({ airborne }) => airborne),
      [NaN, 1, 0],
    );
  });

  it('is left out without a fix on the ground, and refused without one in the air', () => {
    const nowhere = climbAt(1, 2).flatMap((one) => bin.of({ ...one, latitude: 0, longitude: 0 }));
    assert.match(readLog(joined(bin.head, nowhere)).warned, /^\S+ the receiver never has a fix$/);
    assertRefused(joined(bin.head, event.of(0, 28), nowhere), /no run of positions in POS or GPS/);
  });

  it('takes no value from a line of a dump that has decimal commas', () => {
    const { watts, warned } = readLog(
      joined(written(LOG_FORMATS.log, CLIMB), 'BAT, 3000000, 0, 20,5, 10,5, 90, 1\n'),
    );
    assert.deepEqual(watts, [200, 200, 200]);
    assert.match(warned, /damaged/);
  });
});
