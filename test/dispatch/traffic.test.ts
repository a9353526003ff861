import assert from 'node:assert/strict';
import type { Dispatcher } from '../../src/dispatch/dispatcher';
import type { MissionEvent } from '../../src/mission/events';
import type { Mission, Vehicle } from '../../src/mission/model';
import { NearMisses } from '../../src/sim/judges/near-misses';
import { Drone } from '../../src/sim/aircraft/drone';
import type { FlightReport } from '../../src/sim/judges/report';
import { simulate } from '../../src/sim/simulate';
import { MemoryStore } from '../../src/state/memory-store';
import { at, mission, PAD, ring, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';
import { syntheticTerrain } from '../support/terrain';

const NAMES = ['alpha', 'bravo', 'charlie'];
const onOnePad = (more: Partial<Vehicle> = {}) =>
  NAMES.map((name, n) => vehicle(name, { altitude: 30 + 10 * n, battery: 1 - 0.1 * n, ...more }));

/** Flies it, and gives the operator's command at its time. */
async function flown(given: Mission, command?: { at: number; event: MissionEvent }) {
  const alarms = new Set<string>();
  let time = 0;
  let send: (event: MissionEvent) => void;
  const watch = (dispatcher: Dispatcher) =>
    dispatcher.listen({
      status: (status) => status.alarms.forEach(({ code }) => alarms.add(code)),
    });
  const report = await simulate(given, undefined, {
    join: (dispatcher, sender) => ([send] = [sender, watch(dispatcher)]),
    pace: async (seconds) => void ((time += seconds) === command?.at && send(command.event)),
  });
  return { ...report, alarms };
}

function assertSafe({ nearMisses, vehicles }: FlightReport) {
  assert.deepEqual(nearMisses, []);
  for (const { name, landingCharge, reserve, lowSeconds, highSeconds } of vehicles) {
    assert.ok(landingCharge >= reserve, `${name} landed with ${landingCharge}`);
    assert.deepEqual([lowSeconds, highSeconds], [0, 0]);
  }
}

describe("the simulator's count of near misses", () => {
  it('goes by altitudes above the sea', () => {
    const count = (east: number, homeElevation: number) => {
      const drones = [
        vehicle('alpha', { position: PAD, homeElevation: 500 }),
        vehicle('bravo', { position: at(east, 0), home: at(90, 0), altitude: 40, homeElevation }),
      ].map((one) => new Drone(one));
      const misses = new NearMisses(drones, mission([], []).planner);
      misses.watch(0);
      return misses.found.length;
    };
    assert.deepEqual([count(9, 490), count(11, 490), count(9, 494), count(9, 496)], [1, 0, 1, 0]);
  });
});

describe('vehicles that share a pad', () => {
  for (const upload of [undefined, 'mavros'] as const) {
    const kind = upload ? 'autopilots' : 'followers';

    it(`launch and land in turn, as ${kind}, and the crew is told to clear it`, async () => {
      const report = await flown(mission(onOnePad({ upload }), ring(18, 500)));
      assertSafe(report);
      assert.deepEqual([report.reward, report.alarms.has('clear_pad')], [18, true]);
    });

    it(`land in turn after a recall, as ${kind}`, async () => {
      const targets = ring(3, 300).map((one) => ({ ...one, dwell: 300 }));
      const event = { type: 'command', command: 'recall' } as const;
      const report = await flown(mission(onOnePad({ upload }), targets), { at: 220, event });
      assertSafe(report);
      const times = report.vehicles.map(({ landings }) => landings[0].time).sort((a, b) => a - b);
      assert.ok(report.reward === 0 && times[1] - times[0] > 20 && times[2] - times[1] > 20);
    });
  }

  it('send only the emptiest its route, and say whom the others wait for', async () => {
    const rig = await new Rig(mission(onOnePad(), ring(18, 500))).pass(2);
    assert.deepEqual(
      rig.status.vehicles.map(({ name, waitsFor }) => [
        rig.route(name).targets.length > 0,
        waitsFor,
      ]),
      [
        [false, 'bravo'],
        [false, 'charlie'],
        [true, undefined],
      ],
    );
  });

  it('take a turn back again, if the vehicle was armed the first time', async () => {
    const rig = new Rig(mission(onOnePad({ upload: 'mavros' }).slice(1), ring(8, 500)));
    [rig.confirmsUploads, rig.puppets.charlie.says] = [true, { armed: false }];
    await rig.pass(3);
    rig.send({ type: 'command', command: 'recall', vehicle: 'charlie' });
    rig.send({ type: 'autopilot', vehicle: 'charlie', armed: true });
    const { revision } = rig.route('charlie');
    await rig.pass(5);
    assert.deepEqual([rig.route('charlie').revision, rig.ids('bravo').length], [revision + 1, 8]);
  });

  it('take turns by the clock if they send no fixes, and keep their routes', async () => {
    const rig = new Rig(mission(onOnePad(), ring(18, 500)));
    for (const name of NAMES) rig.puppets[name].silent = true;
    const counts = new Set<number>();
    for (let second = 0; second < 400; second++) {
      for (const vehicle of NAMES) rig.send({ type: 'battery', vehicle, percentage: 1 });
      await rig.pass();
      counts.add(NAMES.filter((name) => rig.ids(name).length > 0).length);
    }
    assert.deepEqual([...counts, rig.routes.length], [1, 2, 3, 5]);
  });

  it('wait for one that is lost in its climb', async () => {
    const rig = new Rig(mission(onOnePad({ upload: 'mavros' }).slice(1), ring(8, 500)));
    rig.confirmsUploads = true;
    await rig.pass(5);
    rig.puppets.charlie.says = { armed: true, onMission: true, phase: 'taking_off' };
    rig.puppets.charlie.height = 3;
    await rig.pass(2);
    rig.puppets.charlie.silent = true;
    await rig.pass(40);
    assert.ok(rig.routes.every((one) => one.vehicle === 'charlie' || one.targets.length === 0));
  });

  it('do not wait for ever for one that was lost before a restart', async () => {
    for (const east of [200, 5]) {
      const [store, given] = [
        new MemoryStore(),
        mission(onOnePad().slice(1), [target('a', 400, 0)]),
      ];
      const before = new Rig(given, { store });
      before.puppets.bravo.silent = true;
      await before.pass();
      await before.fly('charlie', east, 0);
      before.puppets.charlie.silent = true;
      await before.pass(10);
      await before.dispatcher.close();
      const after = new Rig(given, { store });
      [after.time, after.puppets.charlie.silent] = [before.time + 600, true];
      assert.deepEqual((await after.pass(10)).ids('bravo'), ['a']);
    }
  });
});

describe('vehicles on one level', () => {
  /** Bravo hovers under a pilot, on alpha's way home. */
  async function blocked() {
    const fleet = [vehicle('alpha'), vehicle('bravo', { home: at(1000, 300) })];
    const given = mission(fleet, [target('a', 2000, 0, { dwell: 20 })]);
    const rig = new Rig(given);
    rig.puppets.bravo.silent = true;
    await rig.pass();
    await rig.fly('alpha', 300, 0);
    const { bravo } = rig.puppets;
    bravo.silent = false;
    await rig.pass(2);
    bravo.says = { armed: true, onMission: false, phase: 'in_air' };
    for (bravo.height = 30; bravo.north > 1; bravo.north -= 10) {
      rig.puppets.alpha.east += 10;
      await rig.pass();
    }
    return rig;
  }

  it('get a new route round one that a pilot holds in their way', async () => {
    const rig = await blocked();
    await rig.fly('alpha', 680, 0);
    const { waypoints, targets } = rig.route('alpha');
    assert.deepEqual([waypoints[1].kind, targets.length, rig.alarms], ['via', 1, ['overridden']]);
  });

  it('raise an alarm when neither can be sent a route', async () => {
    const rig = await blocked();
    rig.puppets.alpha.says = { armed: true, onMission: false };
    await rig.fly('alpha', 900, 0);
    const alarm = rig.status.alarms.find(({ code }) => code === 'conflict')!;
    assert.match(alarm.message, /^alpha and bravo may lose separation in \d+ s/);
    assert.equal(alarm.level, 'error');
  });

  for (const [north, isAlarm] of [
    [9, true],
    [11, false],
  ] as const) {
    it(`raise ${isAlarm ? 'an' : 'no'} alarm for a pass at ${north} m that no route can widen`, async () => {
      const rig = await blocked();
      rig.puppets.bravo.north = north;
      rig.puppets.alpha.says = { armed: true, onMission: false };
      await rig.fly('alpha', 900, 0);
      assert.equal(rig.alarms.includes('conflict'), isAlarm);
    });
  }

  it('are named when their pads make different altitudes one level', async () => {
    const alarmsFor = async (homeElevation: number) => {
      const fleet = [
        vehicle('alpha', { homeElevation: 500 }),
        vehicle('bravo', { home: at(200, 0), altitude: 40, homeElevation }),
      ];
      return (await new Rig(mission(fleet, [])).pass(2)).alarms;
    };
    assert.deepEqual([await alarmsFor(490), await alarmsFor(500)], [['same_level'], []]);
  });
});

describe('a fleet over hills', () => {
  const terrain = syntheticTerrain(PAD, (x, y) => 700 + 90 * Math.sin(x / 260) * Math.cos(y / 330));

  for (const upload of [undefined, 'mavros'] as const) {
    it(`keeps its heights through new targets and a restart, with upload ${upload}`, async () => {
      const fleet = onOnePad({ upload }).slice(0, 2);
      const lateTargets = ring(5, 400, 'late').map((one, n) => ({
        at: 70 + 25 * n,
        targets: [one],
      }));
      const simulation = { lateTargets, restarts: [{ at: 130, seconds: 5 }] };
      const report = await flown(mission(fleet, ring(8, 600), { terrain, simulation }));
      assertSafe(report);
      assert.equal(report.reward, 13);
    });
  }

  it('gives no work to a vehicle that is parked off the terrain', async () => {
    const ends = syntheticTerrain(PAD, (x) => (x > 100 ? NaN : 500));
    const given = mission([vehicle('alpha', { home: undefined })], ring(3, 50), { terrain: ends });
    const rig = new Rig(given);
    rig.puppets.alpha.east = 200;
    await rig.pass(6);
    assert.deepEqual([rig.alarms, rig.status.targetsPlanned], [['no_terrain'], 0]);
  });
});
