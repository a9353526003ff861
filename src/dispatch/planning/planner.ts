// One plan: the solver shares out the targets, and what is worth changing is entered in the ledger.
import type { LocalFrame } from '../../geo/local-frame';
import { isWorthMore } from '../../mission/constraints';
import type { Route, Target } from '../../mission/model';
import type { Member } from '../member';
import { sameStops } from '../pricing';
import { named } from '../world';
import { laterRoutesFor, planLater, reviewLater } from './later-sorties';
import { replan, type Scope, type Solving } from './replan';
import { type StabilityRules, worthwhile } from './stability';
import { vehiclesNear } from './vicinity';

/** Of the time, kept for planning the later sorties round present ones that were not worth changing. */
const LATER_SHARE = 0.25;

/** Makes `targets` a vehicle's plan. Says whether that is a change. */
function offer(member: Member, { targets }: Route): boolean {
  const { ledger, registry } = member.world;
  if (sameStops(registry.current(targets), member.work)) return false;
  const gained = targets.filter(({ id }) => ledger.assigneeOf(id) !== member.name);
  const kept = new Set(targets.map(({ id }) => id));
  const lost = member.work.filter(({ id }) => !kept.has(id));
  ledger.offer(member.name, targets);
  if (gained.length > 0) member.say('detail', `is planned to visit ${named(gained)}`, gained);
  if (lost.length > 0) member.say('detail', `loses ${named(lost)} to a better plan`, lost);
  return true;
}

function* planLaterOnly(scope: Scope): Solving<void> {
  const proposals = yield* replan({ ...scope, laterOnly: true });
  const present = proposals.flatMap(({ member }) => laterRoutesFor(member, member.laterWork));
  const proposed = proposals.flatMap(({ later }) => later);
  const targetsOf = (routes: Route[]): Target[] => routes.flatMap(({ targets }) => targets);
  if (isWorthMore(targetsOf(present), targetsOf(proposed))) return;
  for (const { member, later } of proposals) planLater(member, later);
}

function* planGroup(scope: Scope, rules: StabilityRules): Solving<Member[]> {
  const hasLater = !scope.near && scope.group.some(({ takesLaterWork }) => takesLaterWork);
  const laterShare = hasLater ? LATER_SHARE * scope.share : 0;
  const proposals = yield* replan({ ...scope, share: scope.share - laterShare });
  const chosen = worthwhile(proposals, rules);
  const rerouted = chosen.filter(({ member, route }) => route && offer(member, route));
  for (const { member, later } of chosen) planLater(member, later);
  for (const { member } of proposals)
    member.planned ||= member.takesWork || member.state === 'parked';
  if (hasLater && proposals.some((proposal) => !chosen.includes(proposal)))
    yield* planLaterOnly({ ...scope, share: laterShare });
  return rerouted.map(({ member }) => member);
}

/** Returns the vehicles whose plans have changed. A quick plan keeps `near` its news. */
export function* planFleet(
  frame: LocalFrame,
  members: Member[],
  rules: StabilityRules,
  near?: Target[],
): Solving<Member[]> {
  const asked = near ? vehiclesNear(near, members) : members;
  const able = asked.filter((member) => member.takesWork || member.takesLaterWork);
  // Those that are overdue get what the others leave.
  const groups = [false, true]
    .map((late) => able.filter(({ overdue }) => overdue === late))
    .filter(({ length }) => length > 0);
  const [changed, share] = [[] as Member[], 1 / groups.length];
  for (const group of groups)
    changed.push(...(yield* planGroup({ frame, group, members, near, share }, rules)));
  for (const member of near ? able : members) reviewLater(member, true);
  return changed;
}
