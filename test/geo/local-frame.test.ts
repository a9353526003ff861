import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Geodesic } from 'geographiclib-geodesic';
import { displaced, magnitude, metresBetween, offset, span, towards } from '../../src/geo/geodesic';
import { LocalFrame } from '../../src/geo/local-frame';
import { near } from '../support/assertions';

describe('geodesy', () => {
  it('measures a degree of the equator across the date line', () => {
    const [west, east] = [179.5, -179.5].map((longitude) => ({ latitude: 0, longitude }));
    near(metresBetween(west, east), (6378137 * Math.PI) / 180);
    near(new LocalFrame(west).toLocal(east).east, (6378137 * Math.PI) / 180);
  });

  it('agrees with GeographicLib to a micrometre, near and far, at the poles too', () => {
    const origin = fc.record({
      latitude: fc.double({ min: -89.9999, max: 89.9999, noNaN: true }),
      longitude: fc.constantFrom(-180, 8, 179.999),
    });
    const metres = fc.constantFrom(0, 0.3, 40, 3000, 9999, 10_001, 5e5, 1.9e7);
    const property = fc.property(origin, fc.nat(359), metres, (from, azimuth, length) => {
      const to = displaced(from, towards(azimuth, length));
      const line = Geodesic.WGS84.Inverse(from.latitude, from.longitude, to.latitude, to.longitude);
      near(span(offset(from, to), towards(line.azi1!, line.s12!)), 0, 1e-6);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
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
