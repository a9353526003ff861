import { FAILSAFE_S, REACTION_S } from '../../mission/assumptions';
import { EXTRA_MISSION_ITEMS, itemCountOf, type Route, type Target } from '../../mission/model';
import { gate } from '../../routing/gate';
import { holdsOf } from '../../routing/holds';
import { isBeyondOwnFence } from '../../routing/own-fence';
import type { PlanningState, Wait } from '../../routing/planning-state';
import { price } from '../../routing/price';
import { groundFault } from '../../routing/steps';
import type { Member } from '../member';
import { atWorst, cushioned, fitted } from '../pricing';
import { Joining } from './joining';

/** Makes one vehicle's routes from where it is now. All that have targets pass the gate as they are sent. */
export class RouteMaker {
  private knownJoining?: Joining;

  constructor(
    private readonly member: Member,
    readonly state: PlanningState,
  ) {}

  /** Gives up what no longer fits of its plan, and returns the part of it that can be sent now. */
  sendablePart(why: string): { targets: Target[]; isWhole: boolean } {
    const { member, state } = this;
    const judged = member.outlook.isAtLimit ? atWorst(member, state) : state;
    let route = fitted(member, judged, member.work);
    if (route.targets.length < member.work.length) {
      route = fitted(member, cushioned(member, state), member.work);
      member.giveUpAllBut(route.targets, why);
    }
    const free = route.targets.filter(({ id }) => member.world.ledger.isFreeFor(member.name, id));
    // As many as the link carries in time, and at least one. The start and home are waypoints too.
    const { maxItems } = member.onboard.link;
    let targets = free.slice(0, Math.max(1, maxItems - EXTRA_MISSION_ITEMS - 2));
    const isTooLong = (): boolean => itemCountOf(price(state, targets)) > maxItems;
    while (maxItems < Infinity && targets.length > 1 && isTooLong()) targets = targets.slice(0, -1);
    return { targets, isWhole: targets.length === free.length };
  }

  /** As much of `targets` as fits with so much hover in hand. Nothing if it has no safe start just now. */
  through(targets: Target[], spareS = this.state.spareS): Route | undefined {
    const state = { ...this.state, spareS };
    const firm = targets[0]?.id === this.member.committed?.id ? targets[0] : undefined;
    for (let kept = targets; ;) {
      const plain = gate(state, kept, firm);
      if (!state.airborne) return plain;
      const start = this.joining.startOf(plain);
      if (!start || (!start.lead && start.delayS === 0)) return start && plain;
      const route = gate({ ...state, ...start }, plain.targets, firm);
      // With fewer targets it may set out another way.
      if (route.targets.length === plain.targets.length) return route;
      kept = route.targets;
    }
  }

  /** The same route with a wait, whether that fits or not. Nothing if it is not safe to fly. */
  withWait(route: Route, wait: Wait): Route | undefined {
    const { targets, waypoints, status } = route;
    // A wait for another vehicle puts off all that follows, so no wait for a window may absorb it.
    const state = { ...this.state, wait, holds: holdsOf(waypoints) };
    const plain = price(state, targets);
    const start = this.joining.startOf(plain);
    const before = targets[wait.before - 1] ?? start?.lead?.at(-1) ?? state.position;
    const after = targets[wait.before] ?? state.home;
    if (!start || groundFault(state, before, wait.place) || groundFault(state, wait.place, after))
      return undefined;
    if (isBeyondOwnFence(state, wait.place)) return undefined;
    const waiting = start.lead || start.delayS ? price({ ...state, ...start }, targets) : plain;
    const fits = itemCountOf(waiting) <= (state.vehicle.maxItems ?? Infinity);
    return fits ? { ...waiting, status } : undefined;
  }

  private get joining(): Joining {
    const { member } = this;
    const { vehicle, onboard, sending } = member;
    const uploadS = Math.max(onboard.link.uploadSeconds, sending.overranS);
    // A follower that is out of contact gets its route whenever that ends.
    const followerS = member.state === 'lost' ? FAILSAFE_S : REACTION_S;
    const seconds = vehicle.upload ? uploadS : followerS;
    return (this.knownJoining ??= new Joining(member, this.state, seconds));
  }
}
