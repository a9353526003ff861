// What a vehicle's route and its plan will take from here, and how much of a plan fits.
import type { Cost } from '../energy/flight-model';
import { offset, span } from '../geo/geodesic';
import { CHARGE_STEP, WIDEST_TURN_M } from '../mission/assumptions';
import type { Route, Target } from '../mission/model';
import { sameStop } from '../mission/target-versions';
import { gate } from '../routing/gate';
import {
  flightModelOf,
  lessCharge,
  type PlanningState,
  spareCharge,
} from '../routing/planning-state';
import { price } from '../routing/price';
import type { Member } from './member';
import { Remainder } from './tracking/remainder';

export function sameStops(a: readonly Target[], b: readonly Target[]): boolean {
  const isSame = (one: Target, at: number): boolean =>
    one === b[at] || (one.id === b[at].id && sameStop(one, b[at]));
  return a.length === b.length && a.every(isSame);
}

/** Whether routes can be priced: its home and its charge are known. */
export function isPriced(state: PlanningState | undefined): state is PlanningState {
  return !!state && !Number.isNaN(state.charge);
}

/** A vehicle with so much of its usable charge held back, and what a tailwind home takes beyond its price. */
function holdingBack(state: PlanningState, share: number): PlanningState {
  const { reserve, airframe } = state.vehicle;
  const slowAirWh = flightModelOf(state).slowAirWh(offset(state.position, state.home));
  const usable = Math.max(0, state.charge - reserve);
  return lessCharge(state, share * usable + slowAirWh / airframe.capacityWh);
}

/** A vehicle with the charge that it is nearly sure to have, however its drain turns out. */
export function atWorst({ telemetry }: Member, state: PlanningState): PlanningState {
  return holdingBack(state, Math.max(0, 2 * telemetry.battery.drainError - state.vehicle.margin));
}

/**
 * A vehicle with the charge that a new plan may count on. In flight some is held back, as its drain
 * may turn out higher yet and each shortfall costs a route.
 */
export function cushioned(member: Member, state: PlanningState): PlanningState {
  if (!state.airborne) return state;
  const [{ drainError }, { overrated }] = [member.telemetry.battery, member.sending];
  const share = member.outlook.isAtLimit ? 2 * drainError : Math.min(0.05, drainError);
  const held = holdingBack(lessCharge(state, CHARGE_STEP / 2), share);
  if (member.now >= overrated.until) return held;
  return {
    ...held,
    spareS: held.spareS! + overrated.seconds,
    nowS: held.nowS! + overrated.seconds,
  };
}

/** `targets`, less the hover that the vehicle has done at the first. */
export function lessHover(member: Member, targets: readonly Target[]): Target[] {
  const { awaited } = member.onboard;
  // A route that is still on its way takes the vehicle off the spot, and the hover starts again.
  const leaves = awaited && awaited.targets.at(0)?.id !== targets.at(0)?.id;
  return leaves ? [...targets] : member.visits.lessHover([...targets]);
}

/** As much of `targets` as fits from `state`. The one that it is committed to is the last to go. */
export function fitted(member: Member, state: PlanningState, targets: readonly Target[]): Route {
  const left = lessHover(member, targets);
  return gate(state, left, left[0]?.id === member.committed?.id ? left[0] : undefined);
}

/** The targets that the route on board has yet to bring it to. One that it is just leaving is not among them. */
export function stopsOnBoard({ onboard: { active }, visits }: Member): Target[] {
  const ahead: Target[] = [];
  for (const { index, target } of active?.stops ?? []) {
    if (index < active!.next) continue;
    const isLeaving = ahead.length === 0 && visits.done.has(target.id);
    if (!isLeaving || span(active!.places[index], active!.here) > WIDEST_TURN_M) ahead.push(target);
  }
  return ahead;
}

/** What is left of the route on board. Nothing if there is none, or the vehicle has left it. */
export function remainderOf(member: Member, state: PlanningState): Remainder | undefined {
  const { active } = member.onboard;
  const isFlown = active && !active.isAbandoned && (state.airborne || active.stops.length > 0);
  return isFlown ? new Remainder(active, state) : undefined;
}

/** For a flying vehicle that has left its route. One that is coming down has only that left to do. */
export function wayHomeOf(member: Member, state: PlanningState): Route {
  if (member.state !== 'landing' || !member.telemetry.locator.atHome) return price(state, []);
  const altitude = Math.min(state.vehicle.altitude, member.telemetry.locator.flight.height);
  const vehicle = { ...state.vehicle, altitude };
  return price({ ...state, ground: undefined, height: altitude, vehicle }, []);
}

function restOfPlan(member: Member, state: PlanningState): Remainder | Route | undefined {
  const { work } = member;
  const onBoard = sameStops(work, stopsOnBoard(member)) ? remainderOf(member, state) : undefined;
  if (onBoard || (work.length === 0 && !state.airborne)) return onBoard;
  return price(state, lessHover(member, work));
}

/** What is left of its present sortie. That is more than its route while a change or a part is held back. */
export function plannedRoute(member: Member, state: PlanningState): Route | undefined {
  const rest = restOfPlan(member, state);
  return rest instanceof Remainder ? rest.route() : rest;
}

/** Likewise, until it is down. */
export function plannedCost(member: Member, state: PlanningState): Cost {
  const rest = restOfPlan(member, state);
  if (!rest || rest instanceof Remainder) return rest ?? { energyWh: 0, seconds: 0 };
  return { energyWh: rest.energyWh, seconds: rest.startS + rest.durationS };
}

/** The charge that its plan leaves over. NaN when unknown. */
export function spareChargeOf(member: Member): number {
  const state = member.planningState;
  return isPriced(state) ? spareCharge(state, plannedCost(member, state).energyWh) : NaN;
}
