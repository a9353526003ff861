import { span } from '../geo/geodesic';
import type { LocalFrame } from '../geo/local-frame';
import type { Target, Unassigned } from '../mission/model';
import { budgetOf } from './budget';
import { availableWh, canFly, type PlanningState } from './planning-state';

/** One vehicle's means, and what flying to a single target and home would take of them. */
interface Range {
  state: PlanningState;
  hasWh: number;
  /** No more than the true figure, and equal to it where there is no geofence. */
  straightWh(target: Target): number;
  trueWh(target: Target): number;
}

function rangeOf(frame: LocalFrame, state: PlanningState): Range {
  const { position, home, airspace } = state;
  const budget = budgetOf(state);
  const whFor = (target: Target, metres: number): number =>
    budget.neededWh(metres + budget.stopCost + budget.dwellCost * target.dwell);
  const [start, end] = [frame.toLocal(position), frame.toLocal(home)];
  const straightWh = (target: Target): number => {
    const place = frame.toLocal(target);
    return whFor(target, span(start, place) + span(place, end));
  };
  const hasWh = availableWh(state);
  if (!airspace) return { state, hasWh, straightWh, trueWh: straightWh };
  const [out, back] = [position, home].map((from) =>
    airspace.lengthsFrom(airspace.access(from, home)),
  );
  const trueWh = (target: Target): number => {
    const access = airspace.access(target, home);
    return whFor(target, out(access) + back(access));
  };
  return { state, hasWh, straightWh, trueWh };
}

function reasonFor(target: Target, fleet: Range[]): Omit<Unassigned, 'id'> {
  if (target.reward === 0) return { reason: 'not_worth_it', detail: 'its reward is 0' };
  let closest: { range: Range; shortfall: number } | undefined;
  for (const range of fleet) {
    const { airspace, home } = range.state;
    if (airspace?.reaches(home, target) === false) continue;
    if (closest && range.straightWh(target) - range.hasWh >= closest.shortfall) continue;
    const shortfall = range.trueWh(target) - range.hasWh;
    if (shortfall <= 0)
      return { reason: 'not_worth_it', detail: 'the energy collects more elsewhere' };
    if (!closest || shortfall < closest.shortfall) closest = { range, shortfall };
  }
  if (!closest) {
    return { reason: 'geofence', detail: 'it is in a zone, too near one, or cut off by one' };
  }
  const { hasWh, state } = closest.range;
  const [needs, has] = [hasWh + closest.shortfall, Math.max(0, hasWh)].map((wh) => wh.toFixed(1));
  return {
    reason: 'out_of_range',
    detail: `needs ${needs} Wh, ${state.vehicle.name} has ${has}`,
  };
}

/** Says why none of `states` takes each of `targets`. */
export function explain(
  frame: LocalFrame | undefined,
  states: PlanningState[],
  targets: Target[],
): Unassigned[] {
  const able = states.filter(canFly);
  if (!frame || able.length === 0) {
    const detail =
      states.length > 0 ? 'the wind is too strong for every vehicle' : 'no vehicle is available';
    return targets.map(({ id }) => ({ id, reason: 'no_vehicle', detail }));
  }
  const fleet = able.map((state) => rangeOf(frame, state));
  return targets.map((target) => ({ id: target.id, ...reasonFor(target, fleet) }));
}
