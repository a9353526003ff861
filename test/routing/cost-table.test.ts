import assert from 'node:assert/strict';
import { CALM } from '../../src/energy/airframe';
import { Airspace } from '../../src/geo/fence/airspace';
import { metresBetween, type Position } from '../../src/geo/geodesic';
import { LocalFrame } from '../../src/geo/local-frame';
import { declaredState } from '../../src/routing/declared-state';
import { metresAlong } from '../../src/routing/path';
import { costTable } from '../../src/routing/solving/cost-table';
import { near } from '../support/assertions';
import { PAD, ring, vehicle } from '../support/missions';

function amongZones() {
  const zones = ring(7, 400).map((centre) => ({ keep: 'out' as const, centre, radius: 110 }));
  const airspace = new Airspace({ zones, clearance: 5, keepIn: 'any' });
  const [state, frame] = [declaredState(vehicle('alpha'), CALM, airspace), new LocalFrame(PAD)];
  const tableOf = (places: Position[]) => {
    const stations = [...places, PAD, PAD].map((position) => ({ position, home: PAD }));
    return costTable(frame, [state], stations, {});
  };
  return { state, tableOf };
}

describe('the table of costs', () => {
  it('has the length of each way round the zones, for old and new places in any order', async () => {
    const { state, tableOf } = amongZones();
    const places = [...ring(11, 700), ...ring(5, 150)];
    await tableOf(places.filter((_, at) => at % 3 === 1));
    const { costs, size } = (await tableOf(places)).metric;
    let detours = 0;
    places.forEach((from, row) =>
      places.forEach((to, column) => {
        near(costs[row * size + column], metresAlong(state, from, to), 0.01);
        if (costs[row * size + column] > metresBetween(from, to) + 1) detours++;
      }),
    );
    assert.ok(detours > 100);
  });

  it('outlasts a table of a few of its places, and keeps what is put right there', async () => {
    const { tableOf } = amongZones();
    const places = ring(20, 700);
    (await tableOf(places)).correct(0, 1, 5000);
    (await tableOf(places.slice(10, 14))).correct(0, 1, 6000);
    const { costs, size } = (await tableOf(places)).metric;
    assert.deepEqual([costs[1], costs[11 * size + 10]], [5000, 6000]);
  });
});
