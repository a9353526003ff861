import assert from 'node:assert/strict';
import { ardupilotmega, common } from 'node-mavlink';
import { heard, joined, type Link, MAVLINK } from '../../support/flight-log-formats';
import type { Moment } from '../../support/flight-logs';
import { assertRefused, CLIMB, climbAt, readLog } from './reading';

const { heartbeat, position, status, battery, other } = MAVLINK;
const frames = (moments: Moment[], link?: Link) =>
  moments.flatMap((one) => [position(one, link), status(one, link), other(one.time, link)]);
const wattsWith = (more: (moment: Moment) => Buffer[]) =>
  readLog(joined(CLIMB.flatMap((one) => [...frames([one]), ...more(one)]))).watts;

describe('a telemetry log', () => {
  for (const version of [1, 2, 'signed'] as const) {
    it(`reads frames of MAVLink ${version}`, () => {
      const { samples, warned } = readLog(joined(frames(CLIMB, { version })));
      const place = { latitude: 47.5, longitude: 8.5, altitude: 252 };
      assert.deepEqual(samples[1], {
        time: 2,
        ...place,
        speed: 1,
        watts: 200,
        airspeed: NaN,
        airborne: NaN,
      });
      assert.equal(warned, '');
    });
  }

  it('passes over a frame whose checksum is wrong, and text before the first', () => {
    const bad = status({ ...CLIMB[2], amperes: 90 });
    bad[20] ^= 1;
    const { watts, warned } = readLog(joined('connecting\n', frames(CLIMB), bad));
    assert.deepEqual(watts, [200, 200, 200]);
    assert.match(warned, /damaged/);
  });

  it("goes by the vehicle's clock", () => {
    const fast = CLIMB.flatMap((one) => [
      position(one, {}, one.time / 8),
      status({ ...one, time: one.time / 8 }),
    ]);
    const { times, watts } = readLog(joined(fast));
    assert.deepEqual(
      [times, watts],
      [
        [1, 2, 3],
        [200, 200, 200],
      ],
    );
  });

  it('counts a pack once, though two messages tell of it', () => {
    assert.deepEqual(
      wattsWith((one) => [battery(one)]),
      [200, 200, 200],
    );
    assert.deepEqual(
      wattsWith((one) => [battery(one, { currentBattery: -1 })]),
      [200, 200, 200],
    );
  });

  it("adds further packs, but not a payload's", () => {
    const second = (fields: object) =>
      wattsWith((one) => [battery(one), battery(one, { id: 1, ...fields })])[0];
    assert.equal(second({}), 400);
    assert.equal(second({ voltagesExt: [5000, 0, 0, 0] }), 450);
    assert.equal(second({ batteryFunction: 4 }), 200);
    const older = { voltage: 20_000, currentBattery: 500 };
    assert.equal(
      wattsWith(({ time }) => [heard(time, new ardupilotmega.Battery2(), older)])[0],
      300,
    );
  });

  it('takes no current that is unknown, or beyond what a frame holds', () => {
    const drawing = (amperes: number) => joined(frames(CLIMB.map((one) => ({ ...one, amperes }))));
    assert.match(readLog(drawing(-0.01)).log.lack!, /current .* is unknown/);
    assertRefused(drawing(327.67), /out of range/);
  });

  it('reads the vehicle that moves most or the one asked for, and never a ground station', () => {
    const moving = (east: number, amperes: number) =>
      CLIMB.map((one) => ({ ...one, east, amperes }));
    const log = joined(
      heartbeat(0, { type: 6, autopilot: 8 }, { system: 255 }),
      frames([...moving(9, 1), ...climbAt(4, 5)], { system: 255 }),
      frames(moving(0, 2), { system: 1 }),
      frames(moving(5, 10), { system: 2 }),
    );
    assert.equal(readLog(log).watts[0], 200);
    assert.match(readLog(log).warned, /^\S+ of the vehicles 1, 2, only 2 is read.*--system ID$/);
    assert.equal(readLog(log, { system: 1 }).watts[0], 40);
    assertRefused(log, /no vehicle with the system id 3, only 1, 2/, { system: 3 });
  });

  it('knows when it is disarmed or in the air, and what its pack is set to', () => {
    const states = [
      heartbeat(1, { baseMode: 1 }),
      heartbeat(2, {}),
      heard(3, new common.ExtendedSysState(), { landedState: 2 }),
    ];
    const setting = heard(0, new common.ParamValue(), {
      paramId: 'BATT_CAPACITY',
      paramValue: 5200,
    });
    const { samples, log } = readLog(
      joined(
        setting,
        CLIMB.flatMap((one, index) => [states[index], ...frames([one])]),
      ),
    );
    assert.deepEqual(
      samples.map(({ airborne }) => airborne),
      [0, NaN, 1],
    );
    assert.equal(log.packs[0].setting?.mah, 5200);
  });
});
