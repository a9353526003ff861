import assert from 'node:assert/strict';
import { CALM } from '../../src/energy/airframe';
import { metresBetween } from '../../src/geo/geodesic';
import type { Vehicle } from '../../src/mission/model';
import { Telemetry } from '../../src/vehicle/telemetry';
import { at, PAD, vehicle } from '../support/missions';

/** Seconds, and the metres east and up that are reached evenly in that time. */
type Move = [seconds: number, east: number, height: number];

const wait = (seconds: number, east = 0, height = 0): Move => [seconds, east, height];
const CLIMB: Move[] = [wait(10), [12, 0, 30]];
const OUT_AND_BACK: Move[] = [[40, 400, 30], wait(20, 400, 30), [40, 0, 30]];
/** The last 10 m take 20 s, as ArduCopter's do. */
const LANDING: Move[] = [[13, 0, 10], [20, 0, 0], wait(45)];

interface Conditions {
  hertz?: number;
  /** By the end. */
  drift?: number;
  /** One fix, at this time, is so far off. */
  wild?: { at: number; east: number; height: number };
  vehicle?: Partial<Vehicle>;
  altitudes?: boolean;
  current?: boolean;
  charge?: number;
  start?: [east: number, height: number];
}

/** Replays moves, and returns each change of mind with the true height at that time. */
function replay(moves: Move[], conditions: Conditions = {}) {
  const { hertz = 2, drift = 0, altitudes = true, start = [0, 0] } = conditions;
  const telemetry = new Telemetry(vehicle('alpha', conditions.vehicle), 5);
  const total = moves.reduce((sum, [seconds]) => sum + seconds, 0);
  const changes: { airborne: boolean; height: number }[] = [];
  let { wild, charge = 0.9 } = conditions;
  let [time, from] = [0, start];
  for (const [seconds, ...to] of moves) {
    for (let step = 1; step <= seconds * hertz; step++) {
      const [east, height] = to.map(
        (end, i) => from[i] + ((end - from[i]) * step) / seconds / hertz,
      );
      time += 1 / hertz;
      const off = wild && time >= wild.at ? wild : { east: 0, height: 0 };
      if (off === wild) wild = undefined;
      const altitude = altitudes ? 412 + height + off.height + (drift * time) / total : NaN;
      const fix = { vehicle: 'alpha', ...at(east + off.east, 0), altitude, valid: true };
      telemetry.hearFix({ type: 'fix', ...fix }, time, CALM, { launchExpected: true });
      const watts = height > 0 ? 390 : 5;
      charge -= watts / 3600 / 100 / hertz;
      const power = conditions.current ? { voltage: 24, current: watts / 24 } : {};
      const percentage = Math.max(0, Math.round(100 * charge) / 100);
      telemetry.hearBattery({ type: 'battery', vehicle: 'alpha', percentage, ...power }, time);
      const { airborne } = telemetry;
      if (airborne !== (changes.at(-1)?.airborne ?? false)) changes.push({ airborne, height });
    }
    from = to;
  }
  return { changes, telemetry };
}

function assertOneFlight({ changes }: ReturnType<typeof replay>) {
  assert.deepEqual(
    changes.map(({ airborne }) => airborne),
    [true, false],
    JSON.stringify(changes),
  );
  assert.equal(changes[1].height, 0);
}

describe('whether a vehicle flies, from its fixes', () => {
  const FLIGHT = [...CLIMB, ...OUT_AND_BACK, ...LANDING];

  for (const hertz of [1, 5, 50, 100]) {
    it(`is one take-off and one landing at ${hertz} Hz, whichever way the altitude drifts`, () => {
      for (const drift of [-12, 0, 12]) assertOneFlight(replay(FLIGHT, { hertz, drift }));
    });
  }

  it('is not changed by one wild fix, at any time', () => {
    for (let time = 3; time < 190; time += 7) {
      for (const [east, height] of [
        [900, 0],
        [40, 0],
        [0, -30],
        [0, 40],
      ]) {
        assertOneFlight(replay(FLIGHT, { hertz: 1, wild: { at: time, east, height } }));
      }
    }
  });

  it('is not a landing while it hovers over the pad, however low', () => {
    for (const height of [30, 8, 2]) {
      const hover: Move[] = [[15, 0, height], wait(200, 0, height), [60, 0, 0], wait(45)];
      for (const current of [false, true])
        assertOneFlight(replay([...CLIMB, ...hover], { current }));
    }
  });

  it('is not a landing halfway down from a short hop, with a percentage that is stuck', () => {
    const hop: Move[] = [wait(10), [12, 0, 30], [20, 0, 0], wait(45)];
    assertOneFlight(replay(hop, { charge: 0 }));
  });

  it('is seen at once when the current stops', () => {
    assertOneFlight(replay([...FLIGHT.slice(0, -1), wait(5)], { current: true }));
  });

  it('is a take-off at flight power, however slowly it rises', () => {
    const { changes } = replay([wait(10), [25, 0, 15]], { current: true });
    assert.ok(changes[0].airborne && changes[0].height < 8, JSON.stringify(changes));
  });

  it('is not a take-off when it is carried by hand', () => {
    assert.deepEqual(replay([wait(30), [40, 60, 0], wait(20, 60), [40, 0, 0]]).changes, []);
    assertOneFlight(replay([...FLIGHT.slice(0, -1), [30, 40, 0]]));
  });

  it('does without altitudes', () => {
    assertOneFlight(replay([...FLIGHT, wait(30)], { altitudes: false }));
  });

  it('is parked if first heard beside its home, and flying if far from it', () => {
    const first = (east: number) =>
      replay([wait(1, east)], { start: [east, 0] }).telemetry.airborne;
    assert.deepEqual([first(30), first(300)], [false, true]);
  });

  it('is at its layer when it sets out, if it was first heard in its climb', () => {
    const late: Move[] = [
      [7, 0, 30],
      [10, 100, 30],
    ];
    const { height } = replay(late, { start: [0, 13] }).telemetry.locator.flight;
    assert.ok(Math.abs(height - 30) < 1, `${height} m`);
  });

  it('is not at rest in a pause at the top of a climb, however full its pack', () => {
    const conditions = { charge: 1, vehicle: { altitude: 10 } };
    const { telemetry } = replay([[4, 0, 7], wait(4, 0, 7), [6, 40, 7]], conditions);
    const { groundAltitude } = telemetry.locator.flight;
    assert.ok(telemetry.airborne && groundAltitude < 415, `${groundAltitude} m`);
  });

  it('is on the ground at once when a simulator puts it back on its pad', () => {
    const { changes } = replay([...CLIMB, [40, 400, 30], [0.5, 0, 0], wait(2)]);
    assert.deepEqual(changes.at(-1), { airborne: false, height: 0 });
  });
});

describe('a home that the mission file does not give', () => {
  const homeless = { vehicle: { home: undefined } };
  const homeAfter = (moves: Move[], more: Conditions = {}) =>
    replay(moves, { ...homeless, ...more }).telemetry.locator.home;

  it('is where the vehicle has been seen parked, which a full pack shows sooner', () => {
    assert.deepEqual(
      [homeAfter([wait(5)]), homeAfter([wait(2)], { charge: 1 })],
      [undefined, undefined],
    );
    for (const home of [homeAfter([wait(25)]), homeAfter([wait(5)], { charge: 1 })]) {
      assert.ok(metresBetween(home!, PAD) < 0.01);
    }
  });

  it('is not where it flies or hovers when it is first heard, but where it lands', () => {
    const flying: Move[] = [wait(120, 400, 30), [40, 0, 30]];
    assert.equal(homeAfter(flying, { start: [400, 30] }), undefined);
    assert.ok(metresBetween(homeAfter([...flying, ...LANDING], { start: [400, 30] })!, PAD) < 0.01);
  });

  it('is not taken from a wild first fix', () => {
    const home = homeAfter([wait(8)], { charge: 1, wild: { at: 0, east: 900, height: 0 } });
    assert.ok(metresBetween(home!, PAD) < 0.01);
  });
});

describe('the noise of the altitudes', () => {
  it('is measured too while an autopilot says that it is on the ground', () => {
    const telemetry = new Telemetry(vehicle('alpha'), 5);
    for (let time = 1; time < 60; time++) {
      telemetry.hearAutopilot({ type: 'autopilot', vehicle: 'alpha', armed: false }, time);
      const fix = { vehicle: 'alpha', ...PAD, altitude: 412 + 2 * Math.sin(time), valid: true };
      telemetry.hearFix({ type: 'fix', ...fix }, time, CALM, { launchExpected: false });
    }
    const { noise } = telemetry.locator.flight;
    assert.ok(Math.abs(noise - Math.SQRT2) < 0.3, `${noise} m`);
  });
});
