import assert from 'node:assert/strict';
import { readMission } from '../../src/formats/mission-file';
import { near } from '../support/assertions';
import { sortie } from '../support/cli';
import { fileWith } from '../support/files';
import { syntheticLog, TRUTH, withColumn } from '../support/flight-logs';

const [unseen, ...logs] = [1, 2, 3, 4].map((seed) => fileWith('log.csv', syntheticLog({ seed })));

describe('sortie calibrate', () => {
  it('prints a block that a mission file takes as it is', () => {
    const { status, stdout } = sortie('calibrate', ...logs, '--check', unseen);
    const fleet = 'vehicles: [{ name: a, capacity_wh: 99, home: { latitude: 47, longitude: 8 } }]';
    const [vehicle] = readMission(fileWith('m.yaml', stdout + fleet)).vehicles;
    assert.equal(status, 0);
    near(vehicle.airframe.cruisePower, TRUTH.cruise, 6);
    assert.ok(vehicle.margin < 0.05);
  });

  it('gives the figures and the checks as JSON', () => {
    const { stdout } = sortie('calibrate', ...logs, '--check', unseen, '--json');
    const { vehicle, check } = JSON.parse(stdout);
    near(vehicle.cruise_power, TRUTH.cruise, 6);
    assert.deepEqual(Object.keys(check[0]), ['file', 'measured_wh', 'predicted_wh']);
    near(check[0].predicted_wh, check[0].measured_wh, 0.3);
  });

  it('reads other columns when told their headings and units', () => {
    const log = withColumn(syntheticLog(), 0, (time) => 1e6 * Number(time));
    const file = fileWith('log.csv', log.replace('time', 'TimeUS'));
    const refused = sortie('calibrate', file);
    assert.equal(refused.status, 2);
    assert.match(refused.stderr, /log.csv:1: no time column/);
    const flags = ['--column', 'time=TimeUS', '--scale', 'time=1e-6', '--json'];
    near(JSON.parse(sortie('calibrate', file, ...flags).stdout).vehicle.cruise_speed, 8, 0.1);
    assert.equal(sortie('calibrate', file, '--column', 'tme=TimeUS').status, 2);
  });
});
