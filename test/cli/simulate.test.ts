import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { sortie } from '../support/cli';
import { fileWith, folderWith } from '../support/files';
import { PAD, ring } from '../support/missions';

function missionFile(simulation: object) {
  const alpha = { name: 'alpha', home: PAD, capacity_wh: 40, cruise_power: 360, cruise_speed: 10 };
  const mission = { vehicles: [alpha], targets: ring(30, 400), simulation };
  return fileWith('mission.json', JSON.stringify(mission));
}

describe('sortie simulate', () => {
  const file = missionFile({ extra_drain: [0, 0.3] });

  it('flies the same for a seed, and reports in snake_case JSON', () => {
    const { status, stdout } = sortie('simulate', file, '--json', '--seed', '4');
    const { seed, reward_offered, vehicles } = JSON.parse(stdout);
    assert.deepEqual([status, seed, reward_offered], [0, 4, 30]);
    assert.ok(vehicles[0].landing_charge > 0.1 && vehicles[0].revisions > 0);
    assert.equal(sortie('simulate', file, '--json', '--seed', '4').stdout, stdout);
  });

  it("takes the solver's options, and leaves a record to replay and explain", () => {
    const out = folderWith();
    const record = join(out, 'mission.mcap');
    const flown = sortie('simulate', file, '--json', '--solver', 'tree', '--out', out);
    const { visits, warnings } = JSON.parse(flown.stdout);
    assert.deepEqual(Object.keys(visits[0]), ['id', 'vehicle', 'time']);
    assert.ok(Array.isArray(warnings));
    assert.deepEqual(readdirSync(out).sort(), ['mission.mcap', 'report.html']);
    assert.equal(JSON.parse(sortie('replay', record, '--json').stdout).identical, true);
    assert.match(sortie('explain', record, '--target', visits[0].id).stdout, /visited by alpha/);
    assert.match(
      sortie('explain', record, '--vehicle', 'alpha', '--at', '0:40').stdout,
      /It had \d+%/,
    );
    const { status, stderr } = sortie('explain', record, '--vehicle', 'alpha');
    assert.deepEqual([status, /--at TIME/.test(stderr)], [2, true]);
  });

  it('gives the spread over runs', () => {
    const { reward, vehicles, runs } = JSON.parse(
      sortie('simulate', file, '--runs', '4', '--json').stdout,
    );
    assert.deepEqual(
      runs.map(({ seed }: { seed: number }) => seed),
      [1, 2, 3, 4],
    );
    assert.ok(reward.min < reward.max);
    assert.ok(vehicles[0].landing_charge.min < vehicles[0].landing_charge.max);
    assert.match(sortie('simulate', file, '--runs', '2').stdout, /alpha lands with/);
  });

  it('exits with 3 when a vehicle is stranded', () => {
    const gale = { wind_changes: [{ at: 40, over: 5, speed: 30, from: 0 }] };
    const { status, stdout } = sortie('simulate', missionFile(gale));
    assert.equal(status, 3);
    assert.match(stdout, /stranded/);
  });
});
