// What an uploader says and asks about the routes that it carries.
import { metresBetween } from '../../geo/geodesic';
import { REACTION_S, USUAL_UPLOAD_S } from '../../mission/assumptions';
import type { MissionLostEvent, UploadEvent } from '../../mission/events';
import type { Waypoint } from '../../mission/model';
import type { Member } from '../member';
import { Joining } from './joining';
import { takeUp } from './release';

/** Whether its old route has carried it well off its latest one, which it is only now taking up. */
function isCarriedOff({ route, telemetry, committed }: Member): boolean {
  const { position, home } = telemetry.locator;
  const [start, stop] = [route.waypoints.at(0), route.targets.at(0) ?? home];
  if (!position || !start || !stop || committed) return false;
  const detourM =
    metresBetween(start, position) + metresBetween(position, stop) - metresBetween(start, stop);
  return detourM > USUAL_UPLOAD_S * route.speed;
}

export function hearUpload(member: Member, { revision, failure, unconfirmed }: UploadEvent): void {
  const { onboard, sending, world } = member;
  if (failure !== undefined) {
    if (!onboard.isUnconfirmed) return;
    onboard.failure = failure;
    // The next attempt should not carry a route that was made for a place far behind it.
    const isOld = world.clock.now - onboard.latest.at > 2 * onboard.link.uploadSeconds;
    if (isOld && onboard.awaited && member.state === 'following')
      sending.spoil('as its upload has failed');
    return;
  }
  const isLate = onboard.awaited?.revision === revision && onboard.failure !== undefined;
  takeUp(member, revision);
  const isFirstAhead = member.route.targets.at(0)?.id === member.nextTarget?.id;
  if (isLate && isFirstAhead && isCarriedOff(member))
    sending.spoil('as its last arrived far from its start');
  if (!unconfirmed && onboard.confirm(revision) && onboard.active)
    member.say('info', `has route ${revision} on board`);
  member.declareHoldings();
}

export function loseMission(member: Member, event: MissionLostEvent): void {
  member.onboard.end();
  member.onboard.lost = event;
  member.sending.spoil(`as its mission was ${event.cause}`);
  const dropped = member.giveUpAllBut([], `as its mission was ${event.cause}`);
  if (dropped.length > 0) member.givenUp = dropped;
  member.declareHoldings();
}

/** See `Dispatcher.entryInto`. */
export function entryInto(
  member: Member,
  waypoints: Waypoint[],
  revision: number,
  seconds: number,
): number | undefined {
  const { onboard, sending, visits, world, planningState: state } = member;
  onboard.asksForEntry = true;
  if (!state?.airborne || waypoints.length === 0) return 0;
  const passed = Joining.entering(member, state, seconds).passedOf(waypoints);
  if (revision !== onboard.latest.revision) return passed;
  // Its old route may have taken it to a target that the new one has further on.
  const isDone = ({ targetId: id }: Waypoint): boolean =>
    visits.done.has(id) && !world.registry.open.has(id);
  const repeats = passed !== undefined && waypoints.slice(1 + passed).some(isDone);
  if (passed !== undefined && !repeats) return passed;
  sending.spoil(
    `as its last ${repeats ? 'would repeat a visit' : 'could no longer be entered safely'}`,
  );
  if (repeats) return undefined;
  sending.retryAt = onboard.latest.at + REACTION_S;
  // An upload that was later still met an outage, which says nothing of the next.
  const lateS = world.clock.now - onboard.latest.at + seconds + REACTION_S;
  sending.overranS = Math.min(2 * onboard.link.uploadSeconds + USUAL_UPLOAD_S, lateS);
  return undefined;
}
