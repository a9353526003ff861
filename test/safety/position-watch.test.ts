import assert from 'node:assert/strict';
import type { Mission } from '../../src/mission/model';
import { airspaceOf } from '../../src/routing/zones/airspace-of';
import { Bounds } from '../../src/safety/bounds';
import { PositionWatch, type Sighting } from '../../src/safety/position-watch';
import { at, mission, vehicle } from '../support/missions';
import { box, fence, polygon } from '../support/zones';

const alpha = vehicle('alpha');

/** Each call shows it sightings for so many seconds, twice a second, and returns its messages. */
function watching(more: Partial<Mission> = {}) {
  const given = mission([alpha], [], more);
  const watch = new PositionWatch(new Bounds(given, airspaceOf(given)));
  const usual = { vehicle: alpha, position: at(200, 0), height: 30, heightError: 2, elevation: 30 };
  let time = 0;
  return (seconds: number, ...sightings: Partial<Sighting>[]) => {
    for (const end = time + seconds; time < end; time += 0.5)
      for (const seen of sightings) watch.see({ ...usual, overPad: false, time, ...seen });
    return watch.alarms.map(({ code, message }) => `${code}: ${message}`);
  };
}

describe('the watch on positions', () => {
  const geofence = fence(
    { ...polygon('out', box(400, -50, 500, 50)), name: 'School' },
    { ...polygon('in', box(-900, -900, 900, 900)), name: 'Site' },
  );

  it('names the zone and says what to do, until the vehicle has been out for a while', () => {
    const see = watching({ geofence });
    assert.deepEqual(see(5, { position: at(398, 0) }), []);
    const [alarm] = see(2, { position: at(402, 0) });
    assert.match(alarm, /^in_zone: alpha is inside keep-out zone "School": have its pilot fly/);
    assert.deepEqual([see(2, {}), see(2, {})], [[alarm], []]);
    assert.match(see(2, { position: at(950, 0) })[0], /is outside keep-in zone "Site"/);
  });

  it('lets single bad fixes pass', () => {
    const see = watching({ geofence });
    for (let round = 0; round < 5; round++)
      assert.deepEqual([see(0.5, { position: at(450, 0), height: 0 }), see(1, {})], [[], []]);
  });

  it('names the height, away from the pad and beyond the error of a fix', () => {
    const see = watching();
    assert.deepEqual([see(5, { height: 5, overPad: true }), see(5, { height: 19 })], [[], []]);
    assert.match(see(5, { height: 15 }).join(), /^too_low: alpha is 15 m .* of 20 m: .* climb$/);
    assert.match(see(5, { height: 130 }).join(), /^too_high: alpha is 130 m .* 120 m: .* descend$/);
  });

  it('allows on flat ground the altitude that a vehicle was given', () => {
    for (const altitude of [4, 10, 150]) {
      const seen = { vehicle: vehicle('alpha', { altitude }), height: altitude };
      assert.deepEqual(watching()(5, seen), []);
    }
  });

  it('tells of two vehicles that are too near both across and in height', () => {
    const bravo = (east: number, elevation: number) => ({
      ...{ vehicle: vehicle('bravo'), position: at(east, 0), elevation },
    });
    const see = watching();
    assert.deepEqual([see(5, {}, bravo(211, 30)), see(5, {}, bravo(203, 36))], [[], []]);
    assert.match(see(5, {}, bravo(203, 34))[0], /^conflict: alpha is 5 m from bravo/);
  });
});
