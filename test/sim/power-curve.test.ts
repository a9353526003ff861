import assert from 'node:assert/strict';
import { airframeFrom, windFrom } from '../../src/energy/airframe';
import { FlightModel } from '../../src/energy/flight-model';
import { PowerCurve } from '../../src/sim/aircraft/power-curve';
import { near } from '../support/assertions';

const essentials = { capacityWh: 100, cruisePower: 400, cruiseSpeed: 10 };

describe('the simulated power curve', () => {
  it('meets the figures of any airframe', () => {
    for (const hoverPower of [200, 400, 440, 4000]) {
      for (const dragShare of [0, 0.2, 1]) {
        const airframe = airframeFrom({ ...essentials, hoverPower, dragShare });
        const curve = new PowerCurve(airframe);
        near(curve.watts(0), hoverPower);
        near(curve.watts(10), 400);
        near(curve.watts(0, airframe.climbSpeed), airframe.climbPower);
        near(curve.watts(0, -airframe.descentSpeed), airframe.descentPower);
      }
    }
  });

  it("is not the planner's: a tailwind saves nothing", () => {
    const airframe = airframeFrom(essentials);
    const downwind = new FlightModel(airframe, windFrom(270, 8)).leg({ east: 36000, north: 0 });
    assert.ok(downwind.energyWh < 330);
    assert.ok(new PowerCurve(airframe).watts(2) > 400);
  });

  it('charges for acceleration', () => {
    const curve = new PowerCurve(airframeFrom(essentials));
    assert.ok(curve.watts(5, 0, 3) > 1.02 * curve.watts(5));
  });
});
