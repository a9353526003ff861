import Flatten from '@flatten-js/core';
import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { Geofence, Zone } from '../../src/geo/fence/zone';
import { LocalFrame } from '../../src/geo/local-frame';
import type { Route, Target } from '../../src/mission/model';
import { MOST_TABLED } from '../../src/routing/solving/assign';
import { planMission } from '../../src/routing/plan';
import { simulate } from '../../src/sim/simulate';
import { near } from '../support/assertions';
import { at, mission, PAD, ring, target, vehicle } from '../support/missions';
import { Rig } from '../support/rig';
import { box, fence, polygon } from '../support/zones';

const frame = new LocalFrame(PAD);
const pointOf = (place) => Flatten.point(frame.toLocal(place).east, frame.toLocal(place).north);
const metres = (route: Route) =>
  route.waypoints.map(pointOf).map(({ x, y }) => [x, y].map(Math.round));
const WALL = polygon('out', box(100, -200, 120, 100));

const plan = (geofence: Geofence, targets: Target[], settings = {}) =>
  planMission(mission([vehicle('alpha', settings)], targets, { geofence }));

/** Metres from a shape to the edge of a zone; negative on its forbidden side. */
function clearanceOf(shape: Flatten.Point | Flatten.Segment, zone: Zone): number {
  const point = shape instanceof Flatten.Point ? shape : shape.start;
  const outlines =
    'rings' in zone
      ? zone.rings.map((corners) => new Flatten.Polygon(corners.map(pointOf)))
      : [Flatten.circle(pointOf(zone.centre), zone.radius)];
  const edges = outlines.flatMap((one) =>
    'edges' in one ? [...one.edges].map((e) => e.shape) : one,
  );
  const distance = Math.min(...edges.map((edge) => shape.distanceTo(edge)[0]));
  const inside = outlines[0].contains(point) && !outlines.slice(1).some((h) => h.contains(point));
  return inside === (zone.keep === 'in') ? distance : -distance;
}

function assertClear(route: Route, { zones, clearance }: Geofence) {
  route.waypoints.slice(1).forEach((to, index) => {
    const [start, end] = [route.waypoints[index], to].map(pointOf);
    const leg = start.equalTo(end) ? start : Flatten.segment(start, end);
    for (const zone of zones) assert.ok(clearanceOf(leg, zone) >= clearance, `leg ${index}`);
  });
}

describe('a geofence', () => {
  it('sends both ways round the nearer end of a wall, at the clearance', async () => {
    const [route] = (await plan(fence(WALL), [target('a', 200, 0)])).routes;
    assertClear(route, fence(WALL));
    assert.ok(route.waypoints.some(({ kind }) => kind === 'via'));
    near(route.distanceM, 2 * (Math.hypot(95, 105) + 30 + Math.hypot(75, 105)), 0.5);
  });

  it('lets the solver choose by the true distances', async () => {
    const long = polygon('out', box(100, -2500, 120, 2500));
    const targets = [
      target('behind', 200, 0, { reward: 2 }),
      target('far', -2000, 0, { reward: 3 }),
    ];
    const behindToo = target('also behind', 200, 50, { reward: 0.5 });
    const { routes, unassigned } = await plan(fence(long), [...targets, behindToo]);
    assert.deepEqual(routes[0].targets, [targets[1]]);
    assert.match(unassigned[0].detail, /^needs 110\.\d Wh/);
  });

  it('says geofence of a target in a zone, too near one, or in a hole', async () => {
    const moat = polygon('out', box(100, 100, 400, 400), box(200, 200, 300, 300));
    const places = [
      [150, 150],
      [97, 150],
      [250, 250],
      [94, 150],
    ];
    const { unassigned } = await plan(
      fence(moat),
      places.map(([x, y], i) => target(`${i}`, x, y)),
    );
    assert.deepEqual(
      unassigned.map(({ id, reason }) => id + reason),
      ['0geofence', '1geofence', '2geofence'],
    );
  });

  it('joins keep-in zones, or takes only what they share', async () => {
    const both = fence(
      polygon('in', box(-50, -50, 500, 50)),
      polygon('in', box(-50, -50, 50, 500)),
    );
    const arms = [target('east', 450, 0), target('north', 0, 450)];
    const [route] = (await plan(both, arms)).routes;
    assert.equal(route.targets.length, 2);
    assert.ok(metres(route).every(([east, north]) => east <= 48 || north <= 48));
    assert.equal((await plan({ ...both, keepIn: 'all' }, arms)).reward, 0);
  });

  it('takes a vehicle that has drifted into a zone out by the shortest way', async () => {
    const [route] = (await plan(fence(WALL), [], { position: at(117, 0) })).routes;
    assert.deepEqual(metres(route)[1], [125, 0]);
    assertClear({ ...route, waypoints: route.waypoints.slice(1) }, fence(WALL));
  });

  it('refuses a home inside a zone, and leaves one beside a zone straight out', async () => {
    await assert.rejects(plan(fence(WALL), [], { home: at(110, 0) }), /alpha: its home is inside/);
    const [route] = (await plan(fence(WALL), [target('a', 0, 50)], { home: at(98, 50) })).routes;
    assert.deepEqual(
      metres(route).map(([east]) => Math.abs(east)),
      [98, 95, 0, 95, 98],
    );
  });

  it('holds when there are more targets than it tables', async () => {
    const { routes } = await plan(fence(WALL), ring(MOST_TABLED + 100, 300));
    assert.ok(routes[0].targets.length > 120);
    assertClear(routes[0], fence(WALL));
  });

  it('is kept by every leg, among concave, overlapping and holed zones', async () => {
    const spot = fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -9, max: 9 }));
    const star = ([x, y]: number[], radii: number[]) =>
      radii.map((radius, index) => {
        const angle = (2 * Math.PI * index) / radii.length;
        return [100 * x + radius * Math.cos(angle), 100 * y + radius * Math.sin(angle)];
      });
    const radii = (min: number, max: number) =>
      fc.array(fc.integer({ min, max }), { minLength: 4, maxLength: 14 });
    const obstacle = fc.oneof(
      fc.tuple(spot, radii(20, 400)).map((shape) => polygon('out', star(...shape))),
      fc
        .tuple(spot, radii(200, 400), radii(50, 130))
        .map(([centre, outer, inner]) =>
          polygon('out', star(centre, outer).reverse(), star(centre, inner)),
        ),
      spot.map(([x, y]) => polygon('out', box(100 * x, 100 * y, 100 * x + 200, 100 * y + 200))),
      fc
        .tuple(spot, fc.integer({ min: 5, max: 300 }))
        .map(([[x, y], radius]): Zone => ({ keep: 'out', centre: at(100 * x, 100 * y), radius })),
    );
    const field = fc.oneof(
      fc.constant([]),
      radii(300, 1200).map((outer) => [polygon('in', star([0, 0], outer))]),
      fc.constant([{ keep: 'in', centre: PAD, radius: 900 } as Zone]),
    );
    let corners = 0;
    const property = fc.asyncProperty(
      fc.array(obstacle, { minLength: 1, maxLength: 7 }),
      field,
      fc.array(spot, { minLength: 6, maxLength: 12 }),
      fc.constantFrom(0, 5, 30),
      async (obstacles, keepIn, spots, clearance) => {
        const geofence = { ...fence(...obstacles, ...keepIn), clearance };
        fc.pre(
          geofence.zones.every((zone) => clearanceOf(pointOf(PAD), zone) > 1.3 * clearance + 5),
        );
        const targets = spots.map(([x, y], index) => target(`t${index}`, 100 * x, 100 * y));
        const [route] = (await plan(geofence, targets)).routes;
        assertClear(route, { ...geofence, clearance: Math.max(clearance, 0.001) });
        corners += route.waypoints.filter(({ kind }) => kind === 'via').length;
      },
    );
    await fc.assert(property, { seed: 4, numRuns: 400 });
    assert.ok(corners > 300, `only ${corners} corners were flown`);
  });

  it('binds the way home of a recall, and new targets in flight', async () => {
    const geofence = fence(WALL);
    const rig = await new Rig(
      mission([vehicle('alpha')], [target('a', 900, 0)], { geofence }),
    ).pass();
    await rig.fly('alpha', 110, 120);
    await rig.fly('alpha', 300, -50);
    rig.send({ type: 'targets', targets: [target('b', 50, -80), target('inside', 110, 0)] });
    await rig.pass();
    assert.deepEqual([rig.ids('alpha').length, rig.status.unplanned[0].reason], [2, 'geofence']);
    rig.send({ type: 'command', command: 'recall' });
    for (const route of rig.routes) assertClear(route, geofence);
    assert.equal(rig.route('alpha').waypoints[1].kind, 'via');
  });

  it('gives a vehicle that drifts into a zone one new route, out of it', async () => {
    const geofence = fence(WALL);
    const rig = await new Rig(
      mission([vehicle('alpha')], [target('a', 0, 900)], { geofence }),
    ).pass();
    await rig.fly('alpha', 98, 0);
    assert.equal(rig.routes.length, 1);
    await rig.fly('alpha', 104, 0);
    await rig.pass(3);
    assert.deepEqual([rig.routes.length, metres(rig.route('alpha'))[1][0]], [2, 95]);
  });

  it('gives no work to a vehicle that is first parked inside a zone', async () => {
    const homeless = vehicle('alpha', { home: undefined });
    const rig = new Rig(mission([homeless], ring(4, 500), { geofence: fence(WALL) }));
    rig.puppets.alpha.east = 110;
    assert.deepEqual([(await rig.pass(5)).routes, rig.alarms], [[], ['home_in_zone']]);
  });

  it('leaves a simulated vehicle its reserve', async () => {
    const ponds = ring(6, 450).map((centre): Zone => ({ keep: 'out', centre, radius: 180 }));
    const targets = [...ring(30, 800), ...ring(30, 200, 'inner')];
    const given = mission([vehicle('alpha', { battery: 0.7 })], targets, {
      geofence: fence(...ponds),
    });
    const [alpha] = (await simulate(given)).vehicles;
    assert.ok(alpha.targets.length > 25 && alpha.landingCharge >= 0.2, JSON.stringify(alpha));
  });
});
