// `npm run test:missions`. It is no `.test.ts`, to keep `npm test` short.
import assert from 'node:assert/strict';
import { plainMission, syntheticMission } from '../../bench/missions/generator';
import { failures, tally } from '../../bench/missions/tally';
import { simulate } from '../../src/sim/simulate';

describe('the dispatcher, in the hardest missions of the campaign', function () {
  this.timeout(300_000);

  it('keeps the reserve of worn packs, and a way to land for all', async () => {
    const reports = [];
    for (const seed of [866, 885, 988, 1142, 1224, 1317, 1367])
      reports.push(await simulate(plainMission(seed)));
    const { stranded, underHalfReserve, noWayToLand } = tally(reports);
    assert.deepEqual([stranded, underHalfReserve, noWayToLand], [[], [], []]);
  });

  it('keeps vehicles apart that launch late or seem to, lose their work as they arm, have a bad fix, are carried, or are both short of charge', async () => {
    const reports = [];
    for (const seed of [65, 351, 363, 463, 844, 1057])
      reports.push(await simulate(plainMission(seed)));
    assert.deepEqual(tally(reports).nearMisses, []);
  });

  it('holds for the whole dwell at a target that it left and came back to, or gave way or turned back at', async () => {
    for (const seed of [89, 470, 686])
      assert.deepEqual(tally([await simulate(plainMission(seed))]).revisits, []);
  });

  it('launches nobody into the climb of a silent autopilot whose turn was taken back too late', async () => {
    assert.deepEqual(tally([await simulate(syntheticMission(1272))]).nearMisses, []);
  });

  it('meets every criterion in whole operations', async () => {
    const reports = [];
    for (const seed of [4, 5, 6, 8]) reports.push(await simulate(syntheticMission(seed)));
    assert.deepEqual(failures(tally(reports)), []);
  });

  it('begins no upload for which an autopilot would brake into a hillside', async () => {
    for (const seed of [459, 1307])
      assert.deepEqual(tally([await simulate(syntheticMission(seed))]).tooLow, []);
  });

  it('lets no follower turn at speed where that would carry it into rising ground', async () => {
    for (const seed of [1043, 1796])
      assert.deepEqual(tally([await simulate(syntheticMission(seed))]).tooLow, []);
  });

  it('sends no stream of routes to a vehicle that its wait slows down, or that waits for a window', async () => {
    for (const mission of [plainMission(1444), syntheticMission(1865)]) {
      const { routesPerFlight } = tally([await simulate(mission)]);
      assert.ok(Math.max(...routesPerFlight) < 30, `${routesPerFlight}`);
    }
  });
});
