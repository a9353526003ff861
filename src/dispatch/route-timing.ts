// When a route is sent: later where that means fewer, and again if it has come too late.
import { metresBetween, type Position } from '../geo/geodesic';
import type { Target } from '../mission/model';
import { sameStop } from '../mission/target-versions';
import type { FleetMember } from './fleet-member';

/** A change that was saved up arrives this long before it matters. */
const NOTICE_S = 19;
const MOVING_M_S = 1;
/** A route whose times are out by more than this is made anew. */
const MOST_DETOUR_S = 6;

export function sameStops(a: Target[], b: Target[]): boolean {
  return a.length === b.length && a.every((one, at) => one.id === b[at].id && sameStop(one, b[at]));
}

/** Whether it takes a vehicle more than `seconds` to finish with `targets`. */
export function takesOver(
  seconds: number,
  { onboard, route, telemetry }: FleetMember,
  targets: Target[],
): boolean {
  let [needed, from]: [number, Position | undefined] = [0, telemetry.locator.position];
  for (const target of onboard.flown.remainderOf(targets)) {
    needed += metresBetween(from ?? target, target) / route.speed + target.dwell;
    if (needed > seconds) return true;
    from = target;
  }
  return false;
}

/** A new route interrupts nothing for a vehicle that hovers between targets. */
export function isUnderWay({ telemetry, committed }: FleetMember): boolean {
  return telemetry.locator.motion.speed > MOVING_M_S || committed !== undefined;
}

/** Whether a vehicle flies the same for a good while, by what it was `sent` and what is `wanted`. */
export function partsLater(
  member: FleetMember,
  sent: Target[],
  wanted: Target[],
  inParts: boolean,
): boolean {
  const parting = sent.findIndex((one, at) => !sameStops([one], wanted.slice(at, at + 1)));
  // The later the next part of a long plan is sent, the more of the plan it has room for.
  const notice = (parting < 0 && inParts ? 0 : NOTICE_S) + member.onboard.uploadSeconds;
  return takesOver(notice, member, parting < 0 ? sent : sent.slice(0, parting));
}

/** Whether an upload that began now could arrive just after a visit, and send the vehicle back. */
export function isAboutToVisit(member: FleetMember): boolean {
  const committed = member.vehicle.upload && member.committed;
  return !!committed && !takesOver(member.onboard.uploadSeconds, member, [committed]);
}

/** Whether a vehicle's old route has carried it well off its latest one, which it is only now taking up. */
export function isCarriedOff({ route, onboard, telemetry, committed }: FleetMember): boolean {
  const { position, home } = telemetry.locator;
  const [start, stop] = [route.waypoints.at(0), route.targets.at(0) ?? home];
  const isAhead = route.targets.at(0)?.id === onboard.flown.nextUnvisited?.id;
  if (!position || !start || !stop || !isAhead || committed) return false;
  const detour =
    metresBetween(start, position) + metresBetween(position, stop) - metresBetween(start, stop);
  return detour > MOST_DETOUR_S * route.speed;
}
