import assert from 'node:assert/strict';
import { windFrom } from '../../src/energy/airframe';
import { readMission } from '../../src/formats/mission-file';
import { fileWith } from '../support/files';

const FLEET = `vehicle_defaults:
  { home: { latitude: 47, longitude: 8 }, capacity_wh: 100, cruise_power: 400, cruise_speed: 8 }
vehicles: [{ name: alpha }, { name: bravo }]
simulation:
`;

const read = (...lines: string[]) =>
  readMission(fileWith('m.yaml', FLEET + lines.map((line) => `  ${line}\n`).join(''))).simulation;

describe('the simulation section', () => {
  it('fills in what a cue leaves out', () => {
    const { windChanges, lostLinks, batterySwaps } = read(
      'wind_changes: [{ at: 5, speed: 4, from: 90 }]',
      'lost_links: [{ vehicle: alpha, at: 9 }, { vehicle: bravo, at: 1, for: 20 }]',
      'battery_swaps: [{ vehicle: bravo }]',
    );
    assert.deepEqual(windChanges, [{ at: 5, over: 60, wind: windFrom(90, 4) }]);
    assert.deepEqual(lostLinks, [
      { vehicle: 'alpha', at: 9, seconds: Infinity },
      { vehicle: 'bravo', at: 1, seconds: 20 },
    ]);
    assert.deepEqual(batterySwaps, [{ vehicle: 'bravo', at: 0, takes: 60, battery: 1 }]);
  });

  it('reads what goes wrong with autopilots, packs and the planner', () => {
    const { takeovers, restarts, launchDelay, packs } = read(
      'takeovers: [{ vehicle: alpha, at: 9, action: hold }]',
      'restarts: [{ at: 50 }]',
      'launch_delay: { alpha: never, bravo: 4 }',
      'packs: { bravo: { health: 0.8, reports_current: true } }',
    );
    assert.deepEqual(takeovers, [{ vehicle: 'alpha', at: 9, action: 'hold', seconds: 30 }]);
    assert.deepEqual(
      [restarts, launchDelay],
      [[{ at: 50, seconds: 5 }], { alpha: Infinity, bravo: 4 }],
    );
    assert.deepEqual(packs, { bravo: { health: 0.8, reportsCurrent: true } });
  });

  it('takes extra drain for all or by name, as a share or a range', () => {
    assert.deepEqual(read('extra_drain: 0.1').extraDrain, { alpha: 0.1, bravo: 0.1 });
    assert.deepEqual(read('extra_drain: [0, 1]').extraDrain, { alpha: [0, 1], bravo: [0, 1] });
    assert.deepEqual(read('extra_drain: { bravo: [0, 0.3] }').extraDrain, { bravo: [0, 0.3] });
  });

  it('names the line and the cause of a fault', () => {
    for (const [line, cause] of [
      ['lost_links: [{ vehicle: alfa, at: 1 }]', /m.yaml:5: .*no vehicle is called "alfa"/],
      ['battery_swaps: [{ vehicle: alfa }]', /m.yaml:5: .*no vehicle is called "alfa"/],
      ['extra_drain: { alfa: 0.1 }', /m.yaml:5: .*no vehicle is called "alfa"/],
      ['packs: { alfa: { health: 0.8 } }', /m.yaml:5: .*no vehicle is called "alfa"/],
      ['reboots: [{ vehicle: alfa, at: 1 }]', /m.yaml:5: .*no vehicle is called "alfa"/],
      ['extra_drain: 30', /m.yaml:5: .*at most 10/],
      ['extra_drain: [0.3, 0]', /m.yaml:5: .*\[lowest, highest\]/],
      ['lost_link: []', /m.yaml:5: .*did you mean "lost_links"/],
    ] as const) {
      assert.throws(() => read(line), cause);
    }
  });
});
