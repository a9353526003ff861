// Whether a vehicle gets on with its route, and how fast.
import { SLOW_LANDING_M } from '../../energy/flight-model';
import { lagSeconds, stopSeconds } from '../../energy/handling';
import { dot, magnitude, minus, scaled, span } from '../../geo/geodesic';
import { AT_M, FIX_ERROR_M } from '../../mission/assumptions';
import { brakingMetres } from '../../routing/joining/reach';
import type { PlanningState } from '../../routing/planning-state';
import type { Effort } from '../../vehicle/pace/stint-meter';
import type { Member } from '../member';
import type { ActiveRoute } from './active-route';
import type { Standing } from '../../vehicle/progress';

/** A landing is slow at the end, and fixes take longer still to show that it is over. */
const LANDING_PAUSE_S = 90;
/** A vehicle is allowed the lag of this speed at least, so that a slow route is not taken for a slow vehicle. */
const FULL_LAG_M_S = 10;

/** By the times that the route had when it was sent. */
function standingOf(member: Member, state: PlanningState, active: ActiveRoute): Standing {
  const { onboard, telemetry, vehicle } = member;
  const [[cruise, stop], { route }] = [active.legs, active];
  // As it was told, since a measured speed that changes would look like lost ground.
  const { climbSpeed, descentSpeed } = telemetry.setup.airframe;
  const speed = active.goal.speed ?? route.speed;
  const legS = cruise.endS - cruise.startS;
  const leftS = Math.max(active.metresToGoal / speed, legS * active.shareLeft);
  const isThere = active.arrivedAt !== undefined && active.metresToGoal <= 2 * AT_M;
  let doneS = isThere
    ? Math.min(cruise.endS + active.heldS, (stop ?? cruise).endS)
    : cruise.endS - leftS;
  let pauseS = onboard.isUnconfirmed ? 2 * onboard.link.pauseSeconds : 0;
  const { height, low } = telemetry.locator.flight;
  if (active.isAtEnd) {
    doneS += (vehicle.altitude - height) / descentSpeed;
    // It may have been sent home in its climb, which it finishes first.
    const upAndDownS = vehicle.altitude / climbSpeed + vehicle.altitude / descentSpeed;
    pauseS += low || vehicle.altitude <= SLOW_LANDING_M ? LANDING_PAUSE_S : upAndDownS;
  } else if (active.isAtStart)
    doneS -= Math.max(0, route.waypoints[0].altitude - state.height) / climbSpeed;
  return { route: active, position: state.position, doneS, speed, pauseS };
}

/** The first climb and the last descent, away from their ends. */
function verticalEffort(member: Member, active: ActiveRoute): Effort | undefined {
  const { altitude, airframe } = member.telemetry.setup.vehicle;
  const { height } = member.telemetry.locator.flight;
  const heading = { east: 0, north: 0 };
  if (height > altitude - FIX_ERROR_M) return undefined;
  if (member.state === 'taking_off' && height > 2 * FIX_ERROR_M)
    return { leg: 'climb', axis: 'climb', heading, asked: airframe.climbSpeed, done: height };
  if (!active.isAtEnd || !(height > SLOW_LANDING_M + FIX_ERROR_M)) return undefined;
  return { leg: 'descent', axis: 'descent', heading, asked: airframe.descentSpeed, done: -height };
}

/** The part of a leg between getting up to speed and braking. A steep one shows its climb or descent. */
function effortOf(member: Member, state: PlanningState, active: ActiveRoute): Effort | undefined {
  if (member.state === 'taking_off' || active.isAtEnd) return verticalEffort(member, active);
  if (member.onboard.isUnconfirmed || active.isAbandoned || member.state === 'overridden')
    return undefined;
  const { from, goal, here, route } = active;
  const { airframe } = member.telemetry.setup;
  const start = active.frame.toLocal(from);
  const way = minus(active.places[active.next], start);
  const slope = (goal.altitude - from.altitude) / magnitude(way);
  const vertical = slope > 0 ? airframe.climbSpeed : airframe.descentSpeed;
  const told = Math.min(goal.speed ?? route.speed, state.takesLegSpeeds ? Infinity : route.speed);
  const asked = Math.min(told, vertical / Math.abs(slope));
  const { speed } = member.telemetry.locator.motion;
  const settlingM = speed * stopSeconds(state.vehicle.airframe, told) + AT_M;
  const isSteady =
    span(here, start) > settlingM && active.metresToGoal > 2 * brakingMetres(state, speed) + AT_M;
  if (!isSteady || active.metresOffLeg > AT_M) return undefined;
  const heading = scaled(way, 1 / magnitude(way));
  const done = dot(minus(here, start), heading);
  if (asked * Math.abs(slope) < vertical / 2)
    return { leg: from, axis: 'level', heading, asked, done };
  const [axis, steepness] = [slope > 0 ? 'climb' : 'descent', Math.abs(slope)] as const;
  return { leg: from, axis, heading, asked: asked * steepness, done: done * steepness };
}

/** Call after each fix has been tracked. */
export function watchPerformance(member: Member, state: PlanningState, active: ActiveRoute): void {
  const { telemetry, progress, world } = member;
  const [{ now }, { wind, isReported }] = [world.clock, world.windEstimator];
  if (!state.airborne || telemetry.autopilot.says.onMission === false) return progress.reset();
  progress.watch(standingOf(member, state, active), now);
  const [effort, { airframe }] = [effortOf(member, state, active), state.vehicle];
  const lagS = lagSeconds(airframe, Math.max(FULL_LAG_M_S, airframe.cruiseSpeed));
  const stint = member.stints.hear(effort, now, state.charge, lagS);
  if (stint) telemetry.pace.hear(stint, now, isReported ? wind : undefined);
}
