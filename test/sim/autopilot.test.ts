import assert from 'node:assert/strict';
import { CALM } from '../../src/energy/airframe';
import type { MissionEvent } from '../../src/mission/events';
import type { Scenario } from '../../src/mission/scenario';
import type { FleetStatus } from '../../src/mission/status';
import { declaredState } from '../../src/routing/declared-state';
import { gate, grounded } from '../../src/routing/gate';
import { SimulatedFleet } from '../../src/sim/fleet';
import { simulate } from '../../src/sim/simulate';
import { near } from '../support/assertions';
import { at, mission, ring, target, vehicle } from '../support/missions';

const airframe = { ...vehicle('alpha').airframe, landingSpeed: 0.5 };
const alpha = vehicle('alpha', { upload: 'mavros', airframe });
const far = target('far', 600, 0);
const route = gate(declaredState(alpha, CALM), [far]);

/** An autopilot whose uploader has been given a route, by a planner that says whatever a test tells it to. */
function start(simulation: Scenario = {}) {
  const fleet = new SimulatedFleet(mission([alpha], [far], { simulation }));
  const [{ drone }] = fleet.aircraft;
  const events: (MissionEvent & { time: number })[] = [];
  const hear = (event: MissionEvent) => events.push({ ...event, time: fleet.time });
  fleet.connect({ entryInto: () => 0, hear });
  let revision = 0;
  const send = (orders = route, belief = {}) => {
    const vehicles = [{ airborne: drone.airborne, acceptsRoutes: true, ...belief }];
    fleet.hear({ vehicles, alarms: [] } as unknown as FleetStatus);
    fleet.follow('alpha', orders, ++revision);
  };
  const until = async (done = () => fleet.finished) => {
    while (!done()) {
      fleet.step(0.5).forEach(hear);
      await fleet.work();
    }
    const report = fleet.report().vehicles[0];
    return { ...report, faults: report.faults.map(({ kind }) => kind) };
  };
  send();
  return { fleet, drone, events, send, until };
}

describe('a simulated autopilot', () => {
  it('takes seconds over an upload, waits for its crew, and lands slowly', async () => {
    const { fleet, drone, events, until } = start();
    await until(() => drone.airborne);
    const { time } = events.find(({ type }) => type === 'upload')!;
    assert.ok(time >= 2 && time <= 5 && fleet.time >= time + 10, `${time} ${fleet.time}`);
    await until(() => drone.landing);
    const descentAt = fleet.time;
    near((await until()).landings[0].time - descentAt, 20 / 1.5 + 10 / 0.5, 1);
  });

  it('stays in its failsafe when the link is back, whatever it is sent', async () => {
    const { fleet, send, until } = start({
      lostLinks: [{ vehicle: 'alpha', at: 40, seconds: 15 }],
    });
    await until(() => fleet.time > 56);
    send();
    const { targets, landings } = await until();
    assert.deepEqual([targets, landings.length], [[], 1]);
  });

  it('hovers until it is empty if its mission is cleared in the air', async () => {
    const { drone, send, until } = start();
    await until(() => drone.landing);
    send(grounded('alpha', 'idle'), { airborne: false, armed: false });
    const { stranded, faults } = await until();
    assert.deepEqual([stranded, faults], [true, ['no_way_to_land']]);
  });

  it('aborts a landing for any upload, and minds one in its climb', async () => {
    const { drone, send, until } = start();
    await until(() => drone.airborne);
    send();
    await until(() => drone.landing);
    send();
    assert.deepEqual((await until()).faults, ['low_departure', 'aborted_landing']);
  });

  it('is launched again by a take-off item that arrives before it has disarmed', async () => {
    const faults = [];
    for (const height of [1, 1.5, 2]) {
      const { drone, send, until } = start();
      await until(() => drone.landing && drone.body.height < height);
      send(route, { airborne: false });
      faults.push(...(await until()).faults);
    }
    assert.ok(faults.includes('relaunch'), `${faults}`);
  });
});

describe('a simulated mission with autopilots', () => {
  const fly = async (simulation: Scenario, names = ['alpha'], radius = 1200) => {
    const fleet = names.map((name, index) => ({ ...alpha, name, home: at(0, 40 * index) }));
    const report = await simulate(mission(fleet, ring(30, radius), { simulation }));
    assert.deepEqual(
      report.vehicles.flatMap(({ faults }) => faults),
      [],
    );
    assert.deepEqual([report.falseVisits, report.stuckTargets], [[], []]);
    for (const { landingCharge } of report.vehicles)
      assert.ok(landingCharge >= 0.2, `${landingCharge}`);
    return report;
  };

  for (const reportState of [true, false]) {
    const how = reportState ? 'by their word' : 'from fixes alone';

    it(`flies again after a swap away from the pad, ${how}`, async () => {
      const batterySwaps = [{ vehicle: 'alpha', at: 600, takes: 120, battery: 1, carry: 30 }];
      const { reward, vehicles } = await fly({
        reportState,
        batterySwaps,
        altitudeDrift: 10,
        badFixes: 0.01,
      });
      assert.deepEqual([reward, vehicles[0].landings.length], [30, 2]);
    });

    it(`collects everything through a failsafe, a reboot and a restart, ${how}`, async () => {
      const simulation = {
        reportState,
        lostLinks: [{ vehicle: 'alpha', at: 150, seconds: 25 }],
        reboots: [{ vehicle: 'alpha', at: 200 }],
        restarts: [{ at: 100, seconds: 10 }],
      };
      assert.equal((await fly(simulation, ['alpha', 'bravo'], 700)).reward, 30);
    });
  }

  it('gives the work of a vehicle that nobody launches to one that flies', async () => {
    const batterySwaps = [{ vehicle: 'alpha', at: 600, takes: 60, battery: 1 }];
    const { reward } = await fly({ launchDelay: { bravo: Infinity }, batterySwaps }, [
      'alpha',
      'bravo',
    ]);
    assert.equal(reward, 30);
  });
});
