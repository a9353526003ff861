import assert from 'node:assert/strict';
import { type EastNorth, magnitude, minus, scaled, span } from '../../src/geo/geodesic';
import { Random } from '../../src/sim/random';
import { LeanFit } from '../../src/vehicle/pace/lean-fit';
import { near } from '../support/assertions';

/** The lean at an airspeed: of ArduCopter's simulated frame, of a draggy body, and of rotors alone. */
const FRAMES = {
  usual: (u: number) => (0.209 * u + 0.0356 * u * u) / 9.81,
  boxy: (u: number) => 0.002 * u * u + 0.004 * u,
  sleek: (u: number) => 0.02 * u,
};
const HOVER = { east: 0, north: 0 };

function flown(frame: (u: number) => number, wind: EastNorth, velocities: EastNorth[]) {
  const [fit, random] = [new LeanFit(), new Random(3)];
  let [time, measured]: [number, EastNorth?] = [0];
  for (const velocity of velocities) {
    const air = minus(velocity, wind);
    const lean = scaled(air, frame(magnitude(air)) / (magnitude(air) || 1));
    for (let step = 0; step < 20; step++) {
      const shaken = {
        east: lean.east + random.between(-0.01, 0.01),
        north: lean.north + random.between(-0.01, 0.01),
      };
      measured = fit.hear(shaken, velocity, (time += 0.5)) ?? measured;
    }
  }
  return { fit, measured };
}

describe('the lean of a vehicle in steady flight', () => {
  const wind = { east: 8, north: 0 };

  for (const [name, frame] of Object.entries(FRAMES)) {
    it(`shows a tailwind from a climb and one leg, before the way home does: a ${name} frame`, () => {
      near(span(flown(frame, wind, [HOVER, { east: 8, north: 0.7 }]).measured!, wind), 0, 1);
    });

    it(`shows a wind from any side after two legs, and none in a calm: a ${name} frame`, () => {
      const legs = [HOVER, { east: -2, north: 5 }, { east: 6, north: -5 }];
      for (const one of [wind, { east: -3, north: 4 }, HOVER])
        near(span(flown(frame, one, legs).measured!, one), 0, 1.4);
    });
  }

  it('shows the airspeed at its steepest', () => {
    near(flown(FRAMES.usual, wind, [HOVER, { east: 8, north: 1 }]).fit.topAirspeed(30)!, 10, 0.6);
  });

  it('shows nothing at the top of a short leg, where only the velocity holds', () => {
    const { fit } = flown(FRAMES.usual, HOVER, [HOVER, { east: 8, north: 0 }]);
    const leans = [0.4, 0.38, 0.34, 0.3, 0.25, 0.2, 0.15, 0.1];
    const winds = leans.map((east, at) =>
      fit.hear({ east, north: 0 }, { east: 5, north: 0 }, 30 + at / 2),
    );
    assert.deepEqual(winds.filter(Boolean), []);
  });

  it('shows nothing from a hover alone', () => {
    const { fit, measured } = flown(FRAMES.usual, wind, [HOVER, HOVER]);
    assert.deepEqual([measured, fit.topAirspeed(30)], [undefined, undefined]);
  });
});
