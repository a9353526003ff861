// More zones, and finer ones, than the router or an autopilot can hold.
import assert from 'node:assert/strict';
import { Point, Polygon, Segment } from '@flatten-js/core';
import { planFiles } from '../../src/formats/out';
import { type AutopilotFence, pointsOf } from '../../src/formats/out/autopilot-fence';
import { fittedFence } from '../../src/formats/out/fitted-fence';
import type { Zone } from '../../src/geo/fence/zone';
import { offset, type Position, towards } from '../../src/geo/geodesic';
import { planMission } from '../../src/routing/plan';
import { airspaceOf, narrowedGeofence } from '../../src/routing/zones/airspace-of';
import { Random } from '../../src/sim/random';
import { at, mission, PAD, target, vehicle } from '../support/missions';
import { box, fence, polygon } from '../support/zones';

const pointOf = (place: Position) => new Point(offset(PAD, place).east, offset(PAD, place).north);
const shapeOf = (corners: Position[]) => new Polygon(corners.map(pointOf));
const outlineOf = (zone: Zone) => shapeOf((zone as { rings: Position[][] }).rings[0]);
const legsOf = (way: Position[]) =>
  way.slice(1).map((to, leg) => new Segment(pointOf(way[leg]), pointOf(to)));

/** Its edge waves in and out by `depth`. */
function blob(
  east: number,
  north: number,
  radius: number,
  depth: number,
  keep: Zone['keep'] = 'out',
) {
  const corners = Array.from({ length: 400 }, (_, corner) => {
    const step = towards(0.9 * corner, radius + depth * Math.sin((corner * Math.PI) / 4));
    return [east + step.east, north + step.north];
  });
  return polygon(keep, corners);
}

const BLOBS = Array.from({ length: 60 }, (_, n) =>
  blob(500 * (n % 8) - 1750, 500 * (n >> 3) - 1750, 180, 6),
);

describe('zones with too many corners', () => {
  const given = mission([vehicle('alpha')], [], { geofence: fence(...BLOBS) });

  it('lose no target that is clear of them, whenever it comes, and its way keeps the clearance', () => {
    assert.ok(narrowedGeofence(given)!.grownM >= 10);
    const [airspace, random, zone] = [airspaceOf(given)!, new Random(3), outlineOf(BLOBS[36])];
    let beside = 0;
    for (let tried = 0; tried < 40; tried++) {
      const step = towards(random.between(0, 360), random.between(176, 200));
      const place = at(250 + step.east, 250 + step.north);
      const metres = zone.contains(pointOf(place)) ? 0 : zone.distanceTo(pointOf(place))[0];
      assert.equal(airspace.forbids(place), metres === 0);
      if (metres < 5) assert.ok(!airspace.reaches(PAD, place));
      if (metres < 5.1 || Math.hypot(step.east, step.north) < 186) continue;
      beside++;
      assert.ok(airspace.reaches(PAD, place) && airspace.connects(place, PAD));
      const way = [PAD, ...airspace.via(PAD, place, PAD), place];
      for (const leg of legsOf(way)) assert.ok(zone.distanceTo(leg)[0] >= 5);
      assert.ok(
        way
          .slice(1)
          .every((to, leg) => airspace.allows(way[leg], to) && airspace.isWellClear(to, way[leg])),
      );
      assert.ok(!airspace.allows(place, at(250 - step.east, 250 - step.north)));
    }
    assert.ok(beside >= 10);
  });

  it('leave a bent lane open that leads to a target', async () => {
    const walls = [
      [100, -80],
      [230, -80],
      [230, -7],
      [170, -7],
      [170, 60],
      [184, 60],
      [184, 7],
      [230, 7],
      [230, 80],
      [100, 80],
    ];
    const shifted = polygon(
      'out',
      walls.map(([east, north]) => [east - 170, north + 2500]),
    );
    const geofence = fence(...BLOBS, shifted);
    const lane = mission([vehicle('alpha')], [target('deep', 7, 2550)], { geofence });
    assert.ok(
      !airspaceOf({ ...lane, geofence: { ...geofence }, targets: [] })!.reaches(
        PAD,
        lane.targets[0],
      ),
    );
    assert.equal((await planMission(lane, { iterations: 10 })).reward, 1);
  });
});

describe('a large circle', () => {
  it('loses no target to the corners of the polygon that stands for it', async () => {
    const geofence = fence({ keep: 'out', centre: at(0, 5500), radius: 5000 });
    const plan = await planMission(
      mission([vehicle('alpha')], [target('clear', 0, 490), target('near', 20, 497)], { geofence }),
      { iterations: 10 },
    );
    assert.deepEqual(
      plan.unassigned.map(({ id, reason }) => [id, reason]),
      [['near', 'geofence']],
    );
  });
});

describe('the fence for an autopilot', () => {
  const route = [PAD, at(250, 55), at(600, 0), PAD];
  const bars = ({ polygons }: AutopilotFence, place: Position) =>
    polygons.some(
      ({ inclusion, corners }) => shapeOf(corners).contains(pointOf(place)) !== inclusion,
    );

  for (const most of [69, 37]) {
    it(`holds the zones beside its route in ${most} points, and leaves the route free`, () => {
      const zones = [...BLOBS, blob(0, 0, 2900, 20, 'in')];
      const fitted = fittedFence(fence(...zones), route, most);
      assert.ok(
        pointsOf(fitted) <= most && fitted.withinM >= 20,
        `${pointsOf(fitted)} ${fitted.withinM}`,
      );
      const legs = legsOf(route);
      for (const { corners } of fitted.polygons)
        for (const leg of legs) assert.ok(shapeOf(corners).distanceTo(leg)[0] > 4);
      assert.deepEqual([bars(fitted, PAD), bars(fitted, at(2925, 0))], [false, true]);
      const beside = zones
        .flatMap((zone) => (zone as { rings: Position[][] }).rings[0])
        .filter((corner) =>
          legs.some((leg) => leg.distanceTo(pointOf(corner))[0] < fitted.withinM),
        );
      assert.ok(beside.length > 0);
      for (const corner of beside)
        assert.ok(
          bars(fitted, corner) ||
            fitted.polygons.some(
              ({ corners }) => shapeOf(corners).distanceTo(pointOf(corner))[0] < 0.01,
            ),
        );
    });
  }

  it('keeps the area to stay in, if that is in two parts or has many holes', () => {
    const holes = Array.from({ length: 40 }, (_, n) => box(20 * n - 400, -300, 20 * n - 390, -290));
    for (const zones of [
      [blob(0, 0, 400, 6, 'in'), blob(500, 0, 400, 6, 'in')],
      [polygon('in', box(-900, -900, 900, 900), ...holes)],
    ]) {
      const fitted = fittedFence(fence(...zones), route, 69);
      assert.deepEqual(
        [...route, at(0, 950)].map((place) => bars(fitted, place)),
        [false, false, false, false, true],
      );
    }
  });

  it('holds a zone that its route all but touches, and does not cut the route', () => {
    const way = [PAD, at(0, 300), PAD];
    const fitted = fittedFence({ ...fence(blob(180.05, 0, 180, 0)), clearance: 0 }, way, 69);
    assert.deepEqual([bars(fitted, PAD), bars(fitted, at(10, 0))], [false, true]);
    assert.ok(shapeOf(fitted.polygons[0].corners).distanceTo(legsOf(way)[0])[0] > 0.01);
  });

  it('is cut down in the files, which say so, and give PX4 a radius within the clearance', async () => {
    const circles = Array.from({ length: 50 }, (_, n): Zone => ({
      keep: 'out',
      centre: at(60 + 8 * n, 40 * (n % 9)),
      radius: 3,
    }));
    const given = mission([vehicle('alpha')], [target('t', 0, 400)], {
      geofence: { ...fence(...circles, polygon('out', box(-9, 90, 9, 99))), clearance: 1.5 },
    });
    const warnings: string[] = [];
    const files = planFiles(given, await planMission(given, { iterations: 10 }), (one) =>
      warnings.push(one),
    );
    const {
      geoFence,
      mission: { items },
    } = JSON.parse(files[0].content);
    assert.deepEqual([geoFence.polygons.length, geoFence.circles.length], [1, 36]);
    assert.match(
      warnings.join(),
      /alpha.plan has no room for all zones: .* over 150 m from its route/,
    );
    assert.ok(items.every(({ command, params }) => command !== 16 || params[1] === 1.5));
  });
});
