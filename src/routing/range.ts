// What a flight to a single target and home would take of a vehicle.
import { type EastNorth, type Position, span } from '../geo/geodesic';
import type { LocalFrame } from '../geo/local-frame';
import { hasWindow } from '../mission/constraints';
import type { Target } from '../mission/model';
import { budgetOf } from './solving/budget';
import { availableWh, type PlanningState } from './planning-state';
import { climbsAmong } from './terrain/climbs';
import { landingDue, windowOf } from './windows';

/** The metres that hills add between two places. */
type Climbing = (from: Position, to: Position) => number;

type Projection = Pick<LocalFrame, 'toLocal'>;

export interface Range {
  state: PlanningState;
  hasWh: number;
  /** No more than the true figure, and equal to it without a geofence and terrain. */
  straightWh(target: Target): number;
  trueWh(target: Target): number;
  /** Why it cannot be there in time, even by the straightest way, if it cannot. */
  lateness(target: Target): string | undefined;
}

/** Each vehicle asks for the same target in turn. */
function withLastKept(frame: LocalFrame): Projection {
  let last: { position: Position; local: EastNorth } | undefined;
  return {
    toLocal: (position) =>
      (last?.position === position ? last : (last = { position, local: frame.toLocal(position) }))
        .local,
  };
}

function rangeOf(frame: Projection, state: PlanningState, climbing?: Climbing): Range {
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
  const lateness = (target: Target): string | undefined => {
    const { nowS = 0, vehicle } = state;
    if (!hasWindow(target) && state.endBy === undefined) return undefined;
    const [place, { opens, closes }] = [frame.toLocal(target), windowOf(target, nowS)];
    const arrival = Math.max(opens, nowS + budget.takeOff + budget.pace * span(start, place));
    const afterwards = budget.stopSeconds + target.dwell + budget.pace * span(place, end);
    const down = arrival + afterwards + budget.delay - budget.takeOff;
    const words = (what: string, time: number, key: string, bound = 0): string =>
      `${vehicle.name} would be ${what} at ${Math.round(time)} s, too ${time > bound ? 'late for' : 'near'} ${key}, ${Math.round(bound)} s`;
    if (arrival > closes) return words('there', arrival, 'its deadline', target.deadline);
    return down > landingDue(state) ? words('down', down, 'end_by', state.endBy) : undefined;
  };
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
  return { state, hasWh, straightWh, trueWh, lateness };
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

/** For vehicles that can all fly, and only for `targets`. */
export function rangesOf(frame: LocalFrame, states: PlanningState[], targets: Target[]): Range[] {
  const climbing = climbingFor(frame, states, targets);
  const projection = withLastKept(frame);
  return states.map((state) => rangeOf(projection, state, climbing));
}
