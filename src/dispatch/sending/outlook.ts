// What a flying vehicle's charge and the wind make of its way home.
import type { RouteStatus } from '../../mission/model';
import { homewardStatus } from '../../routing/gate';
import { lessCharge, type PlanningState } from '../../routing/planning-state';
import { groundFault } from '../../routing/steps';
import { CHARGE_STEP } from '../assumptions';
import type { Member } from '../member';
import { isPriced, remainderOf, stopsOnBoard, wayHomeOf } from '../pricing';

/** An outlook worsens beyond the noise of a reading, and improves only with more than that to spare. */
export function outlookFor(member: Member, state: PlanningState, energyWh: number): RouteStatus {
  const order: RouteStatus[] = ['planned', 'returning', 'stranded'];
  const [best, worst] = [-CHARGE_STEP / 2, CHARGE_STEP].map((charge) =>
    order.indexOf(homewardStatus(lessCharge(state, charge), energyWh)),
  );
  return order[Math.max(best, Math.min(worst, order.indexOf(member.outlook.status)))];
}

/** By the rest of its route if that only leads home, and by the shortest way if it has left its route. */
export function reviewOutlook(member: Member, state: PlanningState | undefined): void {
  const { outlook, onboard, telemetry, world } = member;
  const { now } = world.clock;
  if (!isPriced(state) || !state.airborne || telemetry.scale.overScale !== undefined) {
    member.outlook = { status: 'planned', at: now };
    return;
  }
  const rest = member.state === 'lost' ? undefined : remainderOf(member, state);
  if (rest && !onboard.awaited) {
    const isHomeward = stopsOnBoard(member).length === 0;
    outlook.status = isHomeward ? outlookFor(member, state, rest.energyWh) : 'planned';
  } else if (!rest && now - outlook.at >= 1) {
    const status = outlookFor(member, state, wayHomeOf(member, state).energyWh);
    member.outlook = {
      status,
      overBadGround: !!groundFault(state, state.position, state.home),
      at: now,
    };
  }
}
