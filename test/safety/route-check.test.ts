import assert from 'node:assert/strict';
import { CALM } from '../../src/energy/airframe';
import type { Mission, Route } from '../../src/mission/model';
import { declaredState } from '../../src/routing/declared-state';
import { grounded } from '../../src/routing/gate';
import { price } from '../../src/routing/price';
import { groundOf } from '../../src/routing/terrain/ground';
import { airspaceOf } from '../../src/routing/zones/airspace-of';
import { Bounds } from '../../src/safety/bounds';
import { faultOfRoute, type Recipient } from '../../src/safety/route-check';
import { at, mission, PAD, target, vehicle } from '../support/missions';
import { syntheticTerrain } from '../support/terrain';
import { box, fence, polygon } from '../support/zones';

const alpha = vehicle('alpha');
const FAR = target('far', 1000, 0);

/** The route is made for `madeFor`, which may be another world than the one that it is checked in. */
function faultOf(
  world: Partial<Mission>,
  { madeFor = world, to = {} as Partial<Recipient>, spoil = (route: Route) => route } = {},
) {
  const [real, imagined] = [world, madeFor].map((more) => mission([alpha], [FAR], more));
  const [flier] = imagined.vehicles;
  const state = declaredState(flier, CALM, airspaceOf(imagined), groundOf(imagined));
  const recipient: Recipient = {
    ...{ vehicle: flier, home: PAD, homeElevation: 500, charge: 1, nowS: 0 },
    ...{ airborne: state.airborne, state: state.airborne ? 'following' : 'parked', ...to },
  };
  const route = spoil(price(state, imagined.targets));
  return faultOfRoute(route, recipient, new Bounds(real, airspaceOf(real)));
}

describe('the check of a route', () => {
  const geofence = fence({ ...polygon('out', box(400, -50, 500, 50)), name: 'School' });
  const ridge = syntheticTerrain(PAD, (east) => 500 + Math.max(0, 60 - Math.abs(east - 500) / 4));

  it('passes what the planner makes, round a zone and over a ridge', () => {
    for (const world of [{}, { geofence }, { terrain: ridge }, { geofence, terrain: ridge }])
      assert.equal(faultOf(world), undefined);
  });

  it('names the zone that a leg crosses', () => {
    assert.equal(
      faultOf({ geofence }, { madeFor: {} }),
      'its leg 1 passes inside keep-out zone "School"',
    );
  });

  it('lets a vehicle out of a zone that it is in', () => {
    const vehicles = [vehicle('alpha', { position: at(450, 0) })];
    assert.equal(faultOf({ geofence, vehicles, targets: [] }), undefined);
  });

  it('refuses a leg that is too low, too high, or over unknown ground', () => {
    const valley = syntheticTerrain(PAD, (east) => 500 - Math.max(0, east) / 5);
    const gap = syntheticTerrain(PAD, (east) => (east > 300 && east < 400 ? NaN : 500));
    const faults = [ridge, valley, gap].map((terrain) => faultOf({ terrain }, { madeFor: {} })!);
    assert.match(faults[0], /^its leg 1 passes 1\d\.\d m above the ground, outside 20 to 120 m/);
    assert.match(faults[1], /^its leg 1 passes 12\d\.\d m above the ground/);
    assert.match(faults[2], /unknown ground/);
  });

  it('refuses a route that needs the reserve, but not a way home that does', () => {
    assert.match(faultOf({}, { to: { charge: 0.4 } })!, /^it needs 25\.7 Wh, with 20\.0 above/);
    const homeward = { vehicles: [vehicle('alpha', { position: FAR })], targets: [] };
    assert.equal(faultOf(homeward, { to: { charge: 0.1 } }), undefined);
  });

  it('refuses a route that is late or early by its own legs', () => {
    assert.match(faultOf({ targets: [{ ...FAR, deadline: 110 }] })!, /"far" 2\.0 s after its dead/);
    const early = { spoil: (route: Route) => ({ ...route, startS: 0 }) };
    assert.match(faultOf({ targets: [{ ...FAR, notBefore: 200 }] }, early)!, /88\.0 s before/);
    assert.equal(faultOf({}, { to: { endBy: 200 } }), 'it lands after end_by');
  });

  it('refuses a route whose figures are not those of its waypoints', () => {
    const moved = (route: Route) => ({
      ...route,
      waypoints: route.waypoints.with(1, { ...route.waypoints[1], ...at(3000, 0) }),
    });
    assert.match(faultOf({}, { spoil: moved })!, /legs and targets are not those/);
    assert.match(faultOf({}, { spoil: (route) => ({ ...route, energyWh: 1 }) })!, /claims less/);
  });

  it('refuses what leaves a flying vehicle without a way to land', () => {
    const to = { airborne: true, state: 'following' } as const;
    assert.match(faultOf({}, { to, spoil: () => grounded('alpha', 'idle') })!, /no way to land/);
    assert.match(faultOf({}, { to: { ...to, home: at(50, 0) } })!, /does not end at home/);
  });

  it('refuses work for a vehicle that is landing, lost or taken over, and an upload in a climb', () => {
    for (const state of ['landing', 'lost', 'overridden'] as const)
      assert.match(faultOf({}, { to: { state } })!, /may not be sent/);
    const climbing = { state: 'taking_off', vehicle: { ...alpha, upload: 'mavros' } } as const;
    assert.match(faultOf({}, { to: climbing })!, /may not be sent/);
  });
});
