import assert from 'node:assert/strict';
import { sortie } from '../support/cli';
import { fileWith } from '../support/files';

const missionFile = (keys = '') =>
  fileWith(
    'm.yaml',
    `vehicle_defaults: { capacity_wh: 100, cruise_power: 360, cruise_speed: 10 }
vehicles: [{ name: alpha, home: { latitude: 47, longitude: 8 }, ${keys} }]
targets:
  - { id: near, latitude: 47.001, longitude: 8, reward: 5, dwell: 2 }
  - { id: far, latitude: 48, longitude: 8 }`,
  );

describe('sortie plan', () => {
  it('prints one JSON object under the documented names', () => {
    const { status, stdout } = sortie('plan', missionFile(), '--json');
    const { reward, routes, unassigned } = JSON.parse(stdout);
    assert.deepEqual([status, reward, routes[0].targets], [0, 5, ['near']]);
    const names = 'vehicle status targets speed distance_m duration_s energy_wh available_wh';
    assert.deepEqual(Object.keys(routes[0]), [...names.split(' '), 'waypoints']);
    const place = { latitude: 47.001, longitude: 8, altitude: 30 };
    const stop = { kind: 'target', target_id: 'near', ...place, dwell: 2 };
    assert.deepEqual(routes[0].waypoints[1], stop);
    assert.deepEqual([unassigned[0].id, unassigned[0].reason], ['far', 'out_of_range']);
  });

  it('prints a table for people, from the targets that it is given', () => {
    const table = fileWith('t.csv', 'lat,lon\n47.001,8\n47.002,8\n');
    const { stdout } = sortie('plan', missionFile(), '--targets', table, '--solver', 'tree');
    assert.match(stdout, /^vehicle +status .*\nalpha +planned +2 +2 +0.44 /);
    assert.match(stdout, /Reward 2 from 2 of 2 targets/);
  });

  it('exits with 3 when a vehicle is stranded', () => {
    const run = sortie('plan', missionFile('position: { latitude: 48, longitude: 8 }'), '--json');
    assert.deepEqual([run.status, JSON.parse(run.stdout).routes[0].status], [3, 'stranded']);
    assert.match(run.stderr, /alpha is stranded/);
  });

  it('exits with 2 on bad input or usage, and prints no plan', () => {
    for (const [message, ...args] of [
      [/gone.yaml: no such file/, 'gone.yaml'],
      [/m.yaml:2: .*unknown key "colour"/, missionFile('colour: red')],
      [/--time-limit.*seconds above 0/, missionFile(), '--time-limit', 'NaN'],
      [/unknown option '--fast'/, missionFile(), '--fast'],
    ] as [RegExp, ...string[]][]) {
      const { status, stdout, stderr } = sortie('plan', ...args, '--json');
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    }
  });
});
