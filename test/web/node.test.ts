import assert from 'node:assert/strict';
import { AIRFRAME, HOME, near, targetsOn, useWorld } from '../ros/harness';
import { mission, vehicle } from '../support/missions';
import { useStations } from './station';

describe("the node's page, over DDS", () => {
  const world = useWorld();
  const open = useStations();

  it('is refused a port in use, and otherwise turns an order into a route', async () => {
    const other = await open(mission([vehicle('alpha')], []));
    const file = {
      vehicles: [{ name: 'alpha', home: HOME, ...AIRFRAME }],
      planner: { telemetry_timeout: 600 },
    };
    const start = () =>
      world().startPlanner(file, '-p', `web_port:=${other.port}`, '-p', 'web_token:=open-sesame');
    const refused = start();
    assert.equal(await world().release(refused), 2, refused.output);
    assert.match(refused.output, /another program uses that port/);

    await other.close();
    const [planner, client] = [start(), world().startClient('/', ['alpha'])];
    await world().until('the address', () => planner.output.includes(other.address));
    const targets = [{ id: 'smoke', ...near(100, 0), reward: 1, dwell: 0 }];
    const body = JSON.stringify({ type: 'targets', targets });
    const reply = await fetch(`${other.address}orders?token=open-sesame`, { method: 'POST', body });
    assert.equal(reply.status, 200);
    client.send('battery', { topic: 'alpha/battery', percentage: 1 });
    await world().until('a route', () => targetsOn(client.route('alpha')).includes('smoke'));
    assert.equal(await planner.stop(), 0, planner.output);
    assert.doesNotMatch(planner.output, /sesame/);
  });
});
