import type { LocalFrame } from '../geo/local-frame';
import type { Target } from '../mission/model';
import type { TargetRegistry } from '../mission/target-registry';
import type { assign, AssignOptions } from '../routing/assign';
import { canFly, type PlanningState, stateAfter, lessCharge } from '../routing/planning-state';
import type { FleetMember } from './fleet-member';
import { CUSHION } from './homing';
import type { Proposal } from './stability';

/** More than a route needs, as the vehicle flies on while the solver works. */
const SOLVER_CUSHION = 1.5 * CUSHION;

/** The solver starts a vehicle after the target that it is committed to. */
function planningStateOf(member: FleetMember): PlanningState | undefined {
  const { planningState, committed } = member;
  if (!planningState) return undefined;
  const cushioned = lessCharge(planningState, SOLVER_CUSHION);
  if (!committed || !canFly(planningState)) return cushioned;
  return stateAfter(cushioned, member.itinerary.remainderOf([committed])[0]);
}

/** The ids of the targets that no plan may give to anyone. */
function reservations(members: FleetMember[]): Set<string> {
  return new Set(
    members.flatMap((member) => {
      const held = member.takesWork ? [member.committed ?? []].flat() : member.work;
      const work = new Set(member.work);
      const lettingGo = member.onBoard.filter((target) => !work.has(target));
      return [...held, ...lettingGo].map(({ id }) => id);
    }),
  );
}

/** Solves for the vehicles that take work. Events go on meanwhile, so the result needs mending. */
export async function solveFor(
  members: FleetMember[],
  registry: TargetRegistry,
  frame: LocalFrame,
  solver: typeof assign,
  options: AssignOptions,
): Promise<Map<FleetMember, Target[]>> {
  const reserved = reservations(members);
  const starts = members.flatMap((member) => {
    const planningState = member.takesWork ? planningStateOf(member) : undefined;
    return planningState ? { member, planningState, committed: member.committed } : [];
  });
  const shares = await solver(
    frame,
    starts.map(({ planningState }) => planningState),
    [...registry.open.values()].filter(({ id }) => !reserved.has(id)),
    { ...options, current: starts.map(({ member }) => member.work) },
  );
  return new Map(
    starts.map(({ member, committed }, index) => [member, [committed ?? [], shares[index]].flat()]),
  );
}

/** Brings a solver's result up to date with what has happened since it began. */
export function mended(
  shares: Map<FleetMember, Target[]>,
  members: FleetMember[],
  registry: TargetRegistry,
): Proposal[] {
  const reserved = reservations(members);
  return members
    .filter((member) => member.takesWork)
    .map((member) => {
      // One that joined during the solve has no share yet, and what it holds was left out.
      const share = registry.current(shares.get(member) ?? member.work);
      const free = share.filter(({ id }) => !reserved.has(id));
      return { member, route: member.fit([member.committed ?? [], free].flat()) };
    });
}

/** A target that one autopilot holds goes to no other vehicle until that one has let it go. */
export function withoutClaimed(
  changes: Proposal[],
  members: FleetMember[],
  registry: TargetRegistry,
): Proposal[] {
  const holders = new Map(
    members.flatMap((member) => member.onBoard.map(({ id }) => [id, member])),
  );
  return changes.map(({ member, route }) => {
    const free = route.targets.filter(({ id }) => (holders.get(id) ?? member) === member);
    const whole = free.length === route.targets.length;
    return { member, route: whole ? route : member.fit(registry.current(free)) };
  });
}
