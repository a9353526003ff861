import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileWith } from '../support/files';
import { PAD, target } from '../support/missions';

describe('npm start, without ROS', () => {
  it("prints the page's address, flies the mission and ends", () => {
    const alpha = {
      name: 'alpha',
      home: PAD,
      altitude: 10,
      capacity_wh: 100,
      cruise_power: 360,
      cruise_speed: 10,
    };
    const file = fileWith(
      'mission.json',
      JSON.stringify({ vehicles: [alpha], targets: [target('mast', 40, 0)] }),
    );
    const demo = join(__dirname, '../../dist/cli/demo.js');
    const output = execFileSync(process.execPath, [demo, file, '--without-ros'], {
      encoding: 'utf8',
    });
    assert.match(output, /page is at http:\/\/127\.0\.0\.1:\d+\/\n[^]*Collected 1 of the 1/);
  });
});
