// `npm run test:gazebo`. It is no `.test.ts`, because `npm test` does not set Gazebo up.
import assert from 'node:assert/strict';
import { AIRFRAME, useWorld } from '../ros/harness';
import { type Flight, fly } from './fly';
import { isGrounded } from './follower';
import type { State } from './gazebo';
import type { Scenario, Target, Vehicle } from './scenario';
import { faultsOf, heightsOf, leastSeparation, reached, trackOf } from './verdict';

const vehicle = (name: string, east: number, north: number): Vehicle => ({
  name,
  home: { east, north },
  charge: 1,
  capacityWh: AIRFRAME.capacity_wh,
});

const target = (east: number, north: number, appears?: number): Target => ({
  id: `${east},${north}`,
  east,
  north,
  dwell: 3,
  appears,
});

const PLAIN: Scenario = {
  vehicles: [vehicle('alpha', 0, 0), vehicle('bravo', 20, 0), vehicle('charlie', 40, 0)],
  targets: [
    ...[target(-200, 40), target(-260, 160), target(-140, 200)],
    ...[target(0, -180), target(80, -260), target(-80, -240)],
    ...[target(220, 60), target(240, 180), target(140, 160)],
  ],
  zones: [],
  wind: () => ({ east: 0, north: 0 }),
};

function summaryOf(scenario: Scenario, { frames, routes }: Flight): string {
  const heights = heightsOf(scenario, frames);
  const end = frames.at(-1)!;
  const left = scenario.vehicles.map(
    ({ name }, i) => `${name} ${(100 * end.vehicles[i].charge).toFixed(1)}%`,
  );
  return (
    `${end.time} s, ${routes.length} routes; ${leastSeparation(frames).toFixed(1)} times the separation; ` +
    `${Math.min(...heights).toFixed(1)} to ${Math.max(...heights).toFixed(1)} m up; left: ${left.join(', ')}`
  );
}

describe('the node, flying multirotors in Gazebo', function () {
  this.timeout('15m');
  this.slow('2m');
  const world = useWorld();

  async function flySafely(scenario: Scenario): Promise<Flight> {
    const flight = await fly(world(), scenario);
    console.log(`      ${summaryOf(scenario, flight)}`);
    const faults = faultsOf(scenario, flight.frames);
    assert.ok(faults.length === 0, `${faults.join('; ')}. The planner said:\n${flight.log}`);
    assert.equal(flight.status.targets_visited, scenario.targets.length);
    return flight;
  }

  it('flies a plain mission', async () => {
    await flySafely(PLAIN);
  });

  it('takes on targets that appear in flight', async () => {
    const late = [target(-320, -40, 35), target(180, -200, 35), target(40, 260, 70)];
    const { frames } = await flySafely({ ...PLAIN, targets: [...PLAIN.targets, ...late] });
    for (const { appears } of late) {
      assert.ok(!frames.find(({ time }) => time >= appears!)!.vehicles.some(isGrounded));
    }
  });

  it('relieves a weak battery when the wind rises', async () => {
    const [alpha, bravo, charlie] = PLAIN.vehicles;
    const scenario: Scenario = {
      ...PLAIN,
      vehicles: [alpha, { ...bravo, charge: 0.55, capacityWh: 0.6 * bravo.capacityWh }, charlie],
      wind: (time) => ({ east: Math.min(9, 1 + time / 5), north: 0 }),
    };
    const { frames, routes } = await flySafely(scenario);

    const given = routes
      .filter((route) => route.vehicle === 'bravo')
      .flatMap(({ waypoints }) => waypoints.map(({ target_id }) => target_id));
    const handedOver = scenario.targets.filter(
      (each) => given.includes(each.id) && !reached(frames, 1, each),
    );
    assert.ok(handedOver.length > 0, 'bravo gave up no target');
    const { leanEast } = trackOf(frames, 0).findLast(({ up }) => up > 10)!;
    assert.ok(leanEast < -0.1, `alpha came down with a lean of ${leanEast}, not into the wind`);
  });

  it('takes turns on a shared pad, and crosses a hill that is higher than its layers', async () => {
    const { frames, routes } = await flySafely({
      vehicles: [vehicle('alpha', 0, 0), vehicle('bravo', 3, 0), vehicle('charlie', 0, -3)],
      targets: [
        ...[target(-150, 620), target(0, 660), target(150, 620), target(0, 320)],
        ...[target(-260, 500), target(260, 500)],
      ],
      zones: [],
      hill: { east: 0, north: 320, height: 70, radius: 400 },
      wind: () => ({ east: 2, north: 0 }),
    });
    const overPad = ({ up, ...place }: State) => up > 1 && Math.hypot(place.east, place.north) < 6;
    assert.ok(frames.every(({ vehicles }) => vehicles.filter(overPad).length <= 1));
    assert.ok(frames.some(({ vehicles }) => vehicles.filter(isGrounded).length < 2));
    assert.ok(routes.some(({ waypoints }) => waypoints.some(({ altitude }) => altitude > 90)));
  });

  it('goes round a keep-out zone in a crosswind', async () => {
    // Every straight line between a home and a target crosses the zone.
    await flySafely({
      vehicles: PLAIN.vehicles,
      targets: [-100, -50, 0, 50, 100, 150].map((east) => target(east, 220)),
      zones: [{ west: -90, east: 130, south: 70, north: 150 }],
      wind: () => ({ east: 4, north: 3 }),
    });
  });
});
