import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { sortie } from '../support/cli';
import { fileWith } from '../support/files';
import { at, PAD } from '../support/missions';

const missionWith = (...more: object[]) =>
  fileWith(
    'mission.json',
    JSON.stringify({
      vehicles: [
        {
          name: 'alpha',
          home: PAD,
          capacity_wh: 100,
          cruise_speed: 10,
          cruise_power: 360,
          packs: 3,
          swap_time: 90,
        },
      ],
      targets: [
        { id: 'east', ...at(3000, 0), deadline: 400 },
        { id: 'west', ...at(-3000, 0), reward: 2 },
        ...more,
      ],
      planner: { iterations: 500 },
    }),
  );

describe('sortie, with spare packs and required targets', () => {
  it('plans later routes, and writes a mission for each sortie and a timetable', () => {
    const file = missionWith();
    const out = join(dirname(file), 'out');
    const { status, stdout } = sortie('plan', file, '--json', '--out', out);
    const { reward, routes, later_routes: later } = JSON.parse(stdout);
    assert.deepEqual(
      [status, reward, routes[0].targets, later.map((one) => one.targets)],
      [0, 3, ['east'], [['west']]],
    );
    assert.deepEqual(Object.keys(later[0]), Object.keys(routes[0]));
    assert.equal(later[0].start_s, routes[0].duration_s + 90);
    assert.deepEqual(
      readdirSync(out).filter((name) => name.startsWith('alpha')),
      ['alpha.plan', 'alpha.sortie-2.plan', 'alpha.sortie-2.waypoints', 'alpha.waypoints'],
    );
    const text = (name: string) => readFileSync(join(out, name), 'utf8');
    assert.match(text('alpha.sortie-2.waypoints'), /\t7\.9605/);
    assert.match(
      text('launch-times.txt'),
      /mission's start[^]*alpha +0:00[^]*alpha, sortie 2 +12:/,
    );
    assert.match(text('plan.csv'), /alpha,1,target,west,.*,2\r/);
  });

  it('ends with status 4 and the reason when a required target is left out', () => {
    const file = missionWith({ id: 'far', ...at(9000, 0), required: true });
    const { status, stdout, stderr } = sortie('plan', file);
    assert.equal(status, 4);
    assert.match(stdout, /alpha, sortie 2 +planned[^]*Reward 3 from 2 of 3/);
    assert.match(stderr, /required target "far" is left out \(out_of_range\): needs/);
    const flown = sortie('simulate', file);
    assert.equal(flown.status, 4);
    assert.match(flown.stdout, /alpha, 2 sorties[^]*"far" was not visited[^]*Collected 3/);
  });

  it('refuses a solver that cannot keep them', () => {
    const { status, stderr } = sortie('plan', missionWith(), '--solver', 'exact');
    assert.equal(status, 2);
    assert.match(stderr, /exact solver cannot keep deadline, packs; use search/);
  });
});
