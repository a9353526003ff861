import assert from 'node:assert/strict';
import fc from 'fast-check';
import { magnitude, metresBetween } from '../../src/geo/geodesic';
import { LocalFrame } from '../../src/geo/local-frame';
import { near } from '../support/assertions';

describe('geodesy', () => {
  it('measures a degree of the equator across the date line', () => {
    const [west, east] = [179.5, -179.5].map((longitude) => ({ latitude: 0, longitude }));
    near(metresBetween(west, east), (6378137 * Math.PI) / 180);
    near(new LocalFrame(west).toLocal(east).east, (6378137 * Math.PI) / 180);
  });

  it('never shows two places closer than they are, nor much farther', () => {
    const metres = fc.integer({ min: -20000, max: 20000 });
    const local = fc.record({ east: metres, north: metres });
    const origin = fc.record({
      latitude: fc.constantFrom(-90, -45, 0, 78, 89.99),
      longitude: fc.constantFrom(-180, 8, 179.999),
    });
    const property = fc.property(origin, local, local, (centre, a, b) => {
      const frame = new LocalFrame(centre);
      const truth = metresBetween(frame.toGlobal(a), frame.toGlobal(b));
      const shown = magnitude({ east: a.east - b.east, north: a.north - b.north });
      assert.ok(shown >= truth - 1e-6 && shown <= truth * 1.00001 + 1e-6);
      near(frame.toLocal(frame.toGlobal(a)).north, a.north);
    });
    fc.assert(property, { seed: 1 });
  });
});
