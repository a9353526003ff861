import { metresBetween } from '../../geo/geodesic';
import { isWorthMore, worthOf } from '../../mission/constraints';
import { type Route, type Target } from '../../mission/model';
import { landingOf } from '../../routing/sorties';
import type { Member } from '../member';
import { cushioned, fitted, plannedCost } from '../pricing';
import { laterRoutesFor } from './later-sorties';

/** With more new targets than this, a route is better made anew than patched. */
const MOST_PATCHES = 8;
/** For the same reward, getting home sooner is a gain when it is by both of these. */
const SOONER = { share: 0.1, seconds: 15 };
/** One lets targets go, and one adds those that it has waited for. */
const MOST_ROUTES_FOR_NEWS = 2;

/** A solver's proposal for one vehicle. */
export interface Proposal {
  member: Member;
  /** Nothing if its present sortie is over. */
  route?: Route;
  /** Each `startS` counts from the mission's start. */
  later: Route[];
}

/** All of a vehicle's sorties: their targets, and the seconds until it is down for good. */
interface Outcome {
  targets: Target[];
  seconds: number;
}

interface Choice {
  member: Member;
  proposal: Proposal;
  proposed: Outcome;
  /** The plan in force with new targets slipped into its present sortie, if any could be. */
  patched?: Proposal;
  /** What the vehicle flies if the proposal is turned down. */
  fallback: Outcome;
}

export interface StabilityRules {
  /** The ids of the targets that are new, changed or given up. */
  fresh: Set<string>;
  minGain: number;
  /** How many routes a vehicle has been sent for the news that this plan answers. */
  routesHad: Map<Member, number>;
}

function sameTargets(a: Target[], b: readonly Target[]): boolean {
  return a.length === b.length && a.every(({ id }, index) => id === b[index].id);
}

function withCheapestInsertion(member: Member, targets: Target[], target: Target): Target[] {
  const { planningState, committed } = member;
  if (!planningState) return targets;
  const places = [planningState.position, ...targets, planningState.home];
  const away = places.map((place) => metresBetween(place, target));
  const detours = places
    .slice(1)
    .map((next, leg) => away[leg] + away[leg + 1] - metresBetween(places[leg], next));
  if (committed && targets.length > 0) detours[0] = Infinity;
  const best = detours.reduce((low, detour, leg) => (detour < detours[low] ? leg : low), 0);
  return targets.toSpliced(best, 0, target);
}

function outcomeOf(member: Member, present: Outcome, later: Route[]): Outcome {
  const last = later.at(-1);
  if (!last) return present;
  const targets = [...present.targets, ...later.flatMap((route) => route.targets)];
  return { targets, seconds: last.startS + last.durationS - member.setsOutAt };
}

function outcomeOfProposal({ member, route, later }: Proposal): Outcome {
  const seconds = (route && landingOf(route)) ?? 0;
  return outcomeOf(member, { targets: route?.targets ?? [], seconds }, later);
}

function choiceFor(proposal: Proposal, isNews: (target: Target) => boolean): Choice {
  const { member } = proposal;
  const [work, { laterWork }, state] = [[...member.work], member, member.planningState!];
  const choice = { member, proposal, proposed: outcomeOfProposal(proposal) };
  const { seconds } = plannedCost(member, state);
  const later = laterRoutesFor(member, laterWork, seconds);
  const standing = outcomeOf(member, { targets: work, seconds }, later);
  const news = proposal.route?.targets.filter(isNews) ?? [];
  if (news.length > 0 && news.length <= MOST_PATCHES) {
    const all = news.reduce((kept, one) => withCheapestInsertion(member, kept, one), work);
    const route = fitted(member, cushioned(member, state), all);
    const taken = new Set(route.targets.map(({ id }) => id));
    const rest = laterWork.map((targets) => targets.filter(({ id }) => !taken.has(id)));
    const patched = { member, route, later: laterRoutesFor(member, rest, landingOf(route) ?? 0) };
    const fallback = outcomeOfProposal(patched);
    if (isWorthMore(fallback.targets, standing.targets)) return { ...choice, patched, fallback };
  }
  return { ...choice, fallback: standing };
}

/** Those whose routes a group's proposal changes. With spare packs, one that is yet to be sent is free. */
function disturbed(group: Choice[]): Choice[] {
  const hasPacks = group.some(({ member }) => (member.vehicle.packs ?? 1) > 1);
  return group.filter(({ member, proposal: { route } }) => {
    const isFree = hasPacks && member.state === 'parked' && member.route.targets.length === 0;
    return !!route && !isFree && !sameTargets(route.targets, member.work);
  });
}

/** By how many required targets, and by what share of the reward, a group's proposal is better. */
function gainOf(group: Choice[]): { required: number; reward: number } {
  const [after, before] = (['proposed', 'fallback'] as const).map((side) => {
    const targets = group.flatMap((choice) => choice[side].targets);
    return worthOf(new Map(targets.map((one) => [one.id, one])).values());
  });
  return { required: after.required - before.required, reward: after.reward / before.reward - 1 };
}

/** Vehicles that the proposal makes trade targets stand or fall together. */
function tradingGroups(choices: Choice[]): Choice[][] {
  const owners = new Map<string, Choice>();
  for (const choice of choices)
    for (const { id } of choice.fallback.targets) owners.set(id, choice);
  const groups = new Map(choices.map((choice) => [choice, [choice]]));
  for (const choice of choices) {
    for (const { id } of choice.proposed.targets) {
      const [ours = [], theirs = []] = [choice, owners.get(id) ?? choice].map((c) => groups.get(c));
      if (ours === theirs) continue;
      ours.push(...theirs);
      for (const member of theirs) groups.set(member, ours);
    }
  }
  return [...new Set(groups.values())];
}

/** A trade takes an autopilot two routes: one that lets targets go, and one that adds others. */
function routesFor(group: Choice[]): number {
  return group.length > 1 && group.some(({ member }) => member.vehicle.upload) ? 2 : 1;
}

function isWorthIt(group: Choice[], isNews: (target: Target) => boolean, minGain: number): boolean {
  const proposed = group.flatMap((choice) => choice.proposed.targets);
  const fallback = group.flatMap((choice) => choice.fallback.targets);
  const { required, reward: gain } = gainOf(group);
  if (required < 0 || !(gain > -1e-12)) return false;
  const changed = disturbed(group);
  if (changed.length === 0) return true;
  // Each route that a flight has had makes the next one dearer.
  const dearness = 1 + Math.max(...group.map(({ member }) => member.sending.routesInFlight));
  if (gain > Math.max(dearness * minGain, 1e-12)) return true;
  const disturbsNoOneElse = changed.every(({ patched }) => patched);
  const bringsMoreNews = proposed.filter(isNews).length > fallback.filter(isNews).length;
  if (dearness === 1 && (disturbsNoOneElse || (bringsMoreNews && gain > 1e-12))) return true;
  const before = Math.max(...group.map((choice) => choice.fallback.seconds));
  const after = Math.max(...group.map((choice) => choice.proposed.seconds));
  // Vehicles are switched on one after another, and before any has flown a change costs nothing.
  const isUnflown = group.every(({ member }) => member.state === 'parked' && member.tookOffAt < 0);
  if (isUnflown && changed.some(({ member }) => !member.planned) && after < before) return true;
  const notableS = Math.max(SOONER.seconds, SOONER.share * before);
  return before - after > routesFor(group) * dearness * notableS;
}

/**
 * Decides how much of a new plan is worth disturbing vehicles for. `fresh` targets are planned for
 * any gain, if possible by changing one route only. Anything else must gain `minGain` of the reward
 * that the vehicles concerned have ahead, or much time. Every change gains, so none is ever undone.
 * A required target is worth any change.
 */
export function worthwhile(proposals: Proposal[], rules: StabilityRules): Proposal[] {
  const { fresh, minGain, routesHad } = rules;
  const planned = new Set(proposals.flatMap(({ member }) => member.work.map(({ id }) => id)));
  const isNews = ({ id }: Target): boolean => fresh.has(id) && !planned.has(id);
  const choices = proposals.map((proposal) => choiceFor(proposal, isNews));
  return tradingGroups(choices).flatMap((group) => {
    const most = MOST_ROUTES_FOR_NEWS - routesFor(group);
    const allowed = group.every(({ member }) => routesHad.get(member)! <= most);
    const adopted = gainOf(group).required > 0 || (allowed && isWorthIt(group, isNews, minGain));
    return group.flatMap(({ proposal, patched }) => (adopted ? proposal : (patched ?? [])));
  });
}
