import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Airspace } from '../../src/geo/fence/airspace';
import { Boundary, CLOSED } from '../../src/geo/fence/boundary';
import { outline } from '../../src/geo/fence/outline';
import { type Geofence, placeOf, type Zone } from '../../src/geo/fence/zone';
import { between, metresBetween, type Position, span } from '../../src/geo/geodesic';
import { LocalFrame } from '../../src/geo/local-frame';
import { planMission } from '../../src/routing/plan';
import { near } from '../support/assertions';
import { at, mission, PAD, vehicle } from '../support/missions';
import { box, fence, polygon } from '../support/zones';

/** The open air begins this far beyond the clearance. */
const EXTRA_M = 0.05;
/** Metres into the open, from within the clearance to beyond the line that ways follow. */
const ACROSS = [-0.03, -0.003, 0, 0.001, 0.003, 0.007, 0.012, 0.019, 0.021, 0.04];

/** The length of the way, which must stay out of the zones and be the one that is priced. */
function metresOf(airspace: Airspace, from: Position, to: Position, home: Position): number {
  const way = [from, ...airspace.via(from, to, home), to];
  let metres = 0;
  for (let leg = 1; leg < way.length; leg++) {
    assert.ok(airspace.isWellClear(way[leg - 1], way[leg]), `leg ${leg} crosses a zone`);
    metres += metresBetween(way[leg - 1], way[leg]);
  }
  near(airspace.lengthsFrom(airspace.access(from, home))(airspace.access(to, home)), metres, 0.01);
  return metres;
}

describe('the way from the edge of the open air', () => {
  const SCHOOL = fence(polygon('out', box(100, 40, 220, 160)));

  it('goes round the near corner, however close to the edge it starts', async () => {
    for (const across of ACROSS) {
      const position = at(225 + EXTRA_M + across, 37.4);
      const given = mission([vehicle('alpha', { position })], [], { geofence: SCHOOL });
      const [route] = (await planMission(given)).routes;
      near(route.distanceM, 2.45 + Math.hypot(225.05, 34.95), 0.15);
    }
  });

  it('rounds two corners, if both ends of the edge are hidden from home', () => {
    const airspace = new Airspace(fence(polygon('out', box(100, -5, 200, 5))));
    for (const across of ACROSS) {
      const metres = metresOf(airspace, at(205 + EXTRA_M + across, 1), PAD, PAD);
      near(metres, 9.05 + 110.1 + Math.hypot(94.95, 10.05), 0.15);
    }
  });

  it('leads through a gap of any width, if that is the only way', () => {
    for (const gap of [0.003, 0.01, 0.02, 0.03, 0.1]) {
      const walls = [box(-900, 100, 200, 150), box(210 + 2 * EXTRA_M + gap, 100, 900, 150)];
      const field = polygon('in', box(-500, -500, 500, 500));
      const airspace = new Airspace(fence(field, ...walls.map((wall) => polygon('out', wall))));
      const beyond = at(0, 250);
      assert.ok(airspace.reaches(PAD, beyond));
      near(metresOf(airspace, beyond, PAD, PAD), 2 * Math.hypot(205.05, 94.95) + 60.1, 0.15);
    }
  });

  it('is not promised through a gap of no width', () => {
    // Grown by the clearance, the walls meet corner to corner.
    for (const side of [1, -1]) {
      const apart = 2 * (5 + EXTRA_M);
      const walls = [box(-900, 100, 0, 150), box(apart, 150 + apart, 900, 200)].map((wall) =>
        polygon(
          'out',
          wall.map(([east, north]) => [side * east, north]),
        ),
      );
      // The first zone's first corner is the origin of the grid.
      const field = polygon('in', [
        [0, 0],
        [0, -500],
        [500, -500],
        [500, 500],
        [-500, 500],
        [-500, 0],
      ]);
      const airspace = new Airspace(fence(field, ...walls));
      // No straight way leads there, which could pass between the true corners.
      assert.equal(airspace.reaches(at(100, 50), at(side * 400, 220)), false);
    }
  });

  it('does not take a home into a sliver of open air that leads nowhere', () => {
    // A yard, of which the clearance leaves a strip 1 cm wide, with a gateway to the south.
    const half = 5 + EXTRA_M + 0.005;
    const walls = [
      box(-30, -20, -half, 30),
      box(half, -20, 30, 30),
      box(-30, 20, 30, 30),
      box(-30, -20, -2, -15),
      box(2, -20, 30, -15),
    ];
    const airspace = new Airspace(fence(...walls.map((wall) => polygon('out', wall))));
    assert.ok(airspace.reaches(at(0.5, 0), at(0, -200)));
  });

  const whole = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
  const spot = fc.tuple(whole(-400, 400), whole(-400, 400));
  const radii = (min: number, max: number) =>
    fc.array(whole(min, max), { minLength: 3, maxLength: 10 });
  const star = ([x, y]: number[], reaches: number[]) =>
    reaches.map((reach, index) => {
      const angle = (2 * Math.PI * index) / reaches.length;
      return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
    });
  const obstacle = fc.oneof(
    fc.tuple(spot, radii(20, 250)).map((shape) => polygon('out', star(...shape))),
    fc
      .tuple(spot, whole(1, 200), whole(1, 200))
      .map(([[x, y], width, height]) => polygon('out', box(x, y, x + width, y + height))),
    fc
      .tuple(spot, whole(1, 200))
      .map(([[x, y], radius]): Zone => ({ keep: 'out', centre: at(x, y), radius })),
  );
  const field = fc.oneof(
    fc.constant([]),
    radii(200, 800).map((reaches) => [polygon('in', star([0, 0], reaches))]),
    fc.constant([{ keep: 'in', centre: PAD, radius: 500 } as Zone]),
  );
  const scattered = fc
    .tuple(fc.array(obstacle, { minLength: 1, maxLength: 4 }), field, fc.constantFrom(0, 5, 30))
    .map(([outs, ins, clearance]): Geofence => ({ ...fence(...outs, ...ins), clearance }));
  /** Two walls that leave millimetres of open air between them, or a crack that closes. */
  const cramped = fc
    .tuple(whole(3, 60), fc.constantFrom(0, 0.3, -0.3), whole(-30, 30))
    .map(([millimetres, widening, shift]) => {
      const west = 10 + 2 * EXTRA_M + millimetres / 1000;
      const wall = [
        [west, shift - 50],
        [300, shift - 50],
        [300, shift + 50],
        [west + widening, shift + 50],
      ];
      return fence(polygon('out', box(-300, -50, 0, 50)), polygon('out', wall));
    });
  /** An edge, the metres from one of its ends, and which end that is. */
  const crossing = fc.tuple(
    whole(0, 9999),
    fc.constantFrom(0, 0.005, 0.03, 0.3, 3, 30),
    fc.boolean(),
  );

  for (const [zones, fences] of Object.entries({ scattered, cramped })) {
    it(`has a length that is continuous across any edge, among ${zones} zones`, () => {
      let bent = 0;
      const crossings = fc.array(crossing, { minLength: 6, maxLength: 6 });
      const property = fc.property(fences, spot, crossings, (geofence, [x, y], tried) => {
        const airspace = new Airspace(geofence);
        const frame = new LocalFrame(placeOf(geofence.zones[0]));
        const open = new Boundary(outline(geofence, frame, geofence.clearance + EXTRA_M));
        const far = at(x, y);
        fc.pre(open.regionAt(frame.toLocal(far)) !== CLOSED);
        // Without the edge of the world.
        const edges = open.edges.filter(({ from }) => Math.abs(from.east) < 1e6);
        for (const [index, metres, fromEnd] of tried) {
          const { from, to } = edges[index % edges.length];
          const length = span(from, to);
          const share = Math.min(1, metres / length);
          const foot = between(from, to, fromEnd ? 1 - share : share);
          const places = ACROSS.map((across) =>
            frame.toGlobal({
              east: foot.east - (across * (to.north - from.north)) / length,
              north: foot.north + (across * (to.east - from.east)) / length,
            }),
          );
          if (!places.some((place) => airspace.reaches(far, place))) continue;
          const lengths = places.flatMap((place) => [
            metresOf(airspace, place, far, far),
            metresOf(airspace, far, place, far),
            ...(airspace.admitsHome(place) ? [metresOf(airspace, far, place, place)] : []),
          ]);
          near(Math.max(...lengths), Math.min(...lengths), 0.3);
          if (lengths[0] > metresBetween(places[0], far) + 1) bent++;
        }
      });
      fc.assert(property, { seed: 7, numRuns: 150 });
      assert.ok(bent > 200, `only ${bent} ways were bent`);
    });
  }
});
