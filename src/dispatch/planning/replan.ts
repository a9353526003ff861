// One solve for a group of vehicles. Events go on meanwhile, so its result needs mending.
import type { LocalFrame } from '../../geo/local-frame';
import { CHARGE_STEP, REACTION_S } from '../../mission/assumptions';
import type { Target } from '../../mission/model';
import { stateAfter } from '../../routing/costs';
import { canFly, lessCharge, type PlanningState } from '../../routing/planning-state';
import { landingOf, sortiesFrom } from '../../routing/sorties';
import type { Member } from '../member';
import type { SolveTask } from '../messages';
import { cushioned, fitted } from '../pricing';
import { laterRoutesFor, nextSortieOf } from './later-sorties';
import type { Proposal } from './stability';
import { targetsNear } from './vicinity';

/** What a vehicle that waits for its turn to launch is taken to lose. */
const QUEUE_S = 45;

/** Work that stops for each solve, and goes on with the ids of each sortie's targets. */
export type Solving<Result> = Generator<SolveTask, Result, string[][]>;

export interface Scope {
  frame: LocalFrame;
  /** Those that are planned for, and the whole fleet. */
  group: Member[];
  members: Member[];
  /** Of the plan's time. */
  share: number;
  /** Whether the present sorties stand, and only those on spare packs are planned. */
  laterOnly?: boolean;
  /** With some news to stay near, most of a large field is left out. */
  near?: Target[];
}

/** The solver starts a vehicle after the target that it is committed to, and when its result will be in. */
function startOf(member: Member, state: PlanningState): PlanningState {
  const { committed, sending, onboard, visits } = member;
  // Without its wait in the air, it would be given back the targets that this makes late.
  const queueS = sending.waitsFor ? QUEUE_S : 0;
  const waitS = state.airborne ? (onboard.active?.wait?.seconds ?? 0) : queueS;
  const start = { ...cushioned(member, state), nowS: state.nowS! + REACTION_S + waitS };
  if (!state.airborne) return start;
  const flown = lessCharge(start, CHARGE_STEP / 4);
  return committed && canFly(state) ? stateAfter(flown, visits.lessHover([committed])[0]) : flown;
}

/** The sorties that a vehicle may yet be given: its present one if it `hasPresent`, and its later ones. */
function sortiesAhead(member: Member, hasPresent: boolean): PlanningState[] {
  const { packs, planningState: state } = member;
  const spares = member.takesLaterWork ? packs.spares : 0;
  if (!state || (!hasPresent && spares === 0)) return [];
  const first = hasPresent ? startOf(member, state) : nextSortieOf(member)!;
  return sortiesFrom(first, hasPresent ? spares : spares - 1, packs.turnaroundS);
}

/** Tells the targets that the group may be given, apart from those it is committed to. */
function availability({ group, members, laterOnly }: Scope): (target: Target) => boolean {
  const [{ ledger }] = members.map(({ world }) => world);
  const yielding = members.filter((member) => member.overdue || group.includes(member));
  const names = new Set(yielding.map(({ name }) => name));
  const barred = new Set([...members.map(({ committed }) => committed), ...ledger.unreachable]);
  return (target) => {
    if (barred.has(target)) return false;
    const assignee = ledger.assigneeOf(target.id);
    if (assignee !== undefined) return !laterOnly && names.has(assignee);
    const reserver = ledger.reserverOf(target.id);
    return reserver === undefined || names.has(reserver);
  };
}

/** What the solver proposes for each vehicle of the group, as far as that still fits. */
export function* replan(scope: Scope): Solving<Proposal[]> {
  const { frame, group, share, laterOnly, near } = scope;
  const { open } = group[0].world.registry;
  const starts = group.flatMap((member) => {
    const hasPresent = member.takesWork && !laterOnly;
    const states = sortiesAhead(member, hasPresent);
    const sorties = [...(hasPresent ? [[...member.work]] : []), ...member.laterWork];
    const current = states.map((_, at) => sorties[at] ?? []);
    const [{ committed }, pack] = [member, member.packs.inUse];
    return states.length > 0 ? { member, states, hasPresent, current, committed, pack } : [];
  });
  const current = starts.flatMap((start) => start.current);
  const all = [...open.values()];
  const targets = near ? [...new Set([...targetsNear(near, all), ...current.flat()])] : all;
  const sorties = starts.flatMap(({ states }) => states);
  const offered = targets.filter(availability(scope));
  const answer = yield { frame, sorties, targets: offered, current, share };
  const isAvailable = availability(scope);
  const free = (ids: string[]): Target[] =>
    ids.flatMap((id) => open.get(id) ?? []).filter(isAvailable);
  let next = 0;
  return starts.flatMap(({ member, states, hasPresent, committed, pack }) => {
    const later = states.map(() => answer[next++] ?? []);
    const present = hasPresent ? [committed?.id ?? [], later.shift()!].flat() : undefined;
    const { takesWork, takesLaterWork, planningState: state } = member;
    // One that has had its swap meanwhile is planned for again.
    const hasSwapped = pack !== member.packs.inUse && !hasPresent;
    if (!(takesWork || takesLaterWork) || hasSwapped || (!present && takesWork && !laterOnly))
      return [];
    const route =
      present && takesWork
        ? fitted(member, cushioned(member, state!), [member.committed ?? [], free(present)].flat())
        : undefined;
    const presentS = route && (landingOf(route) ?? 0);
    return { member, route, later: laterRoutesFor(member, later.map(free), presentS) };
  });
}
