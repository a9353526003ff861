import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { replay } from '../../src/record/replay';
import { FLEET, NAMES, takeOff, TARGETS, workOf } from './flight';
import { near, type Program, targetsOn, useWorld } from './harness';

describe('the node, with a state_dir', () => {
  const world = useWorld();
  const folder = () => path.join(world().folder, 'state');

  function start(missionId: string): Program {
    return world().startPlanner(
      FLEET,
      '-p',
      `state_dir:=${folder()}`,
      '-p',
      `mission_id:=${missionId}`,
    );
  }

  function kill(planner: Program) {
    void planner.stop('SIGKILL');
    return world().release(planner);
  }

  it('refuses a second node, goes on after kill -9, and starts afresh under a new mission_id', async () => {
    const first = start('monday');
    const client = await takeOff(world());
    const second = start('tuesday');
    assert.equal(await world().release(second), 2, second.output);
    assert.match(second.output, /another node is using this state_dir/);

    client.place('alpha', 400, 0, 30);
    await world().until('the visit', () => client.status()?.targets_visited === 1);
    client.place('alpha', 450, 25, 30);
    await world().call(client, 'bravo/recall');
    await world().until('the hand-over', () => workOf(client, 'alpha') === 'far-east,west');
    await world().until('the way home', () => client.route('bravo')?.status === 'RETURNING');
    await kill(first);

    const [killed] = readdirSync(path.join(folder(), 'records'));
    const heard = client.routes.length;
    const before = NAMES.map((name) => client.route(name)!.revision);
    const restarted = start('monday');
    await world().until('routes from the new node', () =>
      NAMES.every((name, index) => client.route(name)!.revision > before[index]),
    );
    await world().until('the rest of the work', () => workOf(client, 'alpha') === 'far-east,west');
    client.send('targets', { targets: [...TARGETS, { id: 'new', ...near(500, 60) }] });
    await world().until('the new target', () => workOf(client, 'alpha') === 'far-east,new,west');
    await world().until('its status', () => client.status()?.targets_planned === 3);
    assert.deepEqual(
      [client.status()?.targets_open, client.vehicle('alpha')?.targets_visited],
      [3, 1],
    );
    assert.equal(client.vehicle('bravo')?.state, 'RECALLED');
    assert.ok(!client.routes.slice(heard).flatMap(targetsOn).includes('east'), 'it is revisited');
    await kill(restarted);
    const { identical, ending, routes } = await replay(path.join(folder(), 'records', killed));
    assert.ok(identical && ending === 'cut' && routes > 0, `${identical} ${ending} ${routes}`);

    start('tuesday');
    await world().until('an empty mission', () => client.status()?.targets_open === 0);
    assert.equal(client.status()?.targets_visited, 0);
    client.send('targets', { targets: TARGETS });
    await world().until(
      'the same targets again',
      () => workOf(client, 'alpha') === 'east,far-east' && workOf(client, 'bravo') === 'west',
    );
    assert.equal(readdirSync(folder()).filter((name) => name.startsWith('archive-')).length, 1);
    for (const name of NAMES) {
      const revisions = client.routes.filter((r) => r.vehicle === name).map((r) => r.revision);
      assert.deepEqual(
        revisions,
        [...new Set(revisions)].sort((a, b) => a - b),
      );
    }
  });

  it('raises the alarm for a damaged file, and plans all the same', async () => {
    mkdirSync(folder());
    writeFileSync(path.join(folder(), 'mission.db'), 'flight notes');
    start('monday');
    const client = await takeOff(world());
    const { message } = await world().until('the alarm', () => client.alarm('STATE_DAMAGED'));
    assert.match(message, /set aside as .*damaged-/);
    await world().until(
      'diagnostics',
      () => client.diagnostic('planner: mission')?.message === message,
    );
  });
});
