// An upload takes seconds, in which the vehicle flies on. Its new route must be safe from there too.
import { metresBetween, offset, displaced, type Position } from '../geo/geodesic';
import type { Route } from '../mission/model';
import { pathBetween } from '../routing/path';
import type { PlanningState } from '../routing/planning-state';
import { price } from '../routing/price';
import type { FleetMember } from './fleet-member';

const STEP_M = 8;
const MOST_STEPS = 25;
/** An autopilot that is this far under its layer would leave on a slope. */
const BELOW_LAYER_M = 5;

/** Places along the route on board, from where the vehicle is to where it may be in `seconds`. */
function placesWithin(seconds: number, member: FleetMember, state: PlanningState): Position[] {
  const { flown, leadsHome } = member.onboard;
  const places = [state.position];
  let left = seconds * state.vehicle.airframe.cruiseSpeed;
  const step = Math.max(STEP_M, left / MOST_STEPS);
  for (const stop of [...flown.ahead, ...(leadsHome ? [state.home] : [])]) {
    for (const corner of [...pathBetween(state, places[places.length - 1], stop).via, stop]) {
      const from = places[places.length - 1];
      const [{ east, north }, length] = [offset(from, corner), metresBetween(from, corner)];
      for (let metres = step; metres < Math.min(length, left + step); metres += step) {
        const share = metres / length;
        places.push(displaced(from, { east: share * east, north: share * north }));
      }
      if ((left -= length) <= 0) return places;
      places.push(corner);
    }
  }
  return places;
}

/** Whether the route that is on its way would lead through a zone, were it to arrive about now. */
export function hasGoneStale(member: FleetMember, state: PlanningState): boolean {
  const { airspace, airborne, position } = state;
  const first = member.route.waypoints.at(1);
  if (!airspace || !airborne || !first || !member.onboard.awaited) return false;
  const soon = placesWithin(member.onboard.uploadSeconds / 4, member, state);
  return !airspace.forbids(position) && soon.some((place) => !airspace.isWellClear(place, first));
}

/** The place on its old route that it should make for first, if the new route's first is not safe. */
function leadOf(member: FleetMember, state: PlanningState, first: Position): Position | undefined {
  const { airspace } = state;
  const { uploadSeconds, awaited } = member.onboard;
  if (!airspace || airspace.forbids(state.position)) return undefined;
  const places = placesWithin((awaited ? 2 : 1) * uploadSeconds, member, state);
  const blockedFrom = (goal: Position): number =>
    places.filter((place) => !airspace.isWellClear(place, goal)).length;
  let [lead, fewest]: [Position | undefined, number] = [undefined, blockedFrom(first)];
  for (const place of places.toReversed()) {
    if (fewest === 0) break;
    const blocked = blockedFrom(place);
    if (blocked < fewest) [lead, fewest] = [place, blocked];
  }
  return lead;
}

/**
 * `route`, with a first corner added where it needs one. That adds little to what the vehicle flies
 * during the upload anyway, so no target is dropped for it. `resumed` is whether it has just been
 * given back, and so may be anywhere.
 */
export function withSafeStart(route: Route, member: FleetMember, resumed: boolean): Route {
  const { planningState: state, vehicle } = member;
  const first = route.waypoints.at(1);
  if (!vehicle.upload || !state?.airborne || !first) return route;
  const low = resumed && state.height < vehicle.altitude - BELOW_LAYER_M;
  const lead = low ? state.position : leadOf(member, state, first);
  if (!lead) return route;
  const { status, availableWh, targets } = route;
  return { ...price({ ...state, lead }, targets), status, availableWh };
}
