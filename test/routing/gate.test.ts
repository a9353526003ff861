import assert from 'node:assert/strict';
import { CALM, windFrom } from '../../src/energy/airframe';
import { gate } from '../../src/routing/gate';
import { declaredState } from '../../src/routing/planning-state';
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

  it('launches nobody into a gale, and calls a vehicle that is out in it stranded', () => {
    const gale = windFrom(270, 17.5);
    assert.equal(gate(state({}, gale), [target('a', 10, 0)]).status, 'idle');
    const [upwind, downwind] = [500, -500].map((east) =>
      gate(state({ position: at(east, 0) }, gale), []),
    );
    assert.deepEqual([upwind.status, upwind.speed, downwind.speed], ['stranded', 1, 10]);
  });
});
