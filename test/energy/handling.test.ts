import assert from 'node:assert/strict';
import fc from 'fast-check';
import { airframeFrom, CALM } from '../../src/energy/airframe';
import { lostSeconds, stopSeconds } from '../../src/energy/handling';
import { airframeWith } from '../../src/mission/autopilots';
import type { Autopilot } from '../../src/mission/model';
import { declaredState } from '../../src/routing/planning-state';
import { price } from '../../src/routing/price';
import { Drone } from '../../src/sim/drone';
import { flights } from '../recordings/flight-times.json';
import { target, vehicle } from '../support/missions';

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
