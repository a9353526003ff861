import assert from 'node:assert/strict';
import { readMission } from '../../src/formats/mission-file';
import { near } from '../support/assertions';
import { sortie } from '../support/cli';
import { fileWith } from '../support/files';
import {
  LOG_HEADER,
  rowOf,
  syntheticLog,
  syntheticMoments,
  TRUTH,
  withColumn,
} from '../support/flight-logs';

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

  it('gives capacity_wh, and what it rests on, when a log uses enough of a pack', () => {
    let wh = 0;
    const rows = [...syntheticMoments()].map((moment) => {
      wh += (moment.volts * moment.amperes) / 5 / 3600;
      return `${Math.round(100 - (100 * wh) / 25)},${rowOf(moment)}`;
    });
    const { stdout } = sortie(
      'calibrate',
      fileWith('log.csv', `battery_percent,${LOG_HEADER}\n${rows.join('')}`),
    );
    const fleet = 'vehicles: [{ name: a, home: { latitude: 47, longitude: 8 } }]';
    near(readMission(fileWith('m.yaml', stdout + fleet)).vehicles[0].airframe.capacityWh, 24, 1);
    assert.match(stdout, /# A pack gave 17\.\d Wh while its reported charge fell by \d\d%/);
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
    const file = fileWith('log.csv', log.replace('time', 'Ticks'));
    const refused = sortie('calibrate', file);
    assert.equal(refused.status, 2);
    assert.match(refused.stderr, /log.csv:1: no time column/);
    const flags = ['--column', 'time=Ticks', '--scale', 'time=1e-6', '--json'];
    near(JSON.parse(sortie('calibrate', file, ...flags).stdout).vehicle.cruise_speed, 8, 0.1);
    assert.equal(sortie('calibrate', file, '--column', 'tme=Ticks').status, 2);
  });
});
