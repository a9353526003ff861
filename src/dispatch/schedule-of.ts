import { swapSeconds } from '../mission/model';
import { risksOf, type Schedule, type Sortie, sortieOf } from '../mission/schedule';
import type { FleetMember } from './fleet-member';
import type { Surroundings } from './surroundings';

function sortiesOf(member: FleetMember, now: number): Sortie[] {
  const { later, planningState: state, routes, vehicle } = member;
  const route = member.state === 'lost' ? undefined : routes.pricer.planned();
  const flown = state && route && route.legs.length > 0;
  const present = flown
    ? [sortieOf(route, state.nowS ?? now, { pack: later.pack, firm: true })]
    : [];
  let downS = later.swapSince ?? present.at(0)?.endS ?? now;
  const spare = later.currentRoutes.map((one, at) => {
    const swap = { startS: downS, endS: Math.max(now, downS + swapSeconds(vehicle)) };
    downS = one.startS + one.durationS;
    return sortieOf(one, 0, { pack: later.pack + 1 + at, firm: false, swap });
  });
  return [...present, ...spare];
}

export function scheduleOf(members: FleetMember[], { time, registry }: Surroundings): Schedule {
  const { now: nowS, startTime, endBy } = time;
  const sorties = members.flatMap((member) => sortiesOf(member, nowS));
  return {
    nowS,
    startTime,
    endBy,
    sorties,
    atRisk: risksOf(sorties, registry.open.values(), nowS),
  };
}
