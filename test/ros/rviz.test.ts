import assert from 'node:assert/strict';
import type { Messages } from '../../src/ros/messages';
import { near as assertNear } from '../support/assertions';
import { HOME, near, targetsOn, useWorld } from './harness';
import { sourceMessages } from './stand-ins';

describe('the node, with RViz', () => {
  const world = useWorld();

  it('draws the mission, and takes a clicked point as a target', async () => {
    const { latitude, longitude } = near(-200, -200);
    const pond = { type: 'Point', coordinates: [longitude, latitude] };
    const zone = { type: 'Feature', properties: { keep: 'out', radius: 50 }, geometry: pond };
    world().writeText('fence.geojson', JSON.stringify(zone));
    sourceMessages(world(), 'tf2_msgs');
    const planner = world().startPlanner({
      vehicles: [{ name: 'alpha', home: HOME }],
      targets: [
        { id: 'mast', ...near(300, 0), reward: 7 },
        { id: 'far', ...near(9000, 0) },
      ],
      geofence: 'fence.geojson',
    });
    const client = world().startClient('/', ['alpha']);
    client.send('battery', { topic: 'alpha/battery', percentage: 0.9 });
    client.send('rviz', {});
    const drawn = (ns: string) => client.markers()?.find((marker) => marker.ns === ns);

    const [mast] = (await world().until('planned targets', () => drawn('planned'))).points!;
    assertNear(mast.x, 300, 0.5);
    assertNear(drawn('unplanned')!.points![0].x, 9000, 10);
    assert.deepEqual(
      drawn('routes')!.points!.map(({ z }) => z),
      [30, 30, 30],
    );
    assert.deepEqual([drawn('labels')!.text, drawn('keep_out')!.points!.length], ['alpha 90%', 25]);

    assert.ok(drawn('ground'), 'there is something to click on');
    client.send('listen', { topic: '/tf_static', type: 'tf2_msgs/TFMessage' });
    const { transforms } = await world().until('a transform', () =>
      client.last<Messages['tf2_msgs/msg/TFMessage']>('/tf_static'),
    );
    assert.deepEqual(
      [transforms[0].header.frame_id, transforms[0].transform.rotation.w],
      ['map', 1],
    );

    client.send('click', { x: 0, y: 400, frame: 'odom' });
    await world().until('a warning', () => planner.output.includes('its frame is not map'));
    client.send('click', { x: 0, y: 400, frame: 'map' });
    await world().until('a longer route', () => targetsOn(client.route('alpha')).length === 2);
    const clicked = client.route('alpha')!.waypoints.find((w) => w.target_id.startsWith('click'));
    assertNear(clicked!.latitude, near(0, 400).latitude, 1e-5);
    await world().until('its reward', () => client.status()?.reward_planned === 14);
  });
});
