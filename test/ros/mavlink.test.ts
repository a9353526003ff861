import assert from 'node:assert/strict';
import { freeUdpPort, needsPymavlink, standInOn } from '../mavlink/bench';
import { HOME, near, targetsOn, useWorld } from './harness';

describe('the node, with a vehicle on a direct link', () => {
  const world = useWorld();
  needsPymavlink();

  it('uploads what it publishes, and publishes what it finds of the settings', async () => {
    const port = await freeUdpPort();
    const link = `udp://127.0.0.1:${port}`;
    const planner = world().startPlanner({
      vehicles: [{ name: 'alpha', home: HOME, link, upload: 'mavlink' }],
    });
    const autopilot = standInOn(world(), 'px4', `udpout:127.0.0.1:${port}`, {
      parameters: { NAV_DLL_ACT: 0 },
    });
    const client = world().startClient('/', ['alpha']);
    const { message } = await world().until('the alarm', () => client.alarm('AUTOPILOT_SETTINGS'));
    assert.match(message, /NAV_DLL_ACT is 0, .* set it to 2/);
    client.send('targets', { targets: [{ id: 'a', ...near(300, 0) }] });
    await world().until('its route', () => targetsOn(client.route('alpha')).includes('a'));
    await world().until('its mission', () => autopilot.commands === '22 178 16 16 21');
    assert.equal(await planner.stop(), 0, planner.output);
  });
});
