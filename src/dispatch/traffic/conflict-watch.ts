import { GAP_S, REVIEW_S } from '../../mission/assumptions';
import type { Alarm } from '../../mission/status';
import type { Separation, Window } from '../../routing/separation/encounters';
import { encountersOf, firstOf, overlap, secondsTo } from '../../routing/separation/encounters';
import { RESERVE_SHARE } from '../../routing/separation/waiting-cost';
import type { Member } from '../member';
import { spareChargeOf } from '../pricing';
import { IMMINENT_S } from './clearance';
import { launchBlocker } from './launch-order';
import type { Traffic } from './traffic';
import { type Predicted, trafficAlarms } from './traffic-alarms';

/** A conflict that is further off may yet go away by itself. */
const HORIZON_S = 150;

/** Sends routes for the watch. `giveWay` says whether it did. */
interface Sender {
  giveWay(member: Member, seconds: number, reserveShare: number): boolean;
  shortenWait(member: Member): void;
}

/** Looks for conflicts between flying vehicles once a second, and has one of each two give way. */
export class ConflictWatch {
  alarms: Alarm[] = [];
  private watchedAt = -Infinity;
  private lookedFarAt = -Infinity;
  /** When no route was found for two vehicles, by their names. */
  private readonly failedAt = new Map<string, number>();

  constructor(
    private readonly traffic: Traffic,
    private readonly sender: Sender,
  ) {}

  watch(now: number): void {
    const { traffic, sender } = this;
    if (!traffic.applies || now - this.watchedAt < 1) return;
    this.watchedAt = now;
    // What lies further off can wait a little, unless it is known already.
    const looksFar = now - this.lookedFarAt >= REVIEW_S;
    if (looksFar) this.lookedFarAt = now;
    const horizonS =
      looksFar || this.alarms.some(({ code }) => code === 'conflict') ? HORIZON_S : IMMINENT_S;
    for (const member of traffic.members) this.checkLaunch(member);
    const moving = traffic.members.filter((one) => one.telemetry.airborne || one.launchRoutes[0]);
    const unresolved: Predicted[] = [];
    moving.forEach((a, index) => {
      for (const b of moving.slice(index + 1)) {
        // Between two that keep to their routes, a conflict does not come up in a few seconds.
        if (horizonS < HORIZON_S && isSteady(a) && isSteady(b)) continue;
        const close = this.between(a, b, horizonS, traffic.watched);
        const isLeft = close && !this.resolve(close, now);
        // A pass that only eats into the allowance for errors is worth a route, but not an alarm.
        const predicted = isLeft && this.between(a, b, horizonS, traffic.least);
        if (predicted) unresolved.push(predicted);
      }
    });
    if (looksFar) for (const member of moving) sender.shortenWait(member);
    this.alarms = trafficAlarms(traffic, unresolved);
  }

  /** A turn to launch is taken back if the way has ceased to be clear. */
  private checkLaunch(member: Member): void {
    const { state, route, sending } = member;
    if (state !== 'parked' || route.targets.length === 0 || sending.spoiled) return;
    const blocker = launchBlocker(member, route, this.traffic);
    if (blocker) sending.spoil(`as ${blocker} is in its way`);
  }

  private between(
    a: Member,
    b: Member,
    furthestS: number,
    apart: Separation,
  ): Predicted | undefined {
    const { traffic } = this;
    if (!a.telemetry.airborne && !b.telemetry.airborne) return undefined;
    const isSettling = [a, b].some((one) => !one.telemetry.airborne || isBeingMended(one));
    const horizonS = isSettling ? IMMINENT_S : furthestS;
    const matter = (ours: Window, theirs: Window): boolean =>
      overlap(ours, theirs) && Math.max(ours.earliest, theirs.earliest) <= horizonS;
    const [ours, theirs] = [a, b].map((one) => traffic.forecastOf(one, furthestS));
    const encounters = ours.flatMap((one) =>
      theirs.flatMap((other) => encountersOf(one, other, apart, matter)),
    );
    const first = firstOf(encounters);
    return first && { members: [a, b], seconds: secondsTo(first) };
  }

  /** The one with more charge to spare gives way. The reserve is used only if neither can do without. */
  private resolve({ members, seconds }: Predicted, now: number): boolean {
    const key = members.map(({ name }) => name).join();
    if (now - (this.failedAt.get(key) ?? -Infinity) >= REVIEW_S / 2) {
      const [first, second] = members.map((one) => spareChargeOf(one) || 0);
      const order = second > first ? members.toReversed() : members;
      // A silent vehicle may be in so many places that meeting it is less likely than it looks.
      const isSure = members.every(({ state }) => state !== 'lost');
      for (const reserveShare of [0, RESERVE_SHARE.usual, ...(isSure ? [RESERVE_SHARE.most] : [])])
        if (order.some((member) => this.sender.giveWay(member, seconds, reserveShare))) return true;
      this.failedAt.set(key, now);
    }
    const mayYetGiveWay = ({ state, sending }: Member): unknown =>
      state === 'parked' ? sending.spoiled : state === 'taking_off' && seconds > IMMINENT_S;
    return members.some((one) => isBeingMended(one) || mayYetGiveWay(one));
  }
}

function isSteady({ state, onboard, entered, unseenS, world }: Member): boolean {
  const quietS = world.clock.now - Math.max(entered.at, onboard.latest.at);
  return state === 'following' && !onboard.isUnconfirmed && unseenS < GAP_S && quietS > REVIEW_S;
}

function isBeingMended({ onboard }: Member): boolean {
  return !!onboard.awaited && onboard.failure === undefined;
}
