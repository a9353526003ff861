import assert from 'node:assert/strict';
import { parse } from 'csv-parse/sync';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { planFiles } from '../../../src/formats/out';
import { writeFiles } from '../../../src/formats/out/folder';
import { timetableOf } from '../../../src/formats/out/launch-times';
import type { Mission, Plan } from '../../../src/mission/model';
import { grounded } from '../../../src/routing/gate';
import { folderWith } from '../../support/files';
import { at, mission, PAD, vehicle } from '../../support/missions';
import { syntheticTerrain } from '../../support/terrain';
import { routeByHand } from './by-hand';

const fleet = mission(
  [vehicle('alpha'), vehicle('bravo'), vehicle('charlie', { home: at(50, 0) })],
  [],
);

function planWith(startS: number): Plan {
  const routes = [
    routeByHand(
      'alpha',
      [
        [300, 90, { targetId: 'a' }],
        [100, 50, { dwell: 7.5 }],
      ],
      startS,
    ),
    routeByHand('bravo', [[-200, 10, { targetId: 'b' }]]),
    routeByHand('charlie', [[150, 40, { targetId: 'c' }]], 0, 50),
  ];
  return { reward: 3, routes, unassigned: [] };
}

function written(plan: Plan, rest: Partial<Mission> = {}) {
  const warnings: string[] = [];
  const files = planFiles({ ...fleet, ...rest }, plan, (message) => warnings.push(message));
  return {
    files,
    warnings,
    text: (name: string) => files.find((file) => file.name === name)!.content,
  };
}

describe('launch times in files', () => {
  it('are a timetable, which a warning names', () => {
    const conflicts: Plan['conflicts'] = [{ vehicles: ['alpha', 'charlie'], seconds: 61 }];
    const { text, warnings } = written({ ...planWith(25), conflicts });
    assert.deepEqual(text('launch-times.txt').split('\n').slice(3, 7), [
      'vehicle  launch   lands  must be off its pad by then',
      'bravo      0:00    1:10',
      'charlie    0:00    0:50',
      'alpha      0:25    2:03  bravo',
    ]);
    assert.match(text('launch-times.txt'), /alpha and charlie may come too near each other, 1:01/);
    assert.match(warnings.join(), /launch-times\.txt/);
  });

  it('count a vehicle that stays on the pad, or has yet to leave it, as in the way', () => {
    const late = planWith(100);
    assert.deepEqual(timetableOf(fleet, late)[0].inTheWay, ['alpha']);
    late.routes[1] = grounded('bravo', 'idle');
    assert.deepEqual(
      timetableOf(fleet, late).map(({ inTheWay }) => inTheWay),
      [[], ['bravo']],
    );
  });

  it('count from the first launch, or from now while a vehicle flies', () => {
    const plan = planWith(25);
    for (const route of plan.routes) route.startS += 5;
    assert.deepEqual(
      timetableOf(fleet, plan).map(({ launchS }) => launchS),
      [0, 0, 25],
    );
    const vehicles = fleet.vehicles.with(1, vehicle('bravo', { position: PAD }));
    const text = written(planWith(25), { vehicles }).text('launch-times.txt');
    assert.match(text, /from now[^]*bravo +flying[^]*alpha +0:25/);
  });

  it('are in the table and the maps, and in no mission', () => {
    const { text } = written(planWith(25));
    assert.match(
      text('plan.csv'),
      /^vehicle,sequence,.*,reward,reason,detail,start_s,arrival_s,sortie\r\n/,
    );
    const rows: Record<string, string>[] = parse(text('plan.csv'), { columns: true });
    const times = rows.slice(0, 4).map((row) => `${row.start_s}/${row.arrival_s}`);
    assert.deepEqual(times, ['25/35', '25/65', '25/85', '25/102.5']);
    assert.equal(JSON.parse(text('plan.geojson')).features[0].properties.start_s, 25);
    assert.match(text('plan.kml'), /<Data name="start_s"><value>25</);
    assert.equal(text('alpha.plan'), written(planWith(0)).text('alpha.plan'));
  });

  it("go when newer missions need none, unless the file is the user's own", () => {
    const [ours, theirs] = [folderWith(), folderWith({ 'launch-times.txt': 'After lunch' })];
    const holds = (folder: string) => existsSync(join(folder, 'launch-times.txt'));
    writeFiles(ours, written(planWith(25)).files);
    writeFiles(ours, [{ name: 'report.html', content: 'of a simulation' }]);
    assert.ok(holds(ours));
    const { files, warnings } = written(planWith(0));
    for (const folder of [ours, theirs]) writeFiles(folder, files);
    assert.deepEqual([holds(ours), holds(theirs), warnings], [false, true, []]);
  });
});

describe('a route over terrain, with a wait', () => {
  const terrain = syntheticTerrain(PAD, (east) => 400 + east / 5);
  const heights = (text: string) =>
    JSON.parse(text)
      .features.filter(({ properties }) => properties.kind === 'route')
      .map(({ geometry }) => geometry.coordinates.map((point: number[]) => point[2]));

  it('is drawn above the sea, from the elevation of each home', () => {
    const vehicles = fleet.vehicles.with(1, vehicle('bravo', { homeElevation: 403 }));
    const { text } = written(planWith(0), { terrain, vehicles });
    assert.deepEqual(heights(text('plan.geojson')), [
      [430, 490, 450, 430],
      [433, 413, 433],
      [440, 450, 440],
    ]);
    assert.match(
      text('plan.kml'),
      /<altitudeMode>absolute<\/altitudeMode><coordinates>8,47,430 \S+,490 /,
    );
  });

  it('has no such altitudes without terrain, or where home is unknown', () => {
    for (const rest of [{}, { terrain: syntheticTerrain(PAD, () => NaN) }]) {
      const { text } = written(planWith(0), rest);
      assert.deepEqual(heights(text('plan.geojson'))[1], [undefined, undefined, undefined]);
      assert.doesNotMatch(text('plan.kml'), /absolute|NaN/);
    }
  });

  it('keeps its altitudes above home, and its wait, for both autopilots', () => {
    for (const [autopilot, hold] of [
      ['px4', 7.5],
      ['ardupilot', 8],
    ] as const) {
      const vehicles = fleet.vehicles.with(0, vehicle('alpha', { autopilot }));
      const { items } = JSON.parse(
        written(planWith(0), { terrain, vehicles }).text('alpha.plan'),
      ).mission;
      const steps = items.slice(2).map(({ command, params }) => [command, params[0], params[6]]);
      assert.deepEqual(steps, [
        [16, 0, 90],
        [16, hold, 50],
        [16, 0, 30],
        [21, 0, 0],
      ]);
    }
  });
});
