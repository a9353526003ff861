import assert from 'node:assert/strict';
import { join } from 'node:path';
import { readMission } from '../../src/formats/mission-file';
import { folderWith } from '../support/files';
import { feature, geoJson } from './samples';

const NOON = Date.UTC(2030, 4, 1, 12) / 1000;

function read(rest: string, { vehicle = 'capabilities: [thermal, zoom]', file = '' } = {}) {
  const yaml = `vehicles:
  - { name: alpha, home: { latitude: 47, longitude: 8 }, capacity_wh: 99, cruise_speed: 8, cruise_power: 400, ${vehicle} }
${rest}`;
  const warnings: string[] = [];
  const folder = folderWith({ 'mission.yaml': yaml, targets: file });
  const mission = readMission(join(folder, 'mission.yaml'), {
    warn: (line) => warnings.push(line.replace(`${folder}/`, '')),
  });
  const terms = mission.targets.map(({ notBefore, deadline, required, needs }) => [
    notBefore,
    deadline,
    required,
    needs?.join(),
  ]);
  return { mission, terms, warnings };
}
const listed = (terms: string) => `targets: [{ id: a, latitude: 47, longitude: 8, ${terms} }]`;
const NONE = [undefined, undefined, undefined, undefined];

describe('packs, windows and needs in a mission file', () => {
  it('are read, with times as seconds or with a zone', () => {
    const { mission, terms, warnings } = read(
      `end_by: 2030-05-01T14:00+02:00\nstart_time: 2030-05-01 11:00:00Z\ntarget_defaults: { required: true }\n${listed('not_before: 120, deadline: 2030-05-01T12:00:00.5Z, needs: zoom')}`,
      { vehicle: 'packs: 3, swap_time: 90, capabilities: [zoom]' },
    );
    const [{ packs, swapTime, capabilities }] = mission.vehicles;
    assert.deepEqual(
      [packs, swapTime, capabilities, mission.endBy, mission.startTime],
      [3, 90, ['zoom'], NOON, NOON - 3600],
    );
    assert.deepEqual([terms, warnings], [[[120, NOON + 0.5, true, 'zoom']], []]);
  });

  for (const [rest, vehicle, message] of [
    ['', 'packs: 0', /:2.*packs.*1/],
    ['', 'packs: 201', /packs.*200/],
    ['', 'swap_time: -1', /swap_time/],
    ['', 'capabilities: ["night vision"]', /capabilities.*"night vision", which is not a word/],
    [
      listed('not_before: 90, deadline: 60'),
      '',
      /:3.*target "a": its deadline, 60 s, is before its not_before, 90 s/,
    ],
    [listed('deadline: 2030-05-01T12:00:00'), '', /deadline.*with a zone/],
    [listed('deadline: 2030-02-30T12:00:00Z'), '', /deadline.*ISO 8601/],
    [listed('not_before: -5'), '', /not_before.*seconds from the mission's start/],
    ['end_by: soon', '', /end_by.*ISO 8601/],
  ] as const) {
    it(`are refused by name for ${vehicle || rest}`, () =>
      assert.throws(() => read(rest, { vehicle }), { name: 'InputError', message }));
  }

  it('warn of a need that no vehicle has, in any case or Unicode form', () => {
    const spelt = read(listed('needs: [WA\u0308RME]'), { vehicle: 'capabilities: [w\u00e4rme]' });
    assert.deepEqual(spelt.warnings, []);
    assert.match(
      read(listed('needs: [lidar, zoom]')).warnings.join(),
      /target "a" stays unvisited: it needs lidar, which no vehicle has/,
    );
  });
});

describe('windows and needs in a file of targets', () => {
  const table = (header: string, ...rows: string[]) =>
    [`lat,lon,${header}`, ...rows.map((row) => `47,8,${row}`)].join('\n');

  it('are columns of a table, and properties of a map', () => {
    const file = table(
      'Not Before,deadline (s),required,needs',
      '10,2030-05-01T12:00:00Z,yes,"thermal; zoom"',
      ',,,',
      ',90.5,0,zoom',
    );
    assert.deepEqual(read('targets: targets', { file }).terms, [
      [10, NOON, true, 'thermal,zoom'],
      NONE,
      [undefined, 90.5, false, 'zoom'],
    ]);
    const map = geoJson(
      feature('Point', [8, 47], {
        not_before: 10,
        deadline: 20,
        required: true,
        needs: ['thermal', 'zoom'],
      }),
    );
    assert.deepEqual(read('targets: targets', { file: map }).terms, [
      [10, 20, true, 'thermal,zoom'],
    ]);
  });

  it('let an older file open, with a warning, when such columns hold something else', () => {
    const file = table(
      'deadline,required,needs,needs',
      'next week,ladder,paint,x',
      '2024-03-01,gloves,repair,y',
      '5,yes,,',
    );
    const { terms, warnings } = read('targets: targets', { file, vehicle: '' });
    assert.deepEqual(terms, [NONE, NONE, [undefined, undefined, true, undefined]]);
    assert.match(
      warnings.join('\n'),
      /^targets:2: deadline "next week" is not seconds.*column is not read\n.*required "ladder".*\n.*no vehicle has capabilities/,
    );
  });

  it('lose only the target of a cell that is mistyped, and never its deadline alone', () => {
    const { terms, warnings } = read('targets: targets', {
      file: table('deadline', '60', '9o', '120'),
    });
    assert.deepEqual(
      terms.map(([, deadline]) => deadline),
      [60, 120],
    );
    assert.match(warnings.join(), /targets:3: deadline "9o".*is skipped/);
  });

  it('are refused where a deadline is before its not_before', () => {
    assert.throws(
      () => read('targets: targets', { file: table('not_before,deadline', '9,3') }),
      /targets:2: its deadline, 3 s, is before/,
    );
  });
});
