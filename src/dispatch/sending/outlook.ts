// What a flying vehicle's charge and the wind make of its way home.
import { CHARGE_STEP, REVIEW_S } from '../../mission/assumptions';
import type { RouteStatus } from '../../mission/model';
import { homewardStatus } from '../../routing/gate';
import { affords, lessCharge, type PlanningState } from '../../routing/planning-state';
import { groundFault } from '../../routing/steps';
import type { Member } from '../member';
import { atWorst, isPriced, remainderOf, stopsOnBoard, wayHomeOf } from '../pricing';

/**
 * An outlook worsens beyond the noise of a reading, and improves only with more than that to spare.
 * The reserve is said to be needed only on evidence, but a stranding is announced on suspicion.
 */
export function outlookFor(member: Member, state: PlanningState, energyWh: number): RouteStatus {
  const { battery } = member.telemetry;
  const order: RouteStatus[] = ['planned', 'returning', 'stranded'];
  const [best, worst] = [-CHARGE_STEP / 2, CHARGE_STEP].map((charge) => {
    const status = homewardStatus(lessCharge(state, charge), energyWh);
    if (status !== 'returning') return order.indexOf(status);
    const proven = lessCharge(state, charge - battery.heldBack('proven'));
    const provenWh = (energyWh * battery.provenDrain) / battery.drain;
    return homewardStatus(proven, provenWh) === 'planned' ? 0 : 1;
  });
  return order[Math.max(best, Math.min(worst, order.indexOf(member.outlook.status)))];
}

/** By the rest of its route if that only leads home, and by the shortest way if it has left its route. */
export function reviewOutlook(member: Member, state: PlanningState | undefined): void {
  const { outlook, onboard, telemetry, now } = member;
  if (!isPriced(state) || !state.airborne || telemetry.scale.overScale !== undefined) {
    member.outlook = { status: 'planned', at: now };
    return;
  }
  const rest = member.state === 'lost' ? undefined : remainderOf(member, state);
  const isHomeward = stopsOnBoard(member).length === 0;
  if (rest && !onboard.awaited)
    outlook.status = isHomeward ? outlookFor(member, state, rest.energyWh) : 'planned';
  if (now - outlook.at < (rest ? REVIEW_S : 1) || (rest && outlook.isAtLimit)) return;
  outlook.at = now;
  // No way home is longer than the rest of its route.
  if (rest && affords(atWorst(member, state), rest.energyWh)) return;
  const { energyWh } = wayHomeOf(member, state);
  // Each second of flying on is one more of flying back.
  const noticeWh =
    (2 * (REVIEW_S + onboard.link.uploadSeconds) * state.vehicle.airframe.hoverPower) / 3600;
  outlook.isAtLimit ||= !affords(atWorst(member, state), energyWh + noticeWh);
  if (rest) return;
  outlook.status = outlookFor(member, state, energyWh);
  outlook.overBadGround = !!groundFault(state, state.position, state.home);
}
