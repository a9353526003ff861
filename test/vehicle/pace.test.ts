import assert from 'node:assert/strict';
import { airframeFrom, CALM } from '../../src/energy/airframe';
import { Pace } from '../../src/vehicle/pace/pace';
import { type Effort, StintMeter } from '../../src/vehicle/pace/stint-meter';
import { fitWind } from '../../src/vehicle/pace/wind-fit';

const AIRFRAME = airframeFrom({
  capacityWh: 100,
  cruisePower: 300,
  cruiseSpeed: 8,
  maxAirspeed: 15,
});
const EAST = { east: 1, north: 0 };

/** Every set of figures that one leg at `speedAt` each time leads to, if there are any. */
function shownBy(axis: Effort['axis'], asked: number, speedAt: (time: number) => number, lagS = 0) {
  const [meter, pace, shown] = [new StintMeter(), new Pace(AIRFRAME), new Set<object>()];
  for (let [time, done] = [0, 0]; time < 60; done += speedAt((time += 0.5)) / 2) {
    const stint = meter.hear({ leg: 1, axis, heading: EAST, asked, done }, time, 1, lagS);
    if (stint) pace.hear(stint, time);
    pace.review(time, CALM);
    if (Object.keys(pace.figures).length > 0) shown.add(pace.figures);
  }
  return [...shown] as Pace['figures'][];
}

describe('the pace of a vehicle', () => {
  it('is not slow while its autopilot gains the last of its speed, as PX4 does', () => {
    const creeping = (time: number) => 8 - 1.6 * Math.exp(-time / 8);
    assert.notDeepEqual(shownBy('level', 8, creeping), [], 'without a known lag it would be');
    assert.deepEqual(shownBy('level', 8, creeping, 2.4), []);
  });

  it('is slow if it stays slow, whatever its lag', () => {
    const { shown } = shownBy('level', 8, () => 5, 2.4).at(-1)!;
    assert.ok(Math.abs(shown!.groundSpeed - 5) < 0.1);
  });

  it('does not take a pause past a crest for the speed of its descent', () => {
    const pausing = (time: number) => Math.min(1.5, Math.max(0.25, (time - 9) / 4));
    const speeds = shownBy('descent', 1.5, pausing, 2.4).map(({ descentSpeed }) => descentSpeed!);
    assert.ok(Math.min(...speeds) > 1.2, `${speeds}`);
  });

  it('is not slow while it makes up for such a pause, as PX4 does for half a minute', () => {
    const recovering = (time: number) =>
      time < 8 ? 0.45 : Math.min(1.5, Math.max(1.1, 1.1 + (time - 20) / 35));
    assert.deepEqual(shownBy('descent', 1.5, recovering, 2.4), []);
  });

  it('has no top airspeed at which it could not have hovered in the wind', () => {
    const [pace, wind] = [new Pace(AIRFRAME), { east: 3, north: 9 }];
    const stint = { axis: 'level', asked: 8, speed: 6, error: 0.1, used: 0, seconds: 9 } as const;
    pace.hear({ ...stint, heading: { east: 0.87, north: 0.5 } }, 0, wind);
    pace.review(0, wind);
    assert.deepEqual(pace.figures.shown, { groundSpeed: 6, airspeed: Infinity });
  });

  it('believes a crawl that lasts', () => {
    const { descentSpeed } = shownBy('descent', 1.5, () => 0.3, 2.4).at(-1)!;
    assert.ok(Math.abs(descentSpeed! - 0.3) < 0.01);
  });
});

describe('the wind that flights suggest', () => {
  it('is none in which a vehicle could not have flown as fast as it did', () => {
    const run = { axis: 'level', asked: 8, error: 0.1, time: 0, seconds: 100 } as const;
    // Its gauge says that flying west took three times the power.
    const runs = [
      { ...run, heading: EAST, speed: 8, slow: false, used: 0.06 },
      { ...run, heading: { east: -1, north: 0 }, speed: 8, slow: false, used: 0.2 },
    ];
    const { east } = fitWind([{ airframe: AIRFRAME, runs }], CALM, 0);
    assert.ok(east > 3 && east < 8, `${east} m/s`);
  });

  it('takes no lull in a forecast on trust', () => {
    const run = { axis: 'level', asked: 8, speed: 8, slow: false, error: 0.1, time: 0 } as const;
    const runs = [1, -1].map((east) => ({
      ...{ ...run, heading: { east, north: 0 } },
      ...{ used: 0.1 - 0.01 * east, seconds: 100 },
    }));
    const { east, north } = fitWind([{ airframe: AIRFRAME, runs }], { east: 7, north: 0 }, 0);
    assert.ok(Math.hypot(east, north) > 6.5 && east > 0, `${east}, ${north} m/s`);
  });
});
