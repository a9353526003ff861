import assert from 'node:assert/strict';
import { syntheticMission } from '../../bench/missions/generator';
import { failures, tally } from '../../bench/missions/tally';
import { flyFirstPlan } from '../../bench/missions/trial';
import type { FlightReport } from '../../src/sim/report';
import { simulate } from '../../src/sim/simulate';

const SEEDS = Array.from({ length: 12 }, (_, index) => index + 1);

/** The mean share of the reward on offer that came home. */
function broughtHome(reports: FlightReport[]) {
  const shares = reports.flatMap(({ vehicles, rewardOffered }) =>
    vehicles.map(({ stranded, reward }) => (stranded ? 0 : reward / rewardOffered)),
  );
  return shares.reduce((sum, share) => sum + share, 0) / reports.length;
}

describe('a sample of the campaign of synthetic missions', () => {
  const replanned: FlightReport[] = [];
  const plannedOnce: FlightReport[] = [];

  before(async function () {
    this.timeout(300_000);
    for (const mission of SEEDS.map(syntheticMission)) {
      replanned.push(await simulate(mission));
      plannedOnce.push(await flyFirstPlan(mission));
    }
  });

  it('brings every vehicle home with its reserve, and visits nothing twice', () => {
    assert.deepEqual(failures(tally(replanned)), []);
  });

  it('is hard enough that planning once does not', () => {
    const failed = failures(tally(plannedOnce)).join('\n');
    for (const what of [/stranded/, /over 1% of landings/, /under half/])
      assert.match(failed, what);
  });

  it('keeps the reserve of worn packs, and a way to land for all', async function () {
    this.timeout(300_000);
    const reports = [];
    for (const seed of [866, 885, 988, 1142, 1224, 1317, 1367])
      reports.push(await simulate(syntheticMission(seed)));
    const { stranded, underHalfReserve, noWayToLand } = tally(reports);
    assert.deepEqual([stranded, underHalfReserve, noWayToLand], [[], [], []]);
  });

  it('keeps vehicles apart that launch late or seem to, are carried, or are both short of charge', async () => {
    const reports = [];
    for (const seed of [65, 363, 463, 1057]) reports.push(await simulate(syntheticMission(seed)));
    assert.deepEqual(tally(reports).nearMisses, []);
  });

  it('holds for the whole dwell at a target that it left and came back to, or gave way or turned back at', async () => {
    for (const seed of [89, 470, 686])
      assert.deepEqual(tally([await simulate(syntheticMission(seed))]).revisits, []);
  });

  it('sends no stream of routes to a vehicle that its wait slows down', async () => {
    const { routesPerFlight } = tally([await simulate(syntheticMission(1444))]);
    assert.ok(Math.max(...routesPerFlight) < 30, `${routesPerFlight}`);
  });

  it('does not buy its safety by staying down', () => {
    assert.ok(broughtHome(replanned) > broughtHome(plannedOnce));
  });
});
