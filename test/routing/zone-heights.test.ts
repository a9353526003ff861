import assert from 'node:assert/strict';
import type { HeightLimit, HeightLimits, Zone } from '../../src/geo/fence/zone';
import type { Mission, Vehicle } from '../../src/mission/model';
import { airspaceOf, geofenceThatApplies } from '../../src/routing/zones/airspace-of';
import { zoneVerdicts } from '../../src/routing/zones/zone-heights';
import { at, mission, PAD, vehicle } from '../support/missions';
import { syntheticTerrain } from '../support/terrain';
import { box, fence, polygon } from '../support/zones';

const agl = (metres: number): HeightLimit => ({ metres, above: 'ground' });
const amsl = (metres: number): HeightLimit => ({ metres, above: 'sea' });
const AWAY = polygon('out', box(500, -300, 1100, 300));
const AROUND = polygon('in', box(-1500, -1500, 1500, 1500));
/** One post, under `AWAY`, stands 200 m over the plain. */
const terrain = syntheticTerrain(PAD, (east, north) => (east === 810 && north === 90 ? 700 : 500));

function over(
  zone: Zone,
  limits: HeightLimits,
  own: Partial<Vehicle> = {},
  rest: Partial<Mission> = {},
) {
  return mission([vehicle('a', own)], [], { geofence: fence({ ...zone, ...limits }), ...rest });
}

const verdict = (...args: Parameters<typeof over>) => zoneVerdicts(over(...args))[0];
const applies = (...args: Parameters<typeof over>) => airspaceOf(over(...args)) !== undefined;

describe('a keep-out zone with limits', () => {
  it('applies within 10 m of any vehicle', () => {
    const limits = [
      { floor: agl(39) },
      { floor: agl(40) },
      { ceiling: agl(21) },
      { ceiling: agl(20) },
    ];
    assert.deepEqual(
      limits.map((one) => applies(AWAY, one)),
      [true, false, true, false],
    );
    const one = over(AWAY, { floor: agl(60) });
    assert.equal(airspaceOf(one), undefined);
    assert.ok(airspaceOf({ ...one, vehicles: [vehicle('a'), vehicle('b', { altitude: 70 })] }));
  });

  it('applies from the ground up beside a home, or if a home is not known', () => {
    assert.ok(applies(AWAY, { ceiling: agl(5) }, { home: at(480, 0) }));
    assert.ok(!applies(AWAY, { ceiling: agl(5) }, { home: at(470, 0) }));
    assert.ok(applies(AWAY, { ceiling: agl(5) }, { home: undefined }));
  });

  it('needs to know the ground for a limit above the sea', () => {
    assert.match(
      verdict(AWAY, { floor: amsl(3000) }).note!,
      /applies at every height.*home_elevation/,
    );
    assert.ok(!applies(AWAY, { floor: amsl(540) }, { homeElevation: 500 }));
    assert.ok(applies(AWAY, { floor: amsl(539) }, { homeElevation: 500 }));
    assert.ok(!applies(AWAY, { floor: agl(100), ceiling: amsl(3000) }));
  });

  it('allows for the weather under a flight level', () => {
    const floor: HeightLimit = { metres: 1981, above: 'pressure' };
    assert.ok(applies(AWAY, { floor }, { homeElevation: 1500 }));
    assert.ok(!applies(AWAY, { floor }, { homeElevation: 1400 }));
  });

  it('goes by the whole band of heights, and the true ground, with terrain', () => {
    const outcomes = (...limits: HeightLimits[]) =>
      limits.map((one) => applies(AWAY, one, {}, { terrain }));
    assert.deepEqual(outcomes({ floor: agl(129) }, { floor: agl(130) }), [true, false]);
    assert.deepEqual(outcomes({ floor: amsl(829) }, { floor: amsl(831) }), [true, false]);
    assert.deepEqual(outcomes({ ceiling: amsl(511) }, { ceiling: amsl(509) }), [true, false]);
  });

  it('applies over unknown ground, unless no vehicle gets that far', () => {
    const strip = polygon('out', box(500, -100, 90_000, 100));
    const ending = (edge: number) => ({
      terrain: syntheticTerrain(PAD, (east) => (east < edge ? 0 : NaN)),
    });
    assert.match(
      verdict(strip, { floor: amsl(900) }, {}, ending(5500)).note!,
      /not in the terrain/,
    );
    assert.ok(!applies(strip, { floor: amsl(900) }, {}, ending(6500)));
  });

  it('is left out of the fence that applies, whose zones have no limits left to judge', () => {
    const geofence = fence({ ...AWAY, floor: agl(200) }, { ...AWAY, floor: agl(100) });
    const { zones } = geofenceThatApplies(mission([vehicle('a')], [], { geofence, terrain }))!;
    assert.deepEqual(zones, [AWAY]);
  });
});

describe('a keep-in zone with limits', () => {
  it('admits heights up to them', () => {
    assert.ok(applies(AROUND, { floor: agl(20), ceiling: agl(120) }, {}, { terrain }));
  });

  it('says what to change', () => {
    assert.throws(() => applies(AROUND, { floor: agl(35) }), /raise its altitude to 35 m/);
    assert.throws(
      () => applies(AROUND, { ceiling: amsl(800) }, {}, { terrain }),
      /lower planner.max_height to 100 m/,
    );
    assert.throws(() => applies(AROUND, { ceiling: amsl(650) }, {}, { terrain }), /redraw/);
  });

  it('says so if they cannot be checked', () => {
    assert.match(verdict(AROUND, { ceiling: amsl(10) }).note!, /not fully checked/);
  });
});
