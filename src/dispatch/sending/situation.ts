// Takes the snapshot of a vehicle that the table decides by.
import { metresBetween } from '../../geo/geodesic';
import { CHARGE_STEP, CHECK_S, FIX_ERROR_M, LEFT_M, REVIEW_S } from '../../mission/assumptions';
import type { Target } from '../../mission/model';
import { affords, lessCharge, type PlanningState } from '../../routing/planning-state';
import { price } from '../../routing/price';
import type { Member } from '../member';
import { isPriced, sameStops, stopsOnBoard } from '../pricing';
import type { Remainder } from '../tracking/remainder';
import { flawOf, restOfLatest, shortfallOf } from './fitness';
import { type Situation, takesRoutes } from './table';

/** The longest that a route waits for a better moment. */
export const LONGEST_DELAY_S = 15;

/** An upload arrives when the link does, wherever the vehicle is by then. */
function wouldArriveBadly({ state, vehicle, telemetry, world }: Member): boolean {
  const mayBeLanding = state === 'lost' && telemetry.airborne && telemetry.locator.atHome;
  return !!vehicle.upload && (mayBeLanding || !telemetry.linkIsUp(world.clock.now));
}

/** Whether a route that has yet to reach a vehicle should still do so. */
export function acceptsRoutes(member: Member): boolean {
  const { state, vehicle, onboard, sending, entered } = member;
  if (onboard.lost) return false;
  if (takesRoutes({ state, uploads: !!vehicle.upload })) return true;
  return sending.lastOrderAt >= entered.at && !wouldArriveBadly(member);
}

/**
 * A vehicle that makes no progress may be held up by a wind that nobody reported, or have lost its
 * mission. If nobody is known to have taken it over, it is sent home before that is too late.
 */
function isLastOrderDue(member: Member, state: PlanningState | undefined): boolean {
  const { entered, sending, telemetry, vehicle, world } = member;
  if (member.state !== 'lost' && member.state !== 'overridden') return false;
  if (sending.lastOrderAt >= entered.at || wouldArriveBadly(member)) return false;
  if (member.state === 'lost') {
    const isLeftAlone = entered.from === 'landing' || entered.from === 'overridden';
    const isPlaceStale = !!vehicle.upload && world.clock.now > entered.at;
    return !isLeftAlone && !(telemetry.airborne && (!state || isPlaceStale));
  }
  if (!isPriced(state) || telemetry.autopilot.says.onMission === false) return false;
  const isShort = !affords(lessCharge(state, CHARGE_STEP), price(state, []).energyWh);
  const { flight, motion } = telemetry.locator;
  return isShort && !flight.low && !(motion.fell(REVIEW_S) > FIX_ERROR_M / 2);
}

/** The targets that its latest route has yet to bring it to. */
export function stopsSent(member: Member, { position }: PlanningState): Target[] {
  const { awaited, asksForEntry } = member.onboard;
  if (!awaited) return stopsOnBoard(member);
  const { open } = member.world.registry;
  const firstOpen = awaited.targets.findIndex(({ id }) => open.has(id));
  // What it visits while a route is on its way is passed over, or else flown to again.
  const isBehind = (target: Target, at: number): boolean =>
    (asksForEntry && (firstOpen < 0 || at < firstOpen)) ||
    (!open.has(target.id) && metresBetween(position, target) <= LEFT_M);
  return awaited.targets.filter((target, at) => !isBehind(target, at));
}

function changeOf(member: Member, sent: Target[], rest?: Remainder): Situation['change'] {
  const { work, name, sending, onboard, vehicle } = member;
  const { ledger } = member.world;
  if (sameStops(work, sent)) return undefined;
  const free = work.filter(({ id }) => ledger.isFreeFor(name, id));
  if (sameStops(free, sent)) return undefined;
  const parting = sent.findIndex((one, at) => !sameStops([one], free.slice(at, at + 1)));
  // The later the next part of a long plan is sent, the more of the plan it has room for.
  // Nor could it arrive before a part that is still on its way.
  const isNextPart = parting < 0 && sending.inParts;
  const noticeS = onboard.link.uploadSeconds + (isNextPart ? CHECK_S : LONGEST_DELAY_S + REVIEW_S);
  const savesUp = !!vehicle.upload && (sending.routesInFlight > 0 || sending.inParts);
  const sameS = rest?.secondsThrough(sent[(parting < 0 ? sent.length : parting) - 1]) ?? 0;
  return {
    blocksOthers: sent.some(({ id }) => (ledger.assigneeOf(id) ?? name) !== name),
    liesFarAhead: savesUp && (sameS > noticeS || (isNextPart && !!onboard.awaited)),
    awaitsOthers: free.length < work.length,
  };
}

function isAboutToVisit(member: Member, sent: Target[], rest: Remainder): boolean {
  const { onboard, vehicle } = member;
  if (!vehicle.upload || !member.committed) return false;
  // Among close targets one visit follows another, so the delay could outlast the part on board.
  const endsSoon = rest.secondsThrough(sent.at(-1)) <= LONGEST_DELAY_S + onboard.link.uploadSeconds;
  if (member.work.length > sent.length && onboard.asksForEntry && endsSoon) return false;
  return rest.secondsThrough(sent.at(0)) <= onboard.link.uploadSeconds;
}

/** A vehicle on the ground with nothing to fly must not be left holding a route. */
function leftoverOf(member: Member): string | undefined {
  const { onboard, route, telemetry } = member;
  if (route.targets.length > 0 || onboard.awaited) return undefined;
  if (onboard.active?.stops.length)
    return telemetry.autopilot.says.armed ? undefined : 'as it still holds work';
  const holdsWayHome = route.waypoints.length > 0 && member.launchRoutes.length === 0;
  return holdsWayHome ? 'as it stays on the ground' : undefined;
}

export function situationOf(member: Member, state: PlanningState | undefined): Situation {
  const { telemetry, onboard, sending, vehicle, now } = member;
  const isReady = member.state === 'parked' && member.launchRoutes.length > 0;
  // A follower gets its route when its link is back, but an upload would block for half a minute.
  const isFading = telemetry.contact(now) === 'fading' && !(member.recalled && !vehicle.upload);
  const situation: Situation = {
    state: isReady ? 'ready' : member.state,
    armed: !!vehicle.upload && (telemetry.autopilot.says.armed ?? !!telemetry.motors.running(now)),
    uploads: !!vehicle.upload,
    missionLost: !!onboard.lost,
    priced: isPriced(state),
    doubtful: telemetry.doubtful || isFading,
    recalled: member.recalled,
    planned: member.planned || member.packs.isAwaited,
    lastOrderDue: isLastOrderDue(member, state),
    spoiled: sending.spoiled,
    aboutToVisit: false,
    delayIsUp: now - (sending.delayedSince ?? now) > LONGEST_DELAY_S,
  };
  if (!isPriced(state) || !takesRoutes(situation)) return situation;
  const [sent, rest] = [stopsSent(member, state), restOfLatest(member, state)];
  situation.change = changeOf(member, sent, rest);
  if (!state.airborne) situation.flaw = leftoverOf(member);
  if (!rest) return situation;
  if (sent.length > 0 && !isFading) situation.shortfall = shortfallOf(member, rest);
  situation.flaw ??= flawOf(member, rest);
  if (situation.change ?? situation.shortfall ?? situation.flaw)
    situation.aboutToVisit = isAboutToVisit(member, sent, rest);
  return situation;
}
