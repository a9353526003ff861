import assert from 'node:assert/strict';
import {
  type AutopilotFence,
  autopilotFence,
  fenceCaveats,
} from '../../../src/formats/out/autopilot-fence';
import type { Geofence, Zone } from '../../../src/geo/fence/zone';
import { metresBetween, type Position } from '../../../src/geo/geodesic';
import { at, PAD, ring } from '../../support/missions';

const square = (east: number, north: number, half: number, origin = PAD) =>
  [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([x, y]) => at(east + x * half, north + y * half, origin));
const zone = (keep: Zone['keep'], ...rings: Position[][]): Zone => ({ keep, rings });
const fenceOf = (zones: Zone[], keepIn: Geofence['keepIn'] = 'any', home = PAD) =>
  autopilotFence({ zones, keepIn, clearance: 5 }, home);

/** As both autopilots judge: every shape must be obeyed, and crossings are counted in degrees. */
function allows({ polygons, circles }: AutopilotFence, place: Position): boolean {
  const { latitude: y, longitude: x } = place;
  const inside = (corners: Position[]) =>
    corners.filter(({ latitude: y1, longitude: x1 }, index) => {
      const { latitude: y2, longitude: x2 } = corners.at(index - 1)!;
      return y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1);
    }).length %
      2 ===
    1;
  return (
    polygons.every(({ corners, inclusion }) => inside(corners) === inclusion) &&
    circles.every(
      ({ centre, radius, inclusion }) => metresBetween(centre, place) < radius === inclusion,
    )
  );
}

/** The places due east of the pad, every 100 m, that the fence allows. */
const allowed = (fence: AutopilotFence) =>
  [0, 100, 200, 300, 400, 500].filter((east) => allows(fence, at(east, 1)));

describe('the fence for an autopilot', () => {
  it('keeps plain zones as they are, with open rings', () => {
    const corners = square(0, 0, 450);
    const fence = fenceOf([
      zone('in', [...corners, corners[0]]),
      zone('out', square(100, 0, 20).reverse()),
      { keep: 'out', centre: at(300, 0), radius: 20 },
    ]);
    assert.deepEqual(allowed(fence), [0, 200, 400]);
    assert.deepEqual(
      fence.polygons.map(({ corners }) => corners.length),
      [4, 4],
    );
    for (const corner of fence.polygons[0].corners) {
      assert.ok(corners.some((drawn) => metresBetween(drawn, corner) < 0.01));
    }
    assert.deepEqual(fenceCaveats(fence, 'px4'), []);
  });

  it('closes the hole of a keep-in zone', () => {
    const fence = fenceOf([zone('in', square(0, 0, 350), square(200, 0, 50))]);
    assert.deepEqual([allowed(fence), fence.narrowed], [[0, 100, 300], false]);
  });

  it('joins keep-in zones of which any will do, and not those that all count', () => {
    const zones: Zone[] = [
      zone('in', square(0, 0, 250)),
      { keep: 'in', centre: at(200, 0), radius: 250 },
    ];
    assert.deepEqual(allowed(fenceOf(zones, 'any')), [0, 100, 200, 300, 400]);
    assert.deepEqual(allowed(fenceOf(zones, 'all')), [0, 100, 200]);
  });

  it('gives each home its own of separate keep-in zones, and says so', () => {
    const zones = [zone('in', square(0, 0, 150)), zone('in', square(400, 0, 150))];
    assert.deepEqual(allowed(fenceOf(zones)), [0, 100]);
    assert.deepEqual(allowed(fenceOf(zones, 'any', at(400, 0))), [300, 400, 500]);
    assert.match(fenceCaveats(fenceOf(zones), 'px4').join(), /separate areas/);
  });

  it('keeps a vehicle in the hole of a keep-out zone if its home is there, and otherwise out', () => {
    const zones = [zone('out', square(0, 0, 350), square(0, 0, 150))];
    assert.deepEqual(allowed(fenceOf(zones)), [0, 100]);
    assert.deepEqual(allowed(fenceOf(zones, 'any', at(500, 0))), [400, 500]);
  });

  it('warns of more points than the autopilot stores, and of the date line', () => {
    const round = fenceOf([zone('in', ring(66, 500))]);
    assert.match(fenceCaveats(round, 'px4').join(), /66 points.* only 64/);
    assert.match(fenceCaveats(round, 'ardupilot').join(), /66 points.* only 37/);
    assert.deepEqual(fenceCaveats(fenceOf([zone('in', ring(37, 500))]), 'ardupilot'), []);
    const home = { latitude: -17, longitude: 179.9999 };
    const astride = fenceOf([zone('in', square(0, 0, 500, home))], 'any', home);
    assert.match(fenceCaveats(astride, 'px4').join(), /longitude 180/);
  });
});
