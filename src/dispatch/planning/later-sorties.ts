// The sorties that are planned on a vehicle's spare packs, and the swaps between them. None is firm.
import { launchSeconds, REVIEW_S } from '../../mission/assumptions';
import type { Route, Target } from '../../mission/model';
import { gate } from '../../routing/gate';
import type { PlanningState } from '../../routing/planning-state';
import { landingOf, onFreshPack } from '../../routing/sorties';
import { AS_GOOD_AS_FULL } from '../../vehicle/battery/pack-counter';
import { LATE_SWAP_S } from '../../vehicle/battery/packs';
import type { Member } from '../member';
import { fitted, plannedCost } from '../pricing';
import { percent } from '../world';
import { lapse, LAPSES_S } from './lateness';

/** The vehicle on its next pack, after a present sortie that ends in so many seconds. Default: its own. */
export function nextSortieOf(member: Member, presentS?: number): PlanningState | undefined {
  const { planningState: state, vehicle, packs } = member;
  const now = member.world.clock.missionTime;
  if (!state) return undefined;
  const flownS = packs.isAwaited ? 0 : (presentS ?? plannedCost(member, state).seconds);
  const swapFrom = packs.swapSince ?? (flownS > 0 ? state.nowS! + flownS : now);
  const soonest = now + launchSeconds(vehicle) + (packs.lateAt(now) ? LATE_SWAP_S : 0);
  return onFreshPack(state, Math.max(soonest, swapFrom + packs.turnaroundS));
}

/** What the gate lets through of `sorties`, flown in turn. Each `startS` counts from the mission's start. */
export function laterRoutesFor(member: Member, sorties: Target[][], presentS?: number): Route[] {
  const state = sorties.length > 0 ? nextSortieOf(member, presentS) : undefined;
  if (!state) return [];
  let nowS = state.nowS!;
  return sorties.slice(0, member.packs.spares).flatMap((targets) => {
    const gated = gate({ ...state, nowS }, targets);
    const route = { ...gated, startS: nowS + gated.startS };
    const down = landingOf(route);
    if (down !== undefined) nowS = down + member.packs.turnaroundS;
    return down === undefined ? [] : route;
  });
}

export function planLater({ packs, name, world }: Member, routes: Route[]): void {
  packs.routes = routes;
  const sorties = routes.map(({ targets }) => targets);
  world.ledger.reserve(name, sorties);
}

/** It flies its next sortie on the pack that it has now. */
function goOn(member: Member): void {
  const { packs, name, world, planningState: state } = member;
  const [next = [], ...rest] = world.ledger.laterOf(name);
  [packs.swapSince, packs.reviewedAt, member.overdue] = [undefined, -Infinity, false];
  world.ledger.reserve(name, rest);
  world.ledger.offer(name, next);
  member.giveUpAllBut(state ? fitted(member, state, next).targets : [], 'to fly on this pack');
}

/** Call at each battery reading. */
export function countPacks(member: Member): void {
  const { packs, vehicle } = member;
  const { battery, airborne, doubtful } = member.telemetry;
  if (airborne) return packs.counter.hearInFlight(battery.charge);
  if (doubtful || member.state !== 'parked') return;
  if (!packs.counter.hearParked(battery.charge, packs.isAwaited)) return;
  if ((vehicle.packs ?? 1) > 1)
    member.say('info', `has pack ${packs.inUse}, at ${percent(battery.charge)}`);
  if (packs.isAwaited) goOnAfterSwap(member);
}

/** The operator vouches that the pack which it has is its next one. */
export function acceptPack(member: Member): void {
  if (!member.packs.isAwaited) return;
  member.packs.counter.count(member.telemetry.battery.charge);
  goOnAfterSwap(member);
}

/** A new pack calls for a plan, which may change the sortie yet. */
function goOnAfterSwap(member: Member): void {
  goOn(member);
  member.planned = false;
}

/** Gives up what no longer fits of the later sorties, and asks for a swap that is due. */
export function reviewLater(member: Member, atOnce = false): void {
  const { packs, telemetry, world } = member;
  const { now, missionTime } = world.clock;
  if ((member.vehicle.packs ?? 1) === 1) return;
  if (telemetry.airborne) packs.swapSince = undefined;
  if (!atOnce && now - packs.reviewedAt < (telemetry.airborne ? 3 : 1) * REVIEW_S) return;
  packs.reviewedAt = now;
  const isIdle = member.state === 'parked' && member.takesWork && member.work.length === 0;
  if (isIdle && !member.mayHaveLaunched && member.laterWork.length > 0) {
    const isFull = telemetry.battery.charge >= AS_GOOD_AS_FULL;
    if (isFull && fitted(member, member.planningState!, member.laterWork[0]).targets.length > 0)
      goOn(member);
    else {
      packs.swapSince = missionTime;
      member.say('info', 'needs a fresh pack for its next sortie');
    }
  }
  if ((packs.lateAt(missionTime) ?? 0) > LAPSES_S.usual && !member.overdue) lapse(member);
  const before = world.ledger.laterOf(member.name);
  planLater(member, member.takesLaterWork ? laterRoutesFor(member, before) : []);
  const kept = new Set(member.laterWork.flat());
  world.registry.release(before.flat().filter((target) => !kept.has(target)));
}
