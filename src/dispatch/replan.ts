import type { LocalFrame } from '../geo/local-frame';
import type { Target } from '../mission/model';
import type { assign, AssignOptions } from '../routing/assign';
import { canFly, lessCharge, type PlanningState, stateAfter } from '../routing/planning-state';
import type { FleetMember } from './fleet-member';
import { CUSHION, cushionOf } from './homing';
import type { Proposal } from './stability';
import type { Surroundings } from './surroundings';

/** Beyond what a route needs, as the vehicle flies on while the solver works. */
const SOLVER_CUSHION = CUSHION / 2;

/** The solver starts a vehicle after the target that it is committed to. */
function startOf(member: FleetMember): PlanningState | undefined {
  const { planningState: state, committed } = member;
  if (!state) return undefined;
  const cushioned = lessCharge(state, cushionOf(state) + SOLVER_CUSHION);
  if (!committed || !canFly(state)) return cushioned;
  return stateAfter(cushioned, member.onboard.flown.remainderOf([committed])[0]);
}

/** Vehicles that are planned for together. Those that are overdue get what the others leave. */
export function planningGroups(members: FleetMember[]): FleetMember[][] {
  const able = members.filter(({ takesWork }) => takesWork);
  const groups = [false, true].map((late) => able.filter(({ overdue }) => overdue === late));
  return groups.filter((group) => group.length > 0);
}

/** One solve for a group of vehicles. Events go on meanwhile, so its result needs mending. */
export class Replan {
  constructor(
    private readonly group: FleetMember[],
    private readonly members: FleetMember[],
    private readonly world: Surroundings,
  ) {}

  async solve(
    frame: LocalFrame,
    solver: typeof assign,
    options: AssignOptions,
  ): Promise<Map<FleetMember, Target[]>> {
    const starts = this.group.flatMap((member) => {
      const state = member.takesWork ? startOf(member) : undefined;
      return state ? { member, state, committed: member.committed } : [];
    });
    const shares = await solver(
      frame,
      starts.map(({ state }) => state),
      [...this.world.registry.open.values()].filter(this.availability()),
      { ...options, current: starts.map(({ member }) => member.work) },
    );
    return new Map(
      starts.map(({ member, committed }, index) => [
        member,
        [committed ?? [], shares[index]].flat(),
      ]),
    );
  }

  /** Brings a result up to date with what has happened since the solve began. */
  mend(shares: Map<FleetMember, Target[]>): Proposal[] {
    const isAvailable = this.availability();
    return [...shares]
      .filter(([member]) => member.takesWork)
      .map(([member, share]) => {
        const free = this.world.registry.current(share).filter(isAvailable);
        return { member, route: member.routes.pricer.fit([member.committed ?? [], free].flat()) };
      });
  }

  /** Tells the targets that the group may be given, apart from those it is committed to. */
  private availability(): (target: Target) => boolean {
    const yielding = this.members.filter((member) => member.overdue || this.group.includes(member));
    const names = new Set(yielding.map(({ vehicle }) => vehicle.name));
    const committed = new Set(this.members.map((member) => member.committed?.id));
    return ({ id }) => {
      const assignee = this.world.ledger.assigneeOf(id);
      return assignee === undefined || (names.has(assignee) && !committed.has(id));
    };
  }
}
