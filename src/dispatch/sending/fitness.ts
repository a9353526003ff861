// Whether the route that a vehicle was last sent is still good.
import { metresBetween } from '../../geo/geodesic';
import { CHARGE_STEP, REVIEW_S } from '../../mission/assumptions';
import { hasWindow, isCapable } from '../../mission/constraints';
import { itemCountOf } from '../../mission/model';
import { affords, canFly, lessCharge, type PlanningState } from '../../routing/planning-state';
import { landingDue, STRICTNESS, windowOf } from '../../routing/windows';
import { PAD_RADIUS_M } from '../../vehicle/locator';
import type { Member } from '../member';
import { atWorst } from '../pricing';
import { Remainder } from '../tracking/remainder';

/** Another speed is worth a route when the one that it has is off by this share. */
const WRONG_SPEED = 0.15;

/** What is left of its latest route. One that is on its way is all left. */
export function restOfLatest({ onboard }: Member, state: PlanningState): Remainder | undefined {
  const flight = onboard.awaited ? onboard.awaited.flight : onboard.active;
  return flight && new Remainder(flight, state);
}

/**
 * A route is made with its whole margin, and stands while it is short by no more than the noise of
 * a reading, or half of that margin. Its pack gets the benefit of the doubt until it must turn home.
 */
function fitsCharge(member: Member, { state, active }: Remainder, energyWh: number): boolean {
  const { airframe, margin } = state.vehicle;
  const toleranceWh = Math.min(CHARGE_STEP * airframe.capacityWh, (margin * energyWh) / 2);
  const judged = member.outlook.isAtLimit
    ? atWorst(member, state)
    : lessCharge(state, state.airborne ? -member.telemetry.battery.heldBack('probable') : 0);
  // What it keeps in hand for waiting is there to be spent on a wait.
  const spareS = active.wait ? 0 : member.padSpareS;
  return affords({ ...judged, spareS }, energyWh - toleranceWh / (1 + margin));
}

/** `startS` is the mission's time from which `rest` counts. */
function keepsTerms(member: Member, rest: Remainder, startS: number): boolean {
  const [{ registry, clock }, { state, active }] = [member.world, rest];
  const mayBeEarly = !!member.onboard.awaited;
  for (const { index, target: sent } of active.stops) {
    const target = index >= active.next && registry.open.get(sent.id);
    if (!target) continue;
    if (target.needs && !isCapable(state.vehicle, target)) return false;
    if (!hasWindow(target) || member.visits.heldAt(target) > 0) continue;
    const { opens, closes } = windowOf(target, clock.missionTime, STRICTNESS.keeping);
    const arrivalS = startS + rest.arrivalAt(index);
    if (arrivalS > closes || (arrivalS < opens && !mayBeEarly)) return false;
  }
  return startS + rest.seconds <= landingDue(state, STRICTNESS.keeping);
}

/** For a route with stops ahead: why it must be made anew, if it must. */
export function shortfallOf(member: Member, rest: Remainder): string | undefined {
  const [{ awaited, link }, { state }] = [member.onboard, rest];
  if (!canFly(state)) return 'as the wind is too strong';
  // The vehicle flies on while a route is on its way, and that is in the route's price.
  const ageS = awaited && state.airborne ? member.now - awaited.at : 0;
  const flownS = Math.min(ageS, 2 * link.uploadSeconds);
  const flownWh = (flownS * state.vehicle.airframe.hoverPower) / 3600;
  if (!fitsCharge(member, rest, rest.energyWh - flownWh)) return 'to keep its reserve';
  if (!keepsTerms(member, rest, state.nowS! - flownS)) return 'to keep its times';
  // A link's measured speed varies, and its limit has a quarter in hand.
  const isTooLong =
    awaited && awaited.targets.length > 1 && itemCountOf(awaited.route) > 1.25 * link.maxItems;
  return isTooLong ? 'as its link is too slow for the last' : undefined;
}

function hasWrongSpeed(member: Member, { state, active, prices }: Remainder): boolean {
  const { route, goal, next } = active;
  // A follower is told one speed at a time, so it needs a route when it comes to a leg with another.
  const { speed = route.speed } =
    route.waypoints[member.visits.done.has(goal.targetId) ? next + 1 : next];
  if (!state.takesLegSpeeds && speed !== route.speed) return true;
  let [toldS, bestS] = [0, 0];
  for (let at = next; at < route.waypoints.length; at++) {
    const [told, best] = [route.waypoints[at].speed ?? route.speed, prices.bestSpeeds[at]];
    if (told === best) continue;
    const { startS, endS } = prices.legs[prices.legIndices[at]];
    const seconds = (endS - startS) * (at === next ? active.shareLeft : 1);
    if (told - best > Math.max(1, WRONG_SPEED * told) && seconds > REVIEW_S) return true;
    // A vehicle that does not make the speed that it has gains nothing from a higher one.
    if (prices.speeds[at] === told)
      [toldS, bestS] = [toldS + seconds, bestS + (seconds * told) / best];
  }
  return toldS - bestS > Math.max(3 * REVIEW_S, WRONG_SPEED * toldS);
}

/** What is wrong with a route that has the right stops and fits, if anything is. */
export function flawOf(member: Member, rest: Remainder): string | undefined {
  const { state, active } = rest;
  const { telemetry, onboard, outlook, vehicle } = member;
  const { waypoints, status } = active.route;
  if (state.homeElevation !== onboard.latest.homeElevation)
    return 'as it launches from another height';
  if (!state.airborne && metresBetween(waypoints[0], state.position) > PAD_RADIUS_M)
    return telemetry.locator.motion.isStill(2 * REVIEW_S) ? 'as it has been moved' : undefined;
  if (hasWrongSpeed(member, rest)) return 'at another speed';
  // An upload is not worth a mere change of status, unless a wait is what the charge lacks.
  const isTold = !vehicle.upload || !!active.wait;
  const expected = member.recalled && outlook.status === 'planned' ? 'returning' : outlook.status;
  const isHomeward = state.airborne && active.stops.every(({ index }) => index < active.next);
  return isTold && isHomeward && status !== expected ? 'as its outlook has changed' : undefined;
}
