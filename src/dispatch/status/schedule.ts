import { type Route, swapSeconds } from '../../mission/model';
import { risksOf, type Schedule, type Sortie, sortieOf } from '../../mission/schedule';
import type { Member } from '../member';
import { laterRoutesFor } from '../planning/later-sorties';
import { isPriced, plannedRoute } from '../pricing';
import type { World } from '../world';

/** Those that were last checked, or new ones if a target of theirs has changed or been taken since. */
function laterRoutesOf(member: Member): Route[] {
  const { laterWork, packs } = member;
  const [planned, checked] = [laterWork.flat(), packs.routes.flatMap(({ targets }) => targets)];
  const stand =
    planned.length === checked.length && planned.every((one, at) => one === checked[at]);
  return stand ? packs.routes : laterRoutesFor(member, laterWork);
}

function sortiesOf(member: Member, now: number): Sortie[] {
  const { packs, planningState: state, vehicle } = member;
  const route =
    member.state !== 'lost' && isPriced(state) ? plannedRoute(member, state) : undefined;
  const present = route
    ? [sortieOf(route, member.setsOutAt, { pack: packs.inUse, firm: true })]
    : [];
  let downS = packs.swapSince ?? present.at(0)?.endS ?? now;
  const spare = laterRoutesOf(member).map((one, at) => {
    const swap = { startS: downS, endS: Math.max(now, downS + swapSeconds(vehicle)) };
    downS = one.startS + one.durationS;
    return sortieOf(one, 0, { pack: packs.inUse + 1 + at, firm: false, swap });
  });
  return [...present, ...spare];
}

export function scheduleOf(members: Member[], { clock, registry }: World): Schedule {
  const { missionTime: nowS, startTime, endBy } = clock;
  const sorties = members.flatMap((member) => sortiesOf(member, nowS));
  const atRisk = risksOf(sorties, registry.open.values(), nowS);
  return { nowS, startTime, endBy, sorties, atRisk };
}
