import { REVIEW_S } from '../../mission/assumptions';
import type { Route, Target } from '../../mission/model';
import { brakingSeconds } from '../../routing/joining/reach';
import type { PlanningState, Wait } from '../../routing/planning-state';
import { secondsTo } from '../../routing/separation/encounters';
import { type Cleared, keptApart } from '../../routing/separation/fleet-gate';
import { type Paid, withWaitPaid } from '../../routing/separation/waiting-cost';
import type { Member } from '../member';
import { spareChargeOf } from '../pricing';
import type { Traffic } from './traffic';

/** A conflict that is nearer than this is not left to a route that is on its way. */
export const IMMINENT_S = 45;

/** Makes one vehicle's routes. Each method gives nothing for a route that is not safe to fly. */
interface Maker {
  state: PlanningState;
  through(targets: Target[], spareS?: number): Route | undefined;
  withWait(route: Route, wait: Wait): Route | undefined;
}

/** Whether `other` can let a vehicle that is short of charge go first, in a conflict so many seconds away. */
function shouldYield(other: Member, member: Member, seconds: number, traffic: Traffic): boolean {
  const { planningState: state, onboard, vehicle } = other;
  if (!state || !traffic.canGiveWay(other)) return false;
  // A route that is on its way to it has to arrive first.
  const uploadS = vehicle.upload ? (onboard.awaited ? 2 : 1) * onboard.link.uploadSeconds : 0;
  const hasTime = seconds > uploadS + 2 * brakingSeconds(state) + REVIEW_S;
  return hasTime && (other.work.length > 0 || spareChargeOf(other) > spareChargeOf(member));
}

/** A flying vehicle's route through `targets`, clear of the others as far as its charge allows. */
export function clearedInAir(
  member: Member,
  maker: Maker,
  targets: Target[],
  traffic: Traffic,
  reserveShare?: number,
): Paid | undefined {
  const { state } = maker;
  const route = maker.through(targets);
  if (!route || !traffic.applies) return route && { route };
  const lateS = member.vehicle.upload ? member.onboard.link.uploadSeconds : 0;
  const among = (others: Member[]): Paid | undefined => {
    const airway = traffic.airwayOf(member, lateS, others);
    const clear = (one: Route): Cleared =>
      keptApart(state, one, airway, (wait) => maker.withWait(one, wait));
    const shorten = (spareS: number, kept: Target[]): Route | undefined =>
      maker.through(kept, spareS);
    return withWaitPaid(state, route, { clear, shorten }, reserveShare);
  };
  let others = traffic.othersThan(member);
  const paid = among(others);
  // Rather than spend its reserve, it goes ahead of each vehicle that can better afford to wait.
  for (let trial = paid, unwaited = paid?.unwaited; trial?.takesReserve;) {
    const [name, conflict] = [trial.waitsFor, trial.unwaited];
    const other = others.find((one) => one.name === name);
    if (!other || !conflict || !shouldYield(other, member, secondsTo(conflict), traffic)) break;
    others = others.filter((one) => one !== other);
    trial = among(others);
    if (trial && !trial.takesReserve && !trial.conflict) return { ...trial, conflict: unwaited };
  }
  return paid;
}
