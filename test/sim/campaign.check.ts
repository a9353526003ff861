// `npm run test:missions`. It is no `.test.ts`, to keep `npm test` short.
import assert from 'node:assert/strict';
import { plainMission } from '../../bench/missions/generator';
import { failures, tally } from '../../bench/missions/tally';
import { flyFirstPlan } from '../../bench/missions/trial';
import type { FlightReport } from '../../src/sim/judges/report';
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
    for (const mission of SEEDS.map(plainMission)) {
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

  it('does not buy its safety by staying down', () => {
    assert.ok(broughtHome(replanned) > broughtHome(plannedOnce));
  });
});
