import assert from 'node:assert/strict';
import { planMission } from '../../src/routing/plan';
import { at, mission, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';
import { NO_NOISE, Scene } from '../support/scene';

describe('a row of pads 10 m apart', () => {
  it('launches as fast as the plan says, in two waves, and keeps its vehicles apart', async () => {
    const names = ['a', 'b', 'c', 'd', 'e', 'f'];
    const fleet = names.map((name, n) =>
      vehicle(name, {
        home: at(10 * n, 0),
        homeElevation: 400,
        altitude: 30 + 10 * (n % 3),
        capabilities: [name],
      }),
    );
    // Flights of different lengths, so that no launch waits for the sake of a landing.
    const targets = names.map((name, n) =>
      target(name, 10 * n, (n % 2 ? 1 : -1) * (1000 + 400 * n), { needs: [name] }),
    );
    const given = mission(fleet, targets, { simulation: { noise: NO_NOISE } });
    const planned = (await planMission(given)).routes.map(({ startS }) => startS);
    const lastS = Math.max(...planned);
    assert.ok(lastS > 0, 'neighbours cannot launch together');
    // Only neighbours are in each other's way, so two waves will do. Six would take two minutes.
    const dueS = Math.min(lastS + 5, 40);
    const scene = await Scene.begun(given, dueS + 15);
    const launched = names.map(
      (name) => scene.routesOf(name).find((route) => route.targets.length > 0)?.time ?? Infinity,
    );
    assert.ok(Math.max(...launched) <= dueS, `planned ${planned}, launched ${launched}`);
    for (const [n, name] of names.slice(1).entries()) assert.ok(scene.nearest(names[n], name) > 11);
  });
});

describe('a launch', () => {
  /**
   * Bravo flies north, well clear of alpha's pad. One piece of news gives alpha work, and turns
   * bravo towards `east`. Alpha is listed first and has less charge, so nothing else puts it last.
   */
  async function afterNews(east: number) {
    const fleet = [
      vehicle('alpha', { home: at(-150, 400), battery: 0.6, capabilities: ['alpha'] }),
      vehicle('bravo', { capabilities: ['bravo'] }),
    ];
    const old = target('old', 0, 2000, { needs: ['bravo'] });
    const rig = await new Rig(mission(fleet, [old])).pass();
    await rig.fly('bravo', 0, 400);
    const before = rig.routes.length;
    const targets = [
      { ...old, reward: 0 },
      target('own', -150, 700, { needs: ['alpha'] }),
      target('new', east, 400, { needs: ['bravo'] }),
    ];
    rig.send({ type: 'targets', targets });
    await rig.pass();
    const sent = rig.routes
      .slice(before)
      .flatMap(({ vehicle, targets }) => targets.map(({ id }) => [vehicle, id]));
    return { sent, waitsFor: rig.status.vehicles[0].waitsFor };
  }

  it("is cleared against a flying vehicle's new route, when one plan changes both", async () => {
    assert.deepEqual(await afterNews(400), {
      sent: [
        ['bravo', 'new'],
        ['alpha', 'own'],
      ],
      waitsFor: undefined,
    });
    // This way leads over alpha's pad, through its climb.
    assert.deepEqual(await afterNews(-400), { sent: [['bravo', 'new']], waitsFor: 'bravo' });
  });
});
