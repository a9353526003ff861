import { type Position, span } from '../geo/geodesic';
import type { LocalFrame } from '../geo/local-frame';
import type { Target, Unassigned } from '../mission/model';
import { budgetOf } from './budget';
import { availableWh, canFly, type PlanningState } from './planning-state';
import { groundFault } from './steps';
import { climbsAmong } from './terrain/climbs';
import type { GroundFault } from './terrain/ground';

const GROUND_FAULTS: Record<GroundFault, string> = {
  unknown: 'the ground there, or on the way, is a void or outside the terrain files',
  steep: 'the ground there, or on the way, is too steep for terrain_clearance and max_height',
};
/** With more targets than this, the ways to them are judged by the solver's coarse terrain alone. */
const MOST_TRACED = 300;

/** The metres that hills add between two places. */
type Climbing = (from: Position, to: Position) => number;

/** One vehicle's means, and what flying to a single target and home would take of them. */
interface Range {
  state: PlanningState;
  hasWh: number;
  /** No more than the true figure, and equal to it without a geofence and terrain. */
  straightWh(target: Target): number;
  trueWh(target: Target): number;
}

function rangeOf(frame: LocalFrame, state: PlanningState, climbing?: Climbing): Range {
  const { position, home, airspace } = state;
  const budget = budgetOf(state);
  const whFor = (target: Target, metres: number): number =>
    budget.neededWh(metres + budget.stopCost + budget.dwellCost * target.dwell);
  const [start, end] = [frame.toLocal(position), frame.toLocal(home)];
  const straight = (target: Target): number => {
    const place = frame.toLocal(target);
    return span(start, place) + span(place, end);
  };
  const [out, back] = [position, home].map((from) =>
    airspace?.lengthsFrom(airspace.access(from, home)),
  );
  const trueWh = (target: Target): number => {
    const access = airspace?.access(target, home);
    const level = access && out && back ? out(access) + back(access) : straight(target);
    return whFor(
      target,
      level + (climbing ? climbing(position, target) + climbing(home, target) : 0),
    );
  };
  const straightWh = (target: Target): number => whFor(target, straight(target));
  const hasWh = availableWh(state);
  return { state, hasWh, straightWh, trueWh };
}

/** Among the vehicles and the targets that one of them could reach on the flat. Others count as flat. */
function climbingFor(
  frame: LocalFrame,
  states: PlanningState[],
  targets: Target[],
): Climbing | undefined {
  if (!states[0].ground) return undefined;
  const ranges = states.map((state) => rangeOf(frame, state));
  const places = [
    ...states.flatMap(({ position, home }) => [position, home]),
    ...targets.filter((target) => ranges.some((one) => one.straightWh(target) <= one.hasWh)),
  ];
  const indices = new Map(places.map((place, index) => [place, index]));
  const extra = climbsAmong(states[0].ground, frame, states, places).among(places);
  return (from, to) =>
    indices.has(to) ? extra(indices.get(from)!, indices.get(to)!, Infinity) : 0;
}

function reasonFor(target: Target, fleet: Range[], traced: boolean): Omit<Unassigned, 'id'> {
  if (target.reward === 0) return { reason: 'not_worth_it', detail: 'its reward is 0' };
  const there = fleet[0].state.ground?.faultAt(target);
  if (there) return { reason: 'terrain', detail: GROUND_FAULTS[there] };
  let onTheWay: GroundFault | undefined;
  let closest: { range: Range; shortfall: number } | undefined;
  for (const range of fleet) {
    const { airspace, home } = range.state;
    if (airspace?.reaches(home, target) === false) continue;
    if (closest && range.straightWh(target) - range.hasWh >= closest.shortfall) continue;
    const shortfall = range.trueWh(target) - range.hasWh;
    const coarse = shortfall === Infinity ? 'unknown' : undefined;
    const fault = traced && shortfall <= 0 ? groundFault(range.state, target, home) : coarse;
    if (fault && range.state.ground) {
      onTheWay = fault;
      continue;
    }
    if (shortfall <= 0)
      return { reason: 'not_worth_it', detail: 'the energy collects more elsewhere' };
    if (!closest || shortfall < closest.shortfall) closest = { range, shortfall };
  }
  if (onTheWay) return { reason: 'terrain', detail: GROUND_FAULTS[onTheWay] };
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
  const climbing = climbingFor(frame, able, targets);
  const fleet = able.map((state) => rangeOf(frame, state, climbing));
  const traced = targets.length <= MOST_TRACED;
  return targets.map((target) => ({ id: target.id, ...reasonFor(target, fleet, traced) }));
}
