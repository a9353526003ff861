import assert from 'node:assert/strict';
import { join } from 'node:path';
import { sortie } from '../support/cli';
import { fileWith, folderWith } from '../support/files';
import { at, PAD, ring } from '../support/missions';

// A pack takes one of these, and the richest goes first.
const TARGETS = ring(3, 3000).map((one, index) => ({ ...one, reward: 3 - index }));

const missionWith = (targets: object[] = TARGETS, rest = {}) =>
  fileWith(
    'mission.json',
    JSON.stringify({
      vehicles: [
        { name: 'alpha', home: PAD, capacity_wh: 100, cruise_speed: 10, cruise_power: 360 },
      ],
      targets,
      planner: { iterations: 500 },
      ...rest,
    }),
  );

function plan(...args: string[]) {
  const { stdout, stderr } = sortie('plan', ...args, '--json');
  const { routes, unassigned } = JSON.parse(stdout);
  return { planned: routes[0].targets, left: unassigned.map(({ id }) => id), stderr };
}

describe('sortie plan, over several days', () => {
  it('leaves out what earlier folders planned, or plans from what remains', () => {
    const [file, monday, tuesday] = [missionWith(), folderWith(), folderWith()];
    assert.deepEqual(plan(file, '--out', monday).planned, ['t0']);
    const second = { planned: ['t1'], left: ['t2'], stderr: '' };
    assert.deepEqual(plan(file, '--targets', join(monday, 'remaining.geojson')), second);
    assert.deepEqual(plan(file, '--done', monday, '--out', tuesday), second);
    assert.deepEqual(plan(file, '--done', monday, tuesday).planned, ['t2']);

    const moved = missionWith([{ ...TARGETS[0], ...at(0, 3000) }, ...TARGETS.slice(1)]);
    const again = plan(moved, '--done', monday);
    assert.deepEqual(again.planned, ['t0']);
    assert.match(again.stderr, /"t0", were at another place/);
  });

  it('goes by what a record shows as visited, before the plan beside it', () => {
    const [file, out] = [missionWith(), folderWith()];
    sortie('simulate', file, '--out', out);
    plan(missionWith(TARGETS.slice(1)), '--out', out);
    for (const done of [out, join(out, 'mission.mcap')])
      assert.deepEqual(plan(file, '--done', done), { planned: ['t1'], left: ['t2'], stderr: '' });
  });

  it('refuses what shows no work', () => {
    for (const [path, message] of [
      [folderWith(), /--done needs a record/],
      ['gone', /gone: .*no such file/i],
      [fileWith('list.csv', 'lat,lon\n47,8\n'), /list.csv: .*record/],
    ] as const) {
      const { status, stderr } = sortie('plan', missionWith(), '--done', path);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
  });

  it('says what the whole job takes, and that it runs past end_by', () => {
    const { stdout, stderr } = sortie('plan', missionWith(TARGETS, { end_by: 900 }), '--all');
    assert.match(stdout, /3 of 3 targets\.\nIt takes 3 packs, and 3\d min until the last landing/);
    assert.match(stderr, /sets end_by aside.*allows 15 min/);
  });
});
