// `npm run test:missions`. It is no `.test.ts`, to keep `npm test` short.
import assert from 'node:assert/strict';
import type { Mission, Target, Vehicle } from '../../src/mission/model';
import type { Scenario } from '../../src/mission/scenario';
import { at, mission, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';
import { NO_NOISE, Scene, when } from '../support/scene';

/** A vehicle that alone can do the targets that are `meantFor` it. */
const own = (name: string, more: Partial<Vehicle> = {}) =>
  vehicle(name, { capabilities: [name], homeElevation: 400, ...more });

const meantFor = (name: string, east: number, north: number) =>
  target(`${name}'s`, east, north, { needs: [name] });

const exact = (fleet: Vehicle[], targets: Target[], simulation: Scenario = {}) =>
  mission(fleet, targets, { simulation: { noise: NO_NOISE, ...simulation } });

/** Shows that there is something to prevent, by flying the mission with separation switched off. */
async function assertWouldMeet(given: Mission) {
  const scene = await Scene.flown({ ...given, planner: { ...given.planner, separation: 0 } });
  const metres = scene.nearest('alpha', 'bravo');
  assert.ok(metres < 8, `left to themselves, they stay ${metres} m apart`);
}

const liftOffOf = (scene: Scene, name: string) =>
  scene.trackOf(name).find(({ height }) => height > 0.05)?.time ?? Infinity;

const turnOf = (scene: Scene, name: string) =>
  scene.routesOf(name).find(({ targets }) => targets.length > 0)!.time;

describe('a vehicle that launches late', () => {
  it('does not climb into one that has come over its pad meanwhile', async () => {
    const given = exact(
      [own('alpha'), own('bravo', { home: at(1400, 0), altitude: 40, upload: 'mavros' })],
      [meantFor('alpha', 2200, 0), meantFor('bravo', 1400, 400)],
      { launchDelay: { bravo: 138 } },
    );
    await assertWouldMeet(given);
    const scene = await Scene.flown(given);
    assert.ok(turnOf(scene, 'bravo') < 5, 'the way was clear for a launch on time');
    const [, takenBack] = scene.routesOf('bravo');
    assert.ok(takenBack.targets.length === 0 && takenBack.time < liftOffOf(scene, 'bravo'));
    assert.deepEqual([scene.report.nearMisses, scene.report.reward], [[], 2]);
  });
});

describe('two autopilots on one pad', () => {
  /** Alpha has less charge, and so the first turn. Bravo's crew is quick. */
  const onOnePad = (simulation: Scenario = {}) =>
    exact(
      [
        own('alpha', { upload: 'mavros', battery: 0.8 }),
        own('bravo', { upload: 'mavros', altitude: 40 }),
      ],
      [meantFor('alpha', 400, 0), meantFor('bravo', -400, 0)],
      { launchDelay: { alpha: 10, bravo: 0 }, ...simulation },
    );
  const withdraw = ({ send }: Scene) =>
    send({ type: 'targets', targets: [{ ...meantFor('alpha', 400, 0), reward: 0 }] });

  function assertBravoWaited(scene: Scene) {
    const { nearMisses, vehicles } = scene.report;
    assert.equal(vehicles[0].landings.length, 1, 'alpha flew after all');
    assert.ok(
      turnOf(scene, 'bravo') > liftOffOf(scene, 'alpha') + 10,
      'bravo waited for the climb',
    );
    assert.deepEqual([nearMisses, vehicles[0].faults, vehicles[1].reward], [[], [], 1]);
  }

  it('keep apart when the first loses its work as it arms', async () => {
    const scene = await Scene.flown(
      onOnePad(),
      when(
        (now) => now.statusOf('alpha').armed,
        (now) => {
          assert.equal(liftOffOf(now, 'alpha'), Infinity);
          assert.equal(now.statusOf('bravo').waitsFor, 'alpha');
          withdraw(now);
        },
      ),
    );
    assertBravoWaited(scene);
  });

  it('keep apart when the turn of the first, which never says that it is armed, is taken back too late', async () => {
    const given = onOnePad({ reportState: false });
    const liftOff = liftOffOf(await Scene.flown(given), 'alpha');
    let seemedDown = false;
    const scene = await Scene.flown(
      given,
      when(({ time }) => time >= liftOff - 1, withdraw),
      when(
        ({ heard }) => heard.some((one) => one.type === 'upload' && one.revision === 2),
        (now) => (seemedDown = !now.statusOf('alpha').airborne && now.placeOf('alpha').height > 0),
      ),
    );
    const [, takenBack] = scene.routesOf('alpha');
    assert.ok(takenBack.targets.length === 0 && takenBack.time < liftOffOf(scene, 'alpha'));
    assert.ok(seemedDown, 'it was climbing, unseen, when it confirmed the route without work');
    assert.ok(scene.heard.every(({ type }) => type !== 'autopilot'));
    assertBravoWaited(scene);
  });

  it('keep their order when the first only seems to take off', async () => {
    const rig = new Rig(onOnePad());
    rig.confirmsUploads = true;
    await rig.pass(5);
    const states: string[] = [];
    rig.dispatcher.listen({
      status: ({ vehicles: [{ flightState }] }) =>
        void (flightState !== states.at(-1) && states.push(flightState)),
    });
    for (const height of [0, 3, 6, 7, 7, 7, 4, 1, ...Array(25).fill(0)]) {
      rig.puppets.alpha.height = height;
      await rig.pass();
    }
    assert.deepEqual(states, ['parked', 'taking_off', 'parked']);
    assert.deepEqual(rig.ids('alpha'), ["alpha's"]);
    assert.ok(rig.routes.every((one) => one.vehicle === 'alpha' || one.targets.length === 0));
    assert.equal(rig.status.vehicles[1].waitsFor, 'alpha');
  });
});

describe('a vehicle that is carried with its route on board', () => {
  /** Bravo's pad is 30 m east of alpha's. It gets work once alpha has been carried so far towards it. */
  async function carried(metres: number) {
    const fleet = [own('alpha', { upload: 'mavros' }), own('bravo', { home: at(30, 0) })];
    const rig = new Rig(exact(fleet, [meantFor('alpha', 0, 400)]));
    rig.confirmsUploads = true;
    await rig.pass(3);
    for (let second = 1; second <= 24; second++) {
      rig.puppets.alpha.east = Math.min(second, metres);
      await rig.pass();
    }
    rig.send({ type: 'targets', targets: [meantFor('bravo', 30, -400)] });
    await rig.pass(2);
    const [alpha, bravo] = rig.status.vehicles;
    assert.deepEqual([alpha.flightState, alpha.revision, alpha.targetsLeft], ['parked', 1, 1]);
    return [rig.ids('bravo'), bravo.waitsFor];
  }

  it('is expected to launch from where it is, and not only from its pad', async () => {
    assert.deepEqual(await carried(0), [["bravo's"], undefined]);
    assert.deepEqual(await carried(24), [[], 'alpha']);
  });
});

describe('two vehicles that come to one pad together, both short of charge', () => {
  it('land in turn, though the wait takes most of a reserve', async () => {
    const rig = new Rig(exact([own('alpha'), own('bravo')], []));
    const says = { armed: true, onMission: true, phase: 'in_air' } as const;
    Object.assign(rig.puppets.alpha, { east: 600, height: 30, charge: 0.21, says });
    Object.assign(rig.puppets.bravo, { east: -600, height: 30, charge: 0.21, says });
    await rig.pass(6);
    const [first, second] = ['alpha', 'bravo']
      .map((name) => rig.route(name))
      .sort((a, b) => a.durationS - b.durationS);
    const [firstLeft, secondLeft] = [first, second].map(({ energyWh }) => 0.21 - energyWh / 100);
    assert.ok(firstLeft < 0.2, 'even the one that does not wait needs its reserve');
    assert.ok(secondLeft < 0.1 && secondLeft > 0.03, `the other is left ${secondLeft}`);
    const overPadS = second.legs.findLast(({ kind }) => kind === 'cruise')!.endS;
    assert.ok(overPadS > first.durationS + 3, 'it comes over the pad once the first is down');
    assert.deepEqual(rig.alarms, ['below_reserve', 'below_reserve']);
  });
});
