import fc from 'fast-check';
import assert from 'node:assert/strict';
import { airframeFrom, CALM } from '../../src/energy/airframe';
import { lostSeconds, stopSeconds } from '../../src/energy/handling';
import { airframeWith } from '../../src/mission/autopilots';
import type { Autopilot } from '../../src/mission/model';
import { declaredState } from '../../src/routing/declared-state';
import { price } from '../../src/routing/price';
import { groundOf } from '../../src/routing/terrain/ground';
import { Drone } from '../../src/sim/aircraft/drone';
import { flights } from '../recordings/flight-times.json';
import { near } from '../support/assertions';
import { mission, PAD, target, vehicle } from '../support/missions';
import { syntheticTerrain } from '../support/terrain';

function flownBy(autopilot: string, cruiseSpeed: number, altitude = 30) {
  const airframe = airframeFrom({ capacityWh: 100, cruisePower: 360, cruiseSpeed });
  const plain = vehicle('alpha', { airframe, altitude });
  return { ...plain, airframe: airframeWith(plain, autopilot as Autopilot) };
}

describe('the time of a flight by an autopilot', () => {
  for (const { autopilot, speed, altitude, seconds, targets } of flights) {
    const alpha = flownBy(autopilot, speed, altitude);
    const stops = targets.map(([east, north, dwell], n) => target(`t${n}`, east, north, { dwell }));
    const route = price(declaredState(alpha, CALM), stops);

    it(`is predicted within 5% for ${autopilot} at ${speed} m/s, and simulated within 10%`, () => {
      assert.ok(Math.abs(route.durationS / seconds - 1) <= 0.05, `predicted ${route.durationS} s`);
      const drone = new Drone(alpha);
      drone.load(route.waypoints.slice(1), speed, altitude);
      drone.launch();
      while (drone.airborne) drone.step(0.1, CALM, 0);
      const { flightSeconds } = drone.body;
      assert.ok(Math.abs(flightSeconds / seconds - 1) <= 0.1, `simulated ${flightSeconds} s`);
    });
  }

  describe('over a synthetic ridge, out and back', () => {
    function secondsAtCrests(autopilot: Autopilot, halfWidth: number) {
      const heightAt = (east: number) => 500 + 60 * Math.max(0, 1 - Math.abs(east / halfWidth - 1));
      const terrain = syntheticTerrain(PAD, heightAt);
      const alpha = flownBy(autopilot, 8);
      const handling = { ...alpha.airframe.handling!, stopsBeforeDescents: false };
      const [usual, without] = [alpha, { ...alpha, airframe: { ...alpha.airframe, handling } }].map(
        (one) => {
          const given = mission([one], [target('far', 2 * halfWidth, 0, { dwell: 1 })], {
            terrain,
          });
          return price(declaredState(one, CALM, undefined, groundOf(given)), given.targets);
        },
      );
      return usual.durationS - without.durationS;
    }

    it('has two stops for PX4 if the descent is steep', () => {
      const stop = stopSeconds(flownBy('px4', 8).airframe, 8);
      near(secondsAtCrests('px4', 200), 2 * stop, 1);
    });

    it('has none on a gentle descent, or for ArduCopter', () => {
      assert.equal(secondsAtCrests('px4', 600), 0);
      assert.equal(secondsAtCrests('ardupilot', 200), 0);
    });
  });

  it('loses no more than a stop on each leg, which is what the solver allows', () => {
    const metres = fc.oneof(fc.constant(0), fc.integer({ min: -300, max: 300 }));
    const stretch = fc.record({
      way: fc.record({ east: metres, north: metres }),
      stops: fc.boolean(),
    });
    const property = fc.property(
      fc.constantFrom('px4', 'ardupilot'),
      fc.integer({ min: 1, max: 25 }),
      fc.array(stretch, { maxLength: 8 }),
      (autopilot, speed, stretches) => {
        const { airframe } = flownBy(autopilot, speed);
        const most = stopSeconds(airframe, speed) + 1e-9;
        return lostSeconds(airframe, speed, stretches).every(
          (lost) => lost >= -1e-9 && lost <= most,
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
