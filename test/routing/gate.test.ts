import assert from 'node:assert/strict';
import { CALM, windFrom } from '../../src/energy/airframe';
import { missionItems } from '../../src/formats/out/mission-items';
import { declaredState } from '../../src/routing/declared-state';
import { gate } from '../../src/routing/gate';
import { affords } from '../../src/routing/planning-state';
import { atOneSpeed, price } from '../../src/routing/price';
import { near } from '../support/assertions';
import { at, target, vehicle } from '../support/missions';

const state = (rest = {}, wind = CALM) => declaredState(vehicle('alpha', rest), wind);

describe('the gate', () => {
  it('prices climb, legs, stops and descent', () => {
    const route = gate(state(), [target('a', 1000, 0, { dwell: 10 })]);
    near(route.energyWh, 1.5 + 20 + (0.44 + 1.1) + 0.44 + 2.1);
    near(route.durationS, 12 + 200 + 14 + 4 + 20);
    near(route.distanceM, 2000);
    near(route.availableWh, 80);
    assert.deepEqual(
      route.waypoints.map(({ kind }) => kind),
      ['start', 'target', 'home'],
    );
  });

  it('charges an airborne vehicle no climb', () => {
    near(gate(state({ position: at(1000, 0) }), []).energyWh, 10 + 0.44 + 2.1);
  });

  it('shortens a route that does not fit by its poorest target', () => {
    const rich = target('rich', 2000, 0, { reward: 9 });
    const targets = [rich, target('poor', 0, 3000), target('near', 0, 100)];
    assert.deepEqual(gate(state(), targets).targets, [rich, targets[2]]);
  });

  it('holds back the margin', () => {
    const reach = (80 / 1.05 - 4.48) / 0.02;
    assert.equal(gate(state(), [target('a', reach - 0.01, 0)]).status, 'planned');
    const route = gate(state(), [target('a', reach + 0.01, 0)]);
    assert.deepEqual([route.status, route.waypoints], ['idle', []]);
  });

  for (const [battery, status] of [
    [0.34, 'planned'],
    [0.3, 'returning'],
    [0.1, 'stranded'],
  ]) {
    it(`sends a vehicle 1 km out with a charge of ${battery} home as ${status}`, () => {
      const route = gate(state({ position: at(1000, 0), battery }), [target('a', 2000, 0)]);
      assert.equal(route.status, status);
      assert.deepEqual(
        route.waypoints.map(({ kind }) => kind),
        ['start', 'home'],
      );
    });
  }

  it('times each leg in three dimensions, with the slow end of the landing', () => {
    const airframe = { ...vehicle('alpha').airframe, landingSpeed: 0.5 };
    const route = gate(state({ airframe }), [target('a', 1000, 0, { dwell: 10 })]);
    assert.deepEqual(
      route.legs.map(({ kind, to, endS }) => `${kind} ${to.altitude} ${endS.toFixed(0)}`),
      [
        'climb 30 12',
        'cruise 30 112',
        'hold 30 126',
        'cruise 30 226',
        'hold 30 230',
        'descent 0 263',
      ],
    );
    route.legs.slice(1).forEach(({ from, startS }, index) => {
      assert.deepEqual([from, startS], [route.legs[index].to, route.legs[index].endS]);
    });
  });

  it('chooses the speed by the headings that are flown', () => {
    const west = windFrom(270, 14);
    const speedHome = (east: number, north: number) =>
      gate(state({ position: at(east, north) }, west), []).speed;
    near(speedHome(-900, 0), 10);
    near(speedHome(0, 900), 10);
    near(speedHome(900, 0), 4);
    const upwindFirst = gate(state({}, west), [target('a', -500, 0)]);
    near(upwindFirst.speed, 4);
    near(upwindFirst.homeSpeed, 10);
    const speeds = missionItems(upwindFirst, 'px4', true).map(({ command, params }) =>
      command === 178 ? Math.round(params[1]) : '-',
    );
    assert.deepEqual(speeds, [4, '-', 10, '-', '-']);
  });

  it('launches nobody into a gale, and calls a vehicle that is out in it stranded', () => {
    const gale = windFrom(270, 17.5);
    assert.equal(gate(state({}, gale), [target('a', 10, 0)]).status, 'idle');
    const [upwind, downwind] = [500, -500].map((east) =>
      gate(state({ position: at(east, 0) }, gale), []),
    );
    assert.deepEqual([upwind.status, upwind.speed, downwind.speed], ['stranded', 1, 10]);
  });
});

describe('the gate, for a follower whose first leg is its slowest', () => {
  it('fits the route at the speeds of its legs too, where those take more', () => {
    const usual = vehicle('alpha');
    const airframe = { ...usual.airframe, dragShare: 0.9, maxAirspeed: 12 };
    const targets = [target('upwind', 300, 0), target('across', 300, 900), target('back', 0, 900)];
    const full = declaredState({ ...usual, airframe }, windFrom(90, 4));
    const route = price(full, targets);
    const slowWh = atOneSpeed(full, route).energyWh;
    assert.ok(slowWh < route.energyWh - 0.5, `${slowWh} and ${route.energyWh} Wh`);
    const charge = usual.reserve + ((1 + full.vehicle.margin) * (slowWh + 0.2)) / 100;
    const state = { ...full, charge };
    assert.ok(affords(state, gate(state, targets).energyWh));
  });
});
