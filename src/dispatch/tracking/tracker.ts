// Compares a vehicle's fixes with the route on board: how far it has got, and what it has visited.
import { stopSeconds } from '../../energy/handling';
import { dot, magnitude, minus, type Position, span } from '../../geo/geodesic';
import {
  ALTITUDE_DRIFT_M,
  AT_M,
  FIX_ERROR_M,
  GAP_S,
  LEFT_M,
  REVIEW_S,
  WIDEST_TURN_M,
} from '../../mission/assumptions';
import type { Target } from '../../mission/model';
import { sameStop } from '../../mission/target-versions';
import type { PlanningState } from '../../routing/planning-state';
import { retrace } from '../../vehicle/unseen-flight';
import type { Member } from '../member';
import { named } from '../world';
import type { ActiveRoute } from './active-route';
import { Remainder } from './remainder';

/** `how` is for the log. A visit outside the target's window does not count. */
function visit(member: Member, id: string, how = ''): void {
  const { registry, emit } = member.world;
  const target = registry.open.get(id);
  if (member.telemetry.autopilot.doubtsPosition(member.now)) {
    if (!target || member.visits.doubted.has(id)) return;
    member.visits.doubted.add(id);
    return member.say('info', `may have missed ${named([target])}, as it doubts its position`, [
      target,
    ]);
  }
  const counts = registry.visit(id, member.name);
  if (!target || !counts) return;
  member.visits.done.add(id);
  const [vehicle, message] = [member.name, `${member.name} has visited ${named([target])}${how}`];
  emit({ type: 'note', level: 'info', message, vehicle, targets: [id], isVisit: true });
}

/** Gives up those targets of its plan that the cursor has passed since it was at `before`. Returns them. */
function giveUpPassed(member: Member, before: number, why: string): Target[] {
  const active = member.onboard.active!;
  if (active.next === before) return [];
  const { open } = member.world.registry;
  const passed = active.stops.flatMap(({ index, target }) => {
    const current = index >= before && index < active.next && open.get(target.id);
    return current && sameStop(current, target) ? current : [];
  });
  if (passed.length > 0) member.giveUp(passed, why);
  member.declareHoldings();
  return passed;
}

/**
 * An autopilot with a wide waypoint radius turns away short of its targets. So a visit that nobody saw
 * counts only if the vehicle stops at each waypoint, or has been seen to come right to one of that kind.
 */
function creditUnseen(member: Member, state: PlanningState, before: number): void {
  const [{ isExact }, active] = [member.visits, member.onboard.active!];
  for (const { index, target } of active.stops) {
    if (index < active.next || index >= before) continue;
    const isShown = active.route.waypoints[index].dwell > 0 ? isExact.hovers : isExact.passes;
    // It may have been there at any time in the gap.
    const wasOpen = (target.notBefore ?? -Infinity) <= member.gap.fromS;
    const current = member.world.registry.open.get(target.id);
    const isCredible = wasOpen && (isShown || !state.vehicle.airframe.handling);
    if (isCredible && current && sameStop(current, target))
      visit(member, target.id, ' while it was out of contact');
  }
}

/** Moves the cursor over a gap in the fixes. `state` is as of the fix that ends it. */
function catchUp(member: Member, state: PlanningState, active: ActiveRoute): void {
  const { telemetry, vehicle, visits, world } = member;
  const { clock, settings } = world;
  const [seconds, first] = [clock.now - active.seenAt, active.next];
  member.gap = { endedAt: clock.now, fromS: clock.missionTime - seconds };
  const rest = new Remainder(active, state);
  const corners = active.places.slice(first).map((place, at) => ({
    place,
    dueS: rest.arrivalAt(first + at),
    dwell: active.dwellLeftAt(first + at),
    speed: rest.prices.speeds[first + at],
  }));
  const [from, wasThere] = [active.here, active.metresToGoal <= settings.visitRadius];
  const wasOverPad = active.isAtStart && span(from, active.places.at(-1)!) <= LEFT_M;
  active.stand(state.position, clock.now);
  const { airframe } = state.vehicle;
  const onMission = !!vehicle.upload && telemetry.autopilot.says.onMission === true;
  const gap = { from, to: active.here, seconds, onMission, tolerance: 2 * settings.visitRadius };
  const stopS = stopSeconds(airframe, rest.prices.speeds[first]);
  const speeds = { topSpeed: airframe.cruiseSpeed, stopS };
  // Over the pad there is no telling a finished route from an abandoned one, but by the autopilot's word.
  const isHome = telemetry.locator.overPad && !onMission && !wasOverPad;
  const found = isHome ? undefined : retrace({ ...gap, ...speeds }, corners);
  if (found) creditUnseen(member, state, first + found.sureLeg);
  active.moveTo(isHome ? active.places.length - 1 : first + (found?.leg ?? 0));
  giveUpPassed(member, first, 'that it may not have reached');
  if (found && active.metresToGoal <= AT_M) {
    const heldS = found.leg === 0 && wasThere && found.isOnTime ? seconds : found.heldS;
    active.arrivedAt ??= clock.now - heldS;
    const target = world.registry.open.get(active.goal.targetId);
    const isOpen = target && (target.notBefore ?? -Infinity) <= member.gap.fromS;
    if (isOpen && active.metresToGoal <= settings.visitRadius) visits.credit(target, heldS);
  }
  if (seconds > telemetry.timeout) member.progress.restart();
  if (found?.isOnTime || seconds <= telemetry.timeout) return;
  active.isAbandoned = !onMission;
  member.sending.spoil('as it is not where its route would have brought it');
}

function watchVisits(member: Member, active: ActiveRoute, from: Position, seconds: number): void {
  const { visits, world } = member;
  const { registry, clock, settings } = world;
  const reachM = settings.visitRadius + span(active.frame.toLocal(from), active.here);
  const goal = member.nextTarget;
  const nearby: Target[] = [];
  for (const { index, target } of active.stops) {
    // One that seemed to fly past its last target may only have been held short of it.
    const isNear = index >= active.next - 1 && span(active.places[index], active.here) <= reachM;
    const current = isNear && registry.open.get(target.id);
    if (current && current !== goal) nearby.push(current);
  }
  const track = { from, to: active.position, seconds, startS: clock.missionTime - seconds };
  for (const target of visits.watch(track, goal, nearby)) {
    if (registry.open.get(target.id) !== target) continue;
    visit(member, target.id);
    visits.isExact.hovers ||= target.id === active.goal.targetId && active.goal.dwell > 0;
  }
}

/** The cosine of the angle by which a route turns at a waypoint. NaN if a leg there is under `leastM`. */
function turnAt({ places }: ActiveRoute, index: number, leastM = 0): number {
  const [before, after] = [index, index + 1].map((at) => minus(places[at], places[at - 1]));
  const [a, b] = [magnitude(before), magnitude(after)];
  return Math.min(a, b) > leastM ? dot(before, after) / (a * b) : NaN;
}

/** Whether it has come right to a waypoint without a hold, where the route turns by 60 degrees or more. */
function isTurningExactly(active: ActiveRoute, radius: number): boolean {
  const { next, goal, metresToGoal } = active;
  if (goal.dwell > 0 || goal.kind === 'home' || metresToGoal > radius / 2) return false;
  return turnAt(active, next, WIDEST_TURN_M) < 0.5;
}

/** A vehicle that cannot have cut the corner at a target, and seems to have just missed it, has a poor fix. */
function creditNearPass(member: Member, index: number, nearestM: number): void {
  const [{ visits, world, vehicle }, active] = [member, member.onboard.active!];
  const { target } = active.stops.find((stop) => stop.index === index) ?? {};
  if (!target || world.registry.open.get(target.id) !== target || target.dwell > 0) return;
  const isExact = !vehicle.upload || visits.isExact.passes || turnAt(active, index) > 0.9;
  const wasOpen = (target.notBefore ?? -Infinity) <= world.clock.missionTime - REVIEW_S;
  const isNear = nearestM <= world.settings.visitRadius + FIX_ERROR_M / 2;
  if (isExact && wasOpen && isNear && !isJustBack(member, member.now)) visit(member, target.id);
}

function noteMisses(member: Member, state: PlanningState, missed: Target[]): void {
  for (const target of missed) {
    // It may have been there unseen, or before the target's window.
    const { now, missionTime } = member.world.clock;
    if (isJustBack(member, now) || missionTime < (target.notBefore ?? 0) + target.dwell) continue;
    member.world.ledger.noteMiss(target);
    if (member.visits.doubted.delete(target.id)) continue;
    if (member.cutsCorners || !state.vehicle.airframe.handling) continue;
    member.cutsCorners = true;
    member.say('info', 'turns away short of its targets, so it is told to stop at each');
    member.sending.spoil('to stop at each target');
    // The missed target is planned again first, so that one route will do.
    member.sending.retryAt = now + REVIEW_S;
  }
}

/** Whether a waypoint that it is now seen to have left may have been reached in a gap. */
function isJustBack({ gap, vehicle }: Member, now: number): boolean {
  const { airframe } = vehicle;
  const leavingS =
    WIDEST_TURN_M / airframe.cruiseSpeed + stopSeconds(airframe, airframe.cruiseSpeed);
  return now - gap.endedAt <= leavingS;
}

/** Takes in the fix that has just come. */
export function track(member: Member, state: PlanningState, active: ActiveRoute): void {
  const { telemetry, visits, world, now } = member;
  if (!state.airborne || telemetry.autopilot.says.onMission === false)
    return active.stand(state.position, now);
  if (now - active.seenAt > GAP_S && !telemetry.locator.jumped) catchUp(member, state, active);
  const from = telemetry.locator.jumped ? state.position : active.position;
  const [seconds, before] = [Math.min(GAP_S, now - active.seenAt), active.next];
  active.stand(state.position, now);
  // A climb beside a target is no hover at it.
  const isFarBelow = telemetry.locator.flight.height < member.vehicle.altitude - ALTITUDE_DRIFT_M;
  if (member.state !== 'taking_off' || !isFarBelow) watchVisits(member, active, from, seconds);
  visits.isExact.passes ||= isTurningExactly(active, world.settings.visitRadius);
  const { nearestM } = active;
  active.follow((id) => world.registry.open.has(id));
  if (active.next > before) creditNearPass(member, before, nearestM);
  noteMisses(member, state, giveUpPassed(member, before, 'that it has flown past'));
}

/** Its autopilot says which waypoint it flies to. After a gap, that tells what it has done meanwhile. */
export function hearProgress(member: Member, revision: number, waypoint: number): void {
  const { onboard, telemetry, planningState: state, world } = member;
  const { active } = onboard;
  if (!active || revision !== onboard.activeRevision) return;
  if (!Number.isInteger(waypoint) || waypoint >= active.places.length) return;
  if (member.state === 'parked' && telemetry.autopilot.says.armed && waypoint > active.next)
    telemetry.locator.flight.believeAtLayer();
  if (!state?.airborne) return;
  active.reported = waypoint;
  // A failsafe or a pilot can move an autopilot on to its landing, past all that it has yet to do.
  const isOffRoute = active.isAbandoned || telemetry.autopilot.says.onMission === false;
  if (isOffRoute || !isJustBack(member, world.clock.now)) return;
  const before = active.next;
  creditUnseen(member, state, waypoint);
  active.moveTo(waypoint);
  giveUpPassed(member, before, 'that it may not have reached');
}

/** An autopilot says that it has reached a waypoint when it turns for the next, however far off that is. */
function isPremature({ vehicle, visits, unseenS, onboard, world }: Member, index: number): boolean {
  const { places, here, stops } = onboard.active!;
  const target = world.registry.open.get(stops.find((stop) => stop.index === index)!.target.id);
  const metres = span(places[index], here);
  if (!vehicle.upload || !target || unseenS > GAP_S || metres > WIDEST_TURN_M) return false;
  return metres > world.settings.visitRadius || visits.heldAt(target) < target.dwell - GAP_S;
}

/** Takes the vehicle's word that it is done with a target, and so with all before it. */
export function hearVisited(member: Member, detection: string): void {
  const [id, { active }] = [member.world.registry.idOf(detection), member.onboard];
  const stop = active?.stops.find(({ target }) => target.id === id);
  if (stop && isPremature(member, stop.index)) return;
  visit(member, id);
  if (!active || !stop) return;
  const before = active.next;
  active.moveTo(stop.index + 1);
  giveUpPassed(member, before, 'that it has flown past');
  member.progress.reset();
}
