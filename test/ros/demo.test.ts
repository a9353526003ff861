import assert from 'node:assert/strict';
import path from 'node:path';
import { AIRFRAME, HOME, near, ROOT, useWorld } from './harness';

describe('the simulated fleet of npm start, over DDS', () => {
  const world = useWorld();

  it('collects a target that appears in mid-flight, and lands with its reserve', async () => {
    const mission = world().writeYaml('mission.yaml', {
      vehicle_defaults: { home: HOME, ...AIRFRAME },
      vehicles: [{ name: 'alpha' }],
      planner: { time_limit: 0.1 },
      targets: [{ id: 'known', ...near(300, 0), reward: 2 }],
      simulation: { late_targets: [{ at: 30, targets: [{ id: 'late', ...near(200, 80) }] }] },
    });
    const demo = world().start([process.execPath, path.join(ROOT, 'dist/cli/demo.js'), mission]);
    assert.equal(await demo.ended, 0, demo.output);
    assert.match(demo.output, /Collected 3 of the 3/);
    const [, charge] = /^alpha +2 +3 .* (\d+)% +20%$/m.exec(demo.output) ?? [];
    assert.ok(Number(charge) >= 20 && Number(charge) < 100, demo.output);
  });
});
