import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MAIN, sortie } from '../support/cli';
import { fileWith, folderWith } from '../support/files';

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
  it('shows the titles of targets, beside the ids that programs use', () => {
    const [near, far] = ['a', 'b'].map((end) => `00000000-0000-4000-8000-00000000000${end}`);
    const list = fileWith('t.csv', `id,title,lat,lon\n${near},Glove,47.001,8\n${far},Print,48,8`);
    const [out, run] = [folderWith({}), ['plan', missionFile(), '--targets', list]];
    const { routes, titles } = JSON.parse(sortie(...run, '--json').stdout);
    assert.deepEqual([routes[0].targets, titles], [[near], { [near]: 'Glove', [far]: 'Print' }]);
    assert.match(sortie(...run, '--out', out).stdout, /such as "Print"/);
    const written = (name: string) => readFileSync(join(out, name), 'utf8');
    assert.match(
      written('plan.csv'),
      RegExp(`,title\r\n.*${near}.*,Glove\r\n.*${far}.*,Print\r\n`, 's'),
    );
    assert.match(written('plan.geojson'), RegExp(`"name":"Glove","id":"${near}"`));
    assert.match(written('plan.kml'), /<name>Print<\/name>/);
  });

  it('prints one JSON object under the documented names', () => {
    const { status, stdout } = sortie('plan', missionFile(), '--json');
    const { reward, routes, unassigned } = JSON.parse(stdout);
    assert.deepEqual([status, reward, routes[0].targets], [0, 5, ['near']]);
    const names =
      'vehicle status targets speed distance_m start_s duration_s energy_wh available_wh';
    assert.deepEqual(Object.keys(routes[0]), [...names.split(' '), 'waypoints']);
    const place = { latitude: 47.001, longitude: 8, altitude: 30 };
    const stop = { kind: 'target', target_id: 'near', ...place, dwell: 2 };
    const { arrival_s, ...waypoint } = routes[0].waypoints[1];
    assert.deepEqual(waypoint, stop);
    assert.ok(routes[0].start_s === 0 && arrival_s > 12 && arrival_s < routes[0].duration_s / 2);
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

describe('sortie plan --out', () => {
  const lineOfTargets = () => {
    const rows = Array.from({ length: 600 }, (_, n) => `${47 + (n + 1) * 1e-6},8`);
    return fileWith('t.csv', ['lat,lon', ...rows].join('\n'));
  };
  const missionIn = (folder: string) =>
    JSON.parse(readFileSync(join(folder, 'alpha.plan'), 'utf8')).mission;

  it('makes the folder, writes every file, and still prints only JSON', () => {
    const out = join(folderWith(), 'new/deep');
    const run = sortie('plan', missionFile(), '--out', out, '--autopilot', 'ardupilot', '--json');
    assert.deepEqual([run.status, JSON.parse(run.stdout).reward, run.stderr], [0, 5, '']);
    const names = ['alpha.plan', 'alpha.waypoints', 'autopilot-settings.txt', 'plan.csv'];
    assert.deepEqual(readdirSync(out).sort(), [
      ...names,
      'plan.geojson',
      'plan.kml',
      'remaining.geojson',
      'report.html',
    ]);
    assert.equal(missionIn(out).firmwareType, 3);
  });

  it('leaves nothing to fly for a vehicle that now stays down, and points out other missions', () => {
    const out = folderWith();
    sortie('plan', missionFile(), '--out', out);
    assert.equal(missionIn(out).items.length, 5);
    writeFileSync(join(out, 'retired.waypoints'), 'QGC WPL 110\n');
    const { stderr } = sortie('plan', missionFile('battery: 0.2'), '--out', out);
    assert.deepEqual(missionIn(out).items, []);
    assert.equal(readFileSync(join(out, 'alpha.waypoints'), 'utf8').trim().split('\n').length, 2);
    assert.match(stderr, /also holds retired.waypoints/);
  });

  it('keeps a mission within 500 items, unless the vehicle holds more', () => {
    const targets = lineOfTargets();
    const itemsWith = (keys: string) => {
      const out = folderWith();
      sortie('plan', missionFile(`capacity_wh: 9000, ${keys}`), '--targets', targets, '--out', out);
      return missionIn(out).items.length + 1;
    };
    const usual = itemsWith('');
    assert.ok(usual > 450 && usual <= 500, `${usual} items`);
    assert.equal(itemsWith('max_items: 700'), 605);
  });

  it('refuses a folder that it cannot write before it plans', () => {
    const file = fileWith('taken', '');
    const endless = ['--targets', lineOfTargets(), '--time-limit', '86400'];
    for (const out of [file, join(file, 'below')]) {
      const args = [MAIN, 'plan', missionFile(), ...endless, '--out', out];
      const { status, stdout, stderr } = spawnSync(process.execPath, args, {
        encoding: 'utf8',
        timeout: 50_000,
      });
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, /taken.*: cannot write there: .*file/);
    }
  });

  it('refuses an autopilot that it does not know, or has no use for', () => {
    const out = join(folderWith(), 'out');
    assert.equal(sortie('plan', missionFile(), '--out', out, '--autopilot', 'dji').status, 2);
    assert.equal(existsSync(out), false);
    assert.match(sortie('plan', missionFile(), '--autopilot', 'px4').stderr, /needs --out/);
  });
});
