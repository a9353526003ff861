import type { Route, Target } from '../../mission/model';
import { secondsTo } from '../../routing/separation/encounters';
import { type Cleared, keptApart } from '../../routing/separation/fleet-gate';
import { type Paid, withWaitPaid } from '../../routing/separation/waiting-cost';
import type { FleetMember } from '../fleet-member';
import { type Start, withSafeStart } from '../route-start';
import { IMMINENT_S } from './conflict-watch';
import type { Traffic } from './traffic';

/** Whether a vehicle can be sent a route now, to let another go first. */
export function canGiveWay({
  state,
  routes,
  onboard,
  telemetry,
  navigator: { course },
}: FleetMember): boolean {
  const isFlying = state === 'following' || state === 'taking_off';
  return isFlying && routes.acceptsRoutes && !onboard.awaited && !telemetry.doubtful && !!course;
}

/**
 * A flying vehicle's `route` as it may be sent: with a safe start, and clear of the others as far as
 * its charge allows. Nothing if it has no safe start.
 */
export function clearedInAir(
  member: FleetMember,
  route: Route,
  start: Start,
  traffic: Traffic,
  reserveShare?: number,
): Paid | undefined {
  const state = member.planningState;
  const started = withSafeStart(route, member, start);
  if (!started || !state?.airborne || route.waypoints.length === 0 || !traffic.applies)
    return started && { route: started };
  const lateS = member.vehicle.upload ? member.onboard.uploadSeconds : 0;
  const among = (others: FleetMember[]): Paid => {
    const airway = traffic.airwayOf(member, lateS, others);
    const clear = (one: Route): Cleared => {
      const plain = one === route ? started : (withSafeStart(one, member, start) ?? started);
      return keptApart(state, plain, airway, (wait) =>
        withSafeStart(one, member, { ...start, wait }),
      );
    };
    const shorten = (spareS: number, targets: Target[]): Route =>
      member.routes.pricer.gated({ ...state, spareS }, targets);
    return withWaitPaid(state, route, { clear, shorten }, reserveShare);
  };
  const others = traffic.othersThan(member);
  const paid = among(others);
  const other = others.find(({ vehicle }) => vehicle.name === paid.waitsFor);
  if (!paid.takesReserve || !other || !canGiveWay(other) || !paid.unwaited) return paid;
  // The emptiest goes first, if the other has the time and the charge to give way.
  const hasMore =
    other.work.length > 0 || other.routes.pricer.spare() > member.routes.pricer.spare();
  if (!hasMore || secondsTo(paid.unwaited) < 2 * IMMINENT_S) return paid;
  const first = among(others.filter((one) => one !== other));
  return { ...first, conflict: first.conflict ?? paid.unwaited };
}
