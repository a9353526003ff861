// `npm run test:missions`. It is no `.test.ts`, to keep `npm test` short.
import assert from 'node:assert/strict';
import { plainMission, syntheticMission } from '../../bench/missions/generator';
import { failures, tally } from '../../bench/missions/tally';
import { flyFirstPlan } from '../../bench/missions/trial';
import { hasWindow } from '../../src/mission/constraints';
import type { Mission } from '../../src/mission/model';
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
    for (const mission of SEEDS.map((seed) => plainMission(seed))) {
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

describe('a sample of the whole operations of the campaign', () => {
  const hasPacksAndWindows = ({ vehicles, targets }: Mission) =>
    vehicles.some(({ packs = 1 }) => packs > 1) &&
    targets.some(({ notBefore = 0 }) => notBefore > 0) &&
    targets.some(({ deadline = Infinity }) => deadline < Infinity);

  it('meets every criterion, with spare packs and windows', async function () {
    this.timeout(300_000);
    // They are picked by what they hold, so that a change to the generator cannot empty the sample.
    const missions = Array.from({ length: 100 }, (_, index) => syntheticMission(index + 1))
      .filter(hasPacksAndWindows)
      .slice(0, 4);
    assert.equal(missions.length, 4);
    const reports: FlightReport[] = [];
    for (const mission of missions) reports.push(await simulate(mission));
    const flewAgain = reports.some(({ vehicles }) => vehicles.some((one) => one.landings[1]));
    const keptWindow = reports.some(({ visits }, at) =>
      missions[at].targets.some((one) => hasWindow(one) && visits.some(({ id }) => id === one.id)),
    );
    assert.deepEqual({ flewAgain, keptWindow }, { flewAgain: true, keptWindow: true });
    assert.deepEqual(failures(tally(reports)), []);
  });
});
