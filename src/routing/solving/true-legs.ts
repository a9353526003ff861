// The solver's costs come from a coarse terrain. Those of the legs that it chose are put right.
import { magnitude, type Position } from '../../geo/geodesic';
import type { Target } from '../../mission/model';
import { inSlices } from '../../slices';
import { type CostTable, NO_WAY_M } from './cost-table';
import { affords, flightModelOf, type PlanningState } from '../planning-state';
import { price } from '../price';
import { groundFault, stepsBetween } from '../steps';

const NOTABLE_M = 1;

/** Whether a leg cannot keep to the terrain, and whether one costs more than a battery has. */
export interface Corrections {
  closed: boolean;
  raised: boolean;
}

/** The mean of both directions, in metres of level cruise. */
function trueMetres(state: PlanningState, from: Position, to: Position): number {
  const model = flightModelOf(state);
  return stepsBetween(state, from, to).reduce((sum, { stretch, rise }) => {
    const metres = magnitude(stretch);
    const [there, back] = [rise, -rise].map((one) => model.slope(metres / model.speed, one));
    return sum + metres + (there.energyWh + back.energyWh) / 2 / model.whPerMetre;
  }, 0);
}

/** The table's nodes are `targets`, and then each vehicle's position and home. */
export async function correctLegs(
  table: CostTable,
  fleet: PlanningState[],
  targets: Target[],
  routes: Target[][],
): Promise<Corrections> {
  const { costs, size } = table.metric;
  const nodes = new Map(targets.map((target, node) => [target, node]));
  const corrections = { closed: false, raised: false };
  await inSlices(routes.length, (index) => {
    const [route, state, start] = [routes[index], fleet[index], targets.length + 2 * index];
    if (route.length === 0) return;
    const fits = affords(state, price(state, route).energyWh);
    const places = [state.position, ...route, state.home];
    const stops = [start, ...route.map((target) => nodes.get(target)!), start + 1];
    for (let leg = 0; leg <= route.length; leg++) {
      const [from, to] = [stops[leg], stops[leg + 1]];
      const isUnfit = groundFault(state, places[leg], places[leg + 1]) !== undefined;
      const metres = isUnfit
        ? NO_WAY_M
        : fits
          ? 0
          : trueMetres(state, places[leg], places[leg + 1]);
      if (metres <= costs[from * size + to] + NOTABLE_M) continue;
      table.correct(from, to, metres);
      corrections[isUnfit ? 'closed' : 'raised'] = true;
    }
  });
  return corrections;
}
