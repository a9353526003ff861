// The one way out for a route: past the safety monitor, and on board.
import { magnitude } from '../../geo/geodesic';
import { ALTITUDE_DRIFT_M, REVIEW_S, WIDEST_TURN_M } from '../../mission/assumptions';
import { pointAt, type Route } from '../../mission/model';
import { brakingMetres } from '../../routing/joining/reach';
import { groundFault } from '../../routing/steps';
import type { Bounds } from '../../safety/bounds';
import { faultOfRoute } from '../../safety/route-check';
import { secondsToShowLaunch } from '../../vehicle/flight-detector';
import type { Member } from '../member';
import { waypointRadiusFor } from '../planning/settings';
import { isPriced } from '../pricing';
import { named } from '../world';
import { Joining } from './joining';
import { outlookFor } from './outlook';

/** The vehicle has been told to fly that revision. */
export function takeUp(member: Member, revision: number): void {
  const { onboard, sending, telemetry, vehicle, now, planningState: state } = member;
  const before = onboard.active;
  const sent = onboard.unconfirmedRevision(revision);
  if (!sent) return;
  const isJoining = !!sent.flight && !!state?.airborne && !member.isClimbing;
  // Its uploader has asked where to enter the route just now, and the answer is the same.
  const passed =
    isJoining && vehicle.upload && onboard.asksForEntry
      ? Joining.entering(member, state, 0).passedOf(sent.route.waypoints)
      : 0;
  onboard.begin(sent, now);
  const { active } = onboard;
  const { armed } = telemetry.autopilot.says;
  // An autopilot is cleared only if it says that it is disarmed. Otherwise it still holds its work.
  if (!active && vehicle.upload && armed !== false && before?.stops.length) onboard.active = before;
  const isTakenBack = !!before?.stops.length && !onboard.active?.stops.length;
  if (isTakenBack && !telemetry.airborne && armed === undefined) {
    const until = vehicle.upload ? now + 2 * secondsToShowLaunch(vehicle) : sending.launchShowsBy;
    sending.takenBack = { route: before.route, until };
  }
  if (!active || !state) return;
  active.stand(state.position, now);
  if (!isJoining) return;
  const speed = magnitude(telemetry.locator.motion.velocity) || vehicle.airframe.cruiseSpeed;
  const from = vehicle.upload ? pointAt(state.position, state.height) : active.from;
  active.enter(from, passed ?? 0, 2 * brakingMetres(state, speed));
}

/** A way home says how it stands with the charge, and one that is an order says `returning` at least. */
function withStatus(member: Member, route: Route, isOrder: boolean): Route {
  const state = member.planningState;
  if (!state?.airborne) return route;
  const isHomeward = route.targets.length === 0;
  const isKnown = isPriced(state) && member.telemetry.scale.overScale === undefined;
  const status = isHomeward && isKnown ? outlookFor(member, state, route.energyWh) : 'planned';
  const overBadGround = isHomeward && !!groundFault(state, state.position, state.home);
  Object.assign(member.outlook, { status, overBadGround });
  return { ...route, status: isOrder && status === 'planned' ? 'returning' : status };
}

/** Puts a route in force under a new revision, unless the safety monitor refuses it. Says which. */
export function release(member: Member, made: Route, reason: string, bounds: Bounds): boolean {
  const { onboard, sending, telemetry, vehicle, world, planningState: state, now } = member;
  const recipient = state && { ...state, state: member.state, nowS: state.nowS! + made.startS };
  const fault = recipient && faultOfRoute({ ...made, startS: 0 }, recipient, bounds);
  if (fault) {
    sending.refusal = `was not sent a route that the safety monitor refused, as ${fault}`;
    sending.retryAt = now + REVIEW_S;
    const message = `the route for ${member.name}, ${reason}, is unsafe: ${fault}`;
    world.emit({ type: 'refused', message });
    return false;
  }
  const isLastOrder = member.state === 'lost' || member.state === 'overridden';
  const route = { ...withStatus(member, made, member.recalled || isLastOrder), startS: 0 };
  const waypointRadius = waypointRadiusFor(member);
  if (waypointRadius) route.waypointRadius = waypointRadius;
  // A follower is told one speed at a time.
  if (!vehicle.upload) route.speed = route.waypoints.at(1)?.speed ?? route.speed;
  // A route interrupts nothing if it replaces one on its way, or finds the vehicle hovering idle.
  const { motion, flight } = telemetry.locator;
  const isUnderWay = motion.speed > flight.paces.walking || member.committed !== undefined;
  if (telemetry.airborne && isUnderWay && !onboard.awaited) sending.routesInFlight++;
  if (route.targets.length > 0 && member.launchRoutes.length === 0)
    sending.launchShowsBy = now + secondsToShowLaunch(vehicle);
  // Under a low layer and near its pad, a whole flight may go unseen.
  const mayFlyUnseen = vehicle.altitude <= ALTITUDE_DRIFT_M && now < sending.launchShowsBy;
  if (mayFlyUnseen && !telemetry.airborne && route.distanceM < 2 * WIDEST_TURN_M)
    sending.launchShowsBy = Math.max(sending.launchShowsBy, now + route.durationS + REVIEW_S);
  sending.spoiled = sending.delayedSince = sending.withheld = sending.refusal = undefined;
  [sending.overranS, sending.retryAt] = [0, -Infinity];
  const targets = world.registry.current(route.targets);
  const { homeElevation } = state ?? {};
  const { revision } = onboard.send({ route, targets, at: now, homeElevation });
  // A lost vehicle may not hear it, so its visits are still judged by its old route.
  if (!vehicle.upload && member.state !== 'lost') {
    takeUp(member, revision);
    onboard.confirm(revision);
  }
  member.declareHoldings();
  const goal = targets.length > 0 ? `to ${named(targets)}` : 'home';
  if (route.waypoints.length > 0) member.say('info', `gets route ${revision}, ${goal}, ${reason}`);
  else member.say('detail', `gets route ${revision}, to stay down, ${reason}`);
  world.emit({ type: 'route', route, revision, reason });
  return true;
}
