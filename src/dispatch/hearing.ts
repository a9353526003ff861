// What each event about one vehicle does to it.
import { ALTITUDE_DRIFT_M } from '../mission/assumptions';
import type { AutopilotEvent, FenceEvent, FixEvent, VehicleEvent } from '../mission/events';
import type { PlanningState } from '../routing/planning-state';
import type { PositionWatch } from '../safety/position-watch';
import type { Member } from './member';
import { countPacks } from './planning/later-sorties';
import { hearUpload, loseMission } from './sending/uploads';
import { noteLaunchOrLanding } from './tracking/flight-phase';
import { watchPerformance } from './tracking/performance';
import { wake } from './tracking/restart';
import { hearProgress, hearVisited, track } from './tracking/tracker';

/** Shows the safety monitor a fix. Its height is as measured, whatever the vehicle was told. */
function show(member: Member, state: PlanningState | undefined, watch: PositionWatch): void {
  const { vehicle, telemetry, onboard, world } = member;
  const { position, flight, atHome, overPad } = telemetry.locator;
  if (!position || !flight.airborne) return;
  const isUnderWay = member.state === 'following' && !!onboard.active && !member.isClimbing;
  const isAtPad = atHome && (overPad || !isUnderWay);
  const padElevation = state?.homeElevation ?? vehicle.homeElevation ?? 0;
  watch.see({
    vehicle,
    position,
    time: world.clock.now,
    height: flight.height,
    heightError: Math.min(ALTITUDE_DRIFT_M, 1 + 3 * flight.noise),
    elevation: padElevation + (state ?? flight).height,
    overPad: isAtPad,
  });
}

function hearFix(member: Member, event: FixEvent, watch: PositionWatch): void {
  const { telemetry, onboard, sending, vehicle } = member;
  const { clock, windEstimator, airspace, ground } = member.world;
  const { active } = onboard;
  const descentS = vehicle.altitude / telemetry.setup.airframe.descentSpeed;
  const expected = {
    launchExpected: !!active?.stops.length || member.route.targets.length > 0,
    hoverExpected: member.state === 'following' && !!active && !active.isAtEnd,
    landingExpected: !active || active.isAbandoned || (active.isAtEnd && active.heldS >= descentS),
  };
  const before = telemetry.locator.position;
  if (!telemetry.hearFix(event, clock.now, windEstimator.wind, expected)) return;
  member.fixedAt = clock.now;
  let state = member.planningState;
  if (state && active && !telemetry.awaitsMode(clock.now)) {
    track(member, state, active);
    watchPerformance(member, (state = member.planningState!), active);
  }
  show(member, state, watch);
  if (!state?.airborne || !(airspace ?? ground)) return;
  if (telemetry.locator.jumped) sending.spoil('as its position has jumped');
  if (before && airspace?.forbids(state.position) && !airspace.forbids(before))
    sending.spoil('to leave a zone');
}

function hearAutopilot(member: Member, event: AutopilotEvent): void {
  const { telemetry, vehicle } = member;
  const { kind } = telemetry.autopilot;
  telemetry.hearAutopilot(event, member.now);
  // Its route was timed for another autopilot. In flight, that alone is not worth an upload.
  if (vehicle.upload && telemetry.autopilot.kind !== kind && !telemetry.airborne)
    member.sending.spoil('as its autopilot has named itself');
}

function hearFence(member: Member, { points, leftOut }: FenceEvent): void {
  const lack = leftOut > 0 ? `, which has no room for ${leftOut} of the zones near its route` : '';
  member.say(lack ? 'warn' : 'info', `has a fence of ${points} points on board${lack}`);
}

export function hear(member: Member, event: VehicleEvent, watch: PositionWatch): void {
  const { telemetry, vehicle } = member;
  const { airborne } = telemetry;
  wake(member);
  if (event.type === 'fix') hearFix(member, event, watch);
  else if (event.type === 'autopilot') hearAutopilot(member, event);
  else if (event.type === 'identity') member.ambiguity = event.ambiguity;
  else if (event.type === 'visited') hearVisited(member, event.id);
  else if (event.type === 'progress') hearProgress(member, event.revision, event.waypoint);
  else if (event.type === 'battery') {
    telemetry.hearBattery(event, member.now);
    countPacks(member);
  } else if (vehicle.upload) {
    if (event.type === 'link') member.onboard.hearLink(event);
    else if (event.type === 'settings') telemetry.setup.hearSettings(event.settings);
    else if (event.type === 'fence') hearFence(member, event);
    else if (event.type === 'upload') hearUpload(member, event);
    else if (event.type === 'mission_lost') loseMission(member, event);
  }
  if (airborne && !telemetry.airborne) watch.forget(vehicle);
  noteLaunchOrLanding(member, airborne);
}
