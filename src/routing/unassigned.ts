import { type Position, span } from '../geo/geodesic';
import type { LocalFrame } from '../geo/local-frame';
import { capabilityFault, hasWindow, isCapable } from '../mission/constraints';
import type { Target, Unassigned, Vehicle } from '../mission/model';
import { budgetOf } from './budget';
import { availableWh, canFly, type PlanningState } from './planning-state';
import { groundFault } from './steps';
import { climbsAmong } from './terrain/climbs';
import type { GroundFault } from './terrain/ground';
import { landingDue, windowOf } from './windows';

const GROUND_FAULTS: Record<GroundFault, string> = {
  unknown: 'the ground there, or on the way, is a void or outside the terrain files',
  steep: 'the ground there, or on the way, is too steep for terrain_clearance and max_height',
};
/** With more targets than this, the ways to them are judged by the solver's coarse terrain alone. */
const MOST_TRACED = 300;

type Reason = Pick<Unassigned, 'reason' | 'detail'>;

/** The metres that hills add between two places. */
type Climbing = (from: Position, to: Position) => number;

/** One vehicle's means, and what flying to a single target and home would take of them. */
interface Range {
  state: PlanningState;
  hasWh: number;
  /** No more than the true figure, and equal to it without a geofence and terrain. */
  straightWh(target: Target): number;
  trueWh(target: Target): number;
  /** Why it cannot be there in time, even by the straightest way, if it cannot. */
  lateness(target: Target): string | undefined;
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

function whyNotWorthIt(target: Target, { endBy }: PlanningState): string {
  if (target.required) return 'it does not fit beside the other required targets, or the traffic';
  return `the energy ${hasWindow(target) || endBy !== undefined ? 'or the time ' : ''}collects more elsewhere`;
}

function reasonFor(target: Target, all: Range[], traced: boolean): Reason {
  if (target.reward === 0) return { reason: 'not_worth_it', detail: 'its reward is 0' };
  const fleet = target.needs ? all.filter(({ state }) => isCapable(state.vehicle, target)) : all;
  if (fleet.length === 0)
    return {
      reason: 'no_vehicle',
      detail: `no vehicle with ${target.needs?.join(' and ')} is available`,
    };
  const there = fleet[0].state.ground?.faultAt(target);
  if (there) return { reason: 'terrain', detail: GROUND_FAULTS[there] };
  let onTheWay: GroundFault | undefined;
  let late: string | undefined;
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
    const tooLate = shortfall <= 0 ? range.lateness(target) : undefined;
    late ??= tooLate;
    if (shortfall <= 0 && !tooLate)
      return { reason: 'not_worth_it', detail: whyNotWorthIt(target, range.state) };
    if (tooLate) continue;
    if (!closest || shortfall < closest.shortfall) closest = { range, shortfall };
  }
  if (late) return { reason: 'too_late', detail: late };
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

/** A reason that holds wherever the vehicles are. */
function lastingReason(target: Target, vehicles: Vehicle[], nowS: number): Reason | undefined {
  const { notBefore = -Infinity, deadline = Infinity, needs } = target;
  const lacking = needs && capabilityFault(vehicles, target);
  if (lacking) return { reason: 'not_capable', detail: lacking };
  if (deadline >= Math.max(nowS, notBefore)) return undefined;
  const why = deadline < nowS ? 'has passed' : 'is before its not_before';
  return { reason: 'too_late', detail: `its deadline, ${Math.round(deadline)} s, ${why}` };
}

function explainer(
  frame: LocalFrame | undefined,
  states: PlanningState[],
  targets: Target[],
): (target: Target) => Reason {
  // A vehicle's later sorties are all alike.
  const able = states.filter(
    (state, at) =>
      canFly(state) &&
      !(state.turnaroundS !== undefined && states[at - 1].turnaroundS !== undefined),
  );
  if (!frame || able.length === 0) {
    const detail =
      states.length > 0 ? 'the wind is too strong for every vehicle' : 'no vehicle is available';
    return () => ({ reason: 'no_vehicle', detail });
  }
  const climbing = climbingFor(frame, able, targets);
  const fleet = able.map((state) => rangeOf(frame, state, climbing));
  return (target) => reasonFor(target, fleet, targets.length <= MOST_TRACED);
}

/** Says why none of `states` takes each of `targets`, at `nowS`. `vehicles` are all of the mission's. */
export function explain(
  frame: LocalFrame | undefined,
  states: PlanningState[],
  targets: Target[],
  { vehicles, nowS }: { vehicles: Vehicle[]; nowS: number },
): Unassigned[] {
  const reasonOf = explainer(frame, states, targets);
  return targets.map((target) => ({
    id: target.id,
    ...(lastingReason(target, vehicles, nowS) ?? reasonOf(target)),
    ...(target.required && { required: true }),
  }));
}
