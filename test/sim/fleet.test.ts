import assert from 'node:assert/strict';
import { CALM, windFrom } from '../../src/energy/airframe';
import { metresBetween } from '../../src/geo/geodesic';
import type { MissionEvent } from '../../src/mission/events';
import type { Target } from '../../src/mission/model';
import type { Scenario } from '../../src/mission/scenario';
import { declaredState } from '../../src/routing/declared-state';
import { gate } from '../../src/routing/gate';
import { SimulatedFleet } from '../../src/sim/fleet';
import { near } from '../support/assertions';
import { mission, PAD, ring, target, vehicle } from '../support/missions';

const [alpha, bravo] = [vehicle('alpha'), vehicle('bravo')];
const far = target('far', 1000, 0, { dwell: 20 });
const EXACT = { battery: 0, position: 0, altitude: 0, wind: 0 };

const routeTo = (targets: Target[]) => gate(declaredState(alpha, CALM), targets);

/** A world in which alpha has been sent through the targets. */
function launched(targets: Target[], simulation: Scenario = {}) {
  const fleet = new SimulatedFleet(mission([alpha, bravo], targets, { simulation }));
  fleet.follow('alpha', routeTo(targets));
  return fleet;
}

function fly(fleet: SimulatedFleet, until = Infinity) {
  const events: (MissionEvent & { time: number })[] = [];
  while (fleet.time < until && !fleet.finished) {
    for (const event of fleet.step(0.5)) events.push({ ...event, time: fleet.time });
  }
  const own = events.filter((event) => !('vehicle' in event) || event.vehicle === 'alpha');
  const heard = <Type extends MissionEvent['type']>(type: Type) =>
    own.filter((event): event is Extract<typeof event, { type: Type }> => event.type === type);
  return { heard, report: fleet.report(), alpha: fleet.report().vehicles[0] };
}

describe('a simulated fleet', () => {
  it("lands near the planner's estimate, but not on it", () => {
    const targets = ring(12, 600).map((one) => ({ ...one, dwell: 5 }));
    const flown = fly(launched(targets)).alpha;
    const ratio = (100 * (1 - flown.landingCharge)) / routeTo(targets).energyWh;
    assert.equal(flown.targets.length, 12);
    assert.ok(Math.abs(ratio - 1) < 0.03 && Math.abs(ratio - 1) > 1e-4, `${ratio}`);
  });

  it('draws its extra drain, and is stranded when the pack runs out', () => {
    const used = (alpha: number) => fly(launched([far], { extraDrain: { alpha } })).alpha;
    near((1 - used(0.3).landingCharge) / (1 - used(0).landingCharge), 1.3);
    assert.deepEqual([used(4).stranded, used(4).landings], [true, []]);
  });

  it('is slowed by a wind that it cannot hold its speed in, and carried off by a gale', () => {
    const inWind = (speed: number) =>
      fly(launched([far], { windChanges: [{ at: 0, over: 0, wind: windFrom(90, speed) }] })).alpha;
    near(inWind(8).flightSeconds, inWind(0).flightSeconds, 1);
    near(inWind(10).flightSeconds - inWind(0).flightSeconds, 1000 / 8 - 1000 / 10, 2);
    assert.ok(inWind(20).stranded);
  });

  it('reports a wind that ramps from whatever blew before, unless told not to', () => {
    const windChanges = [
      { at: 10, over: 40, wind: { east: 8, north: 0 } },
      { at: 30, over: 20, wind: CALM },
    ];
    const winds = fly(launched([], { windChanges, noise: EXACT })).heard('wind');
    const eastAt = (time: number) => winds.find((event) => event.time === time)?.wind.east;
    assert.deepEqual([10, 20, 30, 40, 60].map(eastAt), [0, 2, 4, 2, 0]);
    assert.deepEqual(fly(launched([], { windChanges, reportWind: false })).heard('wind'), []);
  });

  it('sends noisy readings in steps of 1%, and noisy fixes above a datum', () => {
    const { heard } = fly(launched([far]));
    const points = heard('battery').map(({ percentage }) => 100 * percentage);
    for (const value of points) near(value, Math.round(value));
    assert.ok(points.some((value, index) => value > points[index - 1]));
    const [first, last] = [heard('fix')[0], heard('fix').at(-1)!];
    assert.ok(metresBetween(last, PAD) > 0.01 && metresBetween(last, PAD) < 5);
    assert.ok(last.altitude > 10);
    near(last.altitude, first.altitude, 6);
  });

  it('repeats for a seed, and differs between seeds', () => {
    const fixes = (seed: number) => fly(launched([far], { seed }), 20).heard('fix');
    assert.deepEqual(fixes(7), fixes(7));
    assert.notDeepEqual(fixes(7), fixes(8));
  });

  it('says that it has visited only when set to', () => {
    assert.equal(fly(launched([far])).heard('visited').length, 0);
    assert.equal(fly(launched([far], { reportVisits: true })).heard('visited').length, 1);
  });

  it('starts a hold again on a new route, though the target counts after its dwell', () => {
    const fleet = launched([far]);
    fly(fleet, 124);
    fleet.follow('alpha', routeTo([far]));
    assert.deepEqual(fly(fleet, 135).alpha.targets, ['far']);
    const { alpha } = fly(fleet);
    near(alpha.flightSeconds - fly(launched([far])).alpha.flightSeconds, 9, 2);
    assert.equal(alpha.revisions, 2);
  });

  it('collects nothing that it leaves early, or only passes over', () => {
    const fleet = new SimulatedFleet(mission([alpha], [far, target('passed', 500, 0)]));
    fleet.follow('alpha', routeTo([far]));
    fly(fleet, 124);
    fleet.follow('alpha', { speed: 0, waypoints: [] });
    const flown = fly(fleet).alpha;
    assert.deepEqual([flown.targets, flown.stranded, flown.landings.length], [[], false, 1]);
  });

  it('falls silent without its link, and turns for home after the failsafe delay', () => {
    const lostLinks = [{ vehicle: 'alpha', at: 30, seconds: Infinity }];
    const { heard, alpha } = fly(launched([far], { lostLinks, failsafeDelay: 20 }));
    assert.equal(heard('fix').at(-1)?.time, 29.5);
    near(alpha.distanceM, 2 * 380, 30);
    assert.deepEqual([alpha.targets, alpha.landings.length], [[], 1]);
  });

  it('gets the latest route on reconnecting', () => {
    const [stale, latest] = [target('stale', 0, 300), target('latest', 0, -300)];
    const lostLinks = [{ vehicle: 'alpha', at: 30, seconds: 20 }];
    const lateTargets = [{ at: 1, targets: [stale, latest] }];
    const fleet = launched([far], { lostLinks, lateTargets });
    fly(fleet, 35);
    for (const one of [stale, latest]) fleet.follow('alpha', routeTo([one]));
    assert.deepEqual(fly(fleet).alpha.targets, ['latest']);
  });

  it('records a second visit, and whether the first visitor was out of contact', () => {
    for (const [at, excused] of [[115, true] as const, [150, false] as const]) {
      const lostLinks = [{ vehicle: 'alpha', at, seconds: 5 }];
      const fleet = launched([far], { lostLinks });
      fly(fleet, 60);
      fleet.follow('bravo', routeTo([far]));
      const { reward, revisits } = fly(fleet).report;
      const seen = revisits.map((one) => [one.first, one.second, one.firstOutOfContact]);
      assert.deepEqual([reward, seen], [1, [['alpha', 'bravo', excused]]]);
    }
  });

  it('gets a new pack once it has been down for long enough', () => {
    const batterySwaps = [{ vehicle: 'alpha', at: 0, takes: 90, battery: 0.95 }];
    const { heard, alpha } = fly(launched([far], { batterySwaps, noise: EXACT }));
    const [landing] = alpha.landings;
    const fresh = heard('battery').find((one) => one.time > landing.time && one.percentage > 0.9);
    near(fresh!.time - landing.time, 90, 1);
    assert.equal(alpha.landingCharge, landing.charge);
  });

  it('is cut off when a run will not end', () => {
    const tireless = { ...alpha, airframe: { ...alpha.airframe, capacityWh: 1e6 } };
    const vigil = target('vigil', 10, 0, { dwell: 1e6 });
    const fleet = new SimulatedFleet(mission([tireless], [vigil]));
    fleet.follow('alpha', gate(declaredState(tireless, CALM), [vigil]));
    while (!fleet.finished) fleet.step(3600);
    assert.ok(fleet.report().timedOut);
  });
});
