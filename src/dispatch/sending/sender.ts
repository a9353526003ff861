import { CHARGE_STEP, CHECK_S, REACTION_S, REVIEW_S } from '../../mission/assumptions';
import type { Route, Target } from '../../mission/model';
import { grounded } from '../../routing/gate';
import { availableWh, type PlanningState } from '../../routing/planning-state';
import { price } from '../../routing/price';
import { secondsTo } from '../../routing/separation/encounters';
import type { Paid } from '../../routing/separation/waiting-cost';
import { leastSlack } from '../../routing/windows';
import type { Bounds } from '../../safety/bounds';
import type { Member } from '../member';
import { isPriced, lessHover, sameStops, stopsOnBoard } from '../pricing';
import { clearedInAir, IMMINENT_S } from '../traffic/clearance';
import { launchBlocker } from '../traffic/launch-order';
import type { Traffic } from '../traffic/traffic';
import { reviewOutlook } from './outlook';
import { release } from './release';
import { RouteMaker } from './route-maker';
import { situationOf, stopsSent } from './situation';
import { decide, type Situation } from './table';

/** The least that a new route must put a conflict off, or shorten a wait. */
const LEAST_GAIN_S = 30;

/** A route that the table has called for. */
type Order = {
  member: Member;
  maker: RouteMaker;
  targets: Target[];
  situation: Situation;
  reason: string;
};

/** Whether a vehicle's route should be checked, though nothing has happened to the fleet. */
export function isCheckDue({ sending, telemetry, onboard, world }: Member): boolean {
  const [{ checked, retryAt }, { charge, drain }] = [sending, telemetry.battery];
  const { now } = world.clock;
  const isWaiting = (sending.spoiled ?? sending.delayedSince ?? onboard.awaited) !== undefined;
  if (retryAt > -Infinity ? now >= retryAt : isWaiting) return true;
  const hasMovedOn = (onboard.active?.next ?? 0) !== checked.next;
  const isSame = Math.abs(charge - checked.charge) < CHARGE_STEP && drain === checked.drain;
  return hasMovedOn || !isSame || now - checked.at >= CHECK_S;
}

/** Does what the table decides: makes the route, clears it with the traffic, and releases it. */
export class Sender {
  constructor(
    private readonly traffic: Traffic,
    private readonly bounds: Bounds,
  ) {}

  /** Sends a vehicle the route that it needs now, if any. */
  review(member: Member): void {
    const { sending, planningState: state, now } = member;
    if (member.recalled && member.work.length > 0) member.giveUpAllBut([], 'as it is recalled');
    reviewOutlook(member, state);
    const { charge, drain } = member.telemetry.battery;
    sending.checked = { at: now, charge, drain, next: member.onboard.active?.next ?? 0 };
    if (now < sending.retryAt) return;
    const situation = situationOf(member, state);
    const { action, reason } = decide(situation);
    if (action === 'nothing') sending.delayedSince = sending.held = undefined;
    if (action === 'delay') sending.delayedSince ??= now;
    if (action === 'delay' || action === 'nothing')
      return situation.change && this.withhold(member, reason, -Infinity);
    if (situation.lastOrderDue) return this.orderHome(member, state, reason);
    const maker = new RouteMaker(member, state!);
    const { targets, isWhole } = maker.sendablePart(situation.shortfall ?? 'that no longer fit');
    const isNeeded = situation.spoiled ?? situation.shortfall ?? situation.flaw;
    if (!isNeeded && sameStops(targets, lessHover(member, stopsSent(member, state!))))
      return this.withhold(member, 'no more of its plan can be sent', now + REACTION_S);
    const order = { member, maker, targets, situation, reason };
    const isSent = state!.airborne ? this.sendInAir(order) : this.sendOnGround(order);
    if (isSent) sending.inParts = !isWhole;
    // The last good route stands, unless that is what had to be replaced.
    else if (sending.refusal && isNeeded && targets.length > 0 && state!.airborne) {
      const { refusal } = sending;
      member.giveUpAllBut([], 'as no safe route was found');
      this.sendInAir({ ...order, targets: [], reason: 'as no other route is safe' });
      sending.refusal = refusal;
    }
  }

  /** Sends its route anew, if a wait or a detour puts off a conflict that is so many seconds away. */
  giveWay(member: Member, seconds: number, reserveShare: number): boolean {
    const paid = this.again(member, reserveShare);
    const helps = paid && (!paid.conflict || secondsTo(paid.conflict) > seconds + LEAST_GAIN_S);
    return !!helps && this.accept(member, stopsOnBoard(member), paid, 'to give way');
  }

  /** Sends its route anew, if most of the wait that it is coming to is no longer needed. */
  shortenWait(member: Member): void {
    const { active, link } = member.onboard;
    const wait = active?.wait;
    const isNext =
      wait && active.stops.every(({ index }) => index < active.next || index > wait.index);
    const paid = isNext && wait.seconds >= LEAST_GAIN_S ? this.again(member) : undefined;
    const gainS = (wait?.seconds ?? 0) - (paid?.wait?.seconds ?? 0) - link.pauseSeconds;
    // It may have staked much of its reserve on a sure meeting, which one with a silent vehicle is not.
    const met = this.traffic.members.find(({ name }) => name === paid?.conflict?.vehicle);
    const isWorthIt = !met || (met.state === 'lost' && member.outlook.status !== 'planned');
    if (paid && isWorthIt && gainS >= LEAST_GAIN_S)
      this.accept(member, stopsOnBoard(member), paid, 'as it need not wait so long');
  }

  /** The route on board, as it would be made from here. */
  private again(member: Member, reserveShare?: number): Paid | undefined {
    const state = member.planningState;
    if (!isPriced(state) || !this.traffic.canGiveWay(member) || member.onboard.awaited)
      return undefined;
    const stops = member.world.registry.current(stopsOnBoard(member));
    const targets = stops.filter((one) => member.work.includes(one));
    const maker = new RouteMaker(member, { ...state, spareS: 0 });
    return clearedInAir(member, maker, lessHover(member, targets), this.traffic, reserveShare);
  }

  private withhold(member: Member, why: string, retryAt: number): void {
    const { sending } = member;
    if (why !== sending.withheld) member.say('detail', `gets no new route yet: ${why}`);
    [sending.withheld, sending.retryAt] = [why, retryAt];
  }

  /** The one route that a lost or stalled vehicle may be sent: home, or nothing to fly. */
  private orderHome(member: Member, state: PlanningState | undefined, reason: string): void {
    member.sending.lastOrderAt = member.now;
    // Only signs that can mislead say that a follower is down away from home.
    const mayBeAloft = !member.vehicle.upload && !member.telemetry.locator.atHome;
    let route: Route | undefined = grounded(member.name, 'unavailable');
    if (state?.airborne) {
      const isKnown = isPriced(state) && member.telemetry.scale.overScale === undefined;
      const charge = isKnown ? state.charge : state.vehicle.reserve;
      const maker = new RouteMaker(member, { ...state, charge });
      route = clearedInAir(member, maker, [], this.traffic)?.route;
    } else if (state && (member.mayHaveLaunched || mayBeAloft))
      route = { ...price(state, []), status: 'unavailable' };
    if (route && release(member, route, reason, this.bounds))
      member.sending.spoil('as it follows routes again');
  }

  private sendInAir({ member, maker, targets, situation, reason }: Order): boolean {
    const { sending, now } = member;
    const paid = clearedInAir(member, maker, targets, this.traffic);
    const meetsSoon = paid?.conflict && secondsTo(paid.conflict) < IMMINENT_S;
    const hasSoundRoute = member.state === 'following' && !member.onboard.active?.isAbandoned;
    if (paid && !(meetsSoon && hasSoundRoute && !situation.delayIsUp))
      return this.accept(member, targets, paid, reason);
    if (paid) sending.delayedSince ??= now;
    this.withhold(member, paid ? 'it would meet another vehicle' : 'it has no safe start', now + 1);
    return false;
  }

  private accept(member: Member, wanted: Target[], paid: Paid, reason: string): boolean {
    const { route, wait, waitsFor, spareS = 0 } = paid;
    const { sending, world } = member;
    const kept = new Set(route.targets.map(({ id }) => id));
    const dropped = wanted.filter(({ id }) => !kept.has(id));
    const why = spareS > 0 || wait ? 'to wait for another vehicle' : 'that no longer fit';
    if (!release(member, route, reason, this.bounds)) return false;
    member.giveUp(dropped, why);
    // Plans do not know what joining a route takes, and would offer those again for ever.
    if (dropped.length > 0 && !wait && spareS === 0) {
      const { seconds, until } = sending.overrated;
      const moreS = member.now < until ? 2 * seconds : REVIEW_S;
      sending.overrated = { seconds: moreS, until: member.now + LEAST_GAIN_S };
    }
    sending.waitsFor = waitsFor;
    const waitS = Math.max(spareS, wait?.seconds ?? 0);
    const overS =
      route.legs.findLast(({ to }) => to.latitude === wait?.place.latitude)?.endS ?? IMMINENT_S;
    const until = world.clock.now + overS;
    if (waitS > 0) sending.paid = { seconds: waitS, until };
    else sending.paid.until = Math.min(until, sending.paid.until);
    const how = wait && (wait.seconds > 1 ? `wait ${Math.round(wait.seconds)} s for` : 'fly round');
    if (how) member.say('info', `is to ${how} ${waitsFor}`);
    return true;
  }

  /** A parked vehicle is sent its route only when it may fly it at once. Until then it is kept down. */
  private sendOnGround(order: Order): boolean {
    const { member, maker, targets, reason } = order;
    const { sending, world } = member;
    const { now, missionTime } = world.clock;
    const [{ state }, route] = [maker, maker.through(targets)!];
    const hasWork = route.targets.length > 0;
    const isEarly = route.startS > REACTION_S;
    sending.held = isEarly ? { ...route, startS: state.nowS! + route.startS } : undefined;
    if (hasWork) sending.latestLaunch = missionTime + route.startS + leastSlack(state, route);
    const blocker = hasWork && !isEarly ? launchBlocker(member, route, this.traffic) : undefined;
    if (blocker && blocker !== sending.waitsFor)
      member.say('info', `waits on the ground for ${blocker}`);
    sending.waitsFor = blocker;
    if (hasWork && !isEarly && !blocker) return release(member, route, reason, this.bounds);
    const holdsWork = member.route.targets.length > 0 || order.situation.flaw;
    if (!hasWork || sending.spoiled || holdsWork) this.keepDown(order);
    const waitS = isEarly ? Math.min(REVIEW_S, route.startS - REACTION_S) : CHECK_S / 2;
    const why = blocker ? `${blocker} is in its way` : 'it waits for a window';
    if (hasWork) this.withhold(member, why, now + waitS);
    return false;
  }

  /** One that may just have launched is left a way to land. One that is armed keeps what it has. */
  private keepDown({ member, maker: { state }, situation, reason }: Order): void {
    const { armed } = member.telemetry.autopilot.says;
    const isFree = member.vehicle.upload ? armed !== false : member.mayHaveLaunched;
    const mayLeave = situation.state === 'ready' && isFree;
    if (mayLeave && armed) return;
    const route = mayLeave
      ? { ...price(state, []), status: 'idle' as const }
      : grounded(member.name, 'idle', availableWh(state));
    release(member, route, reason, this.bounds);
  }
}
