import type { LocalFrame } from '../geo/local-frame';
import type { Target } from '../mission/model';
import type { assign, AssignOptions } from '../routing/assign';
import { canFly, lessCharge, type PlanningState, stateAfter } from '../routing/planning-state';
import { landingOf, sortiesFrom } from '../routing/sorties';
import type { FleetMember } from './fleet-member';
import { CUSHION, cushionOf } from './homing';
import type { Proposal } from './stability';
import type { Surroundings } from './surroundings';
import { targetsNear } from './vicinity';

/** Beyond what a route needs, as the vehicle flies on while the solver works. */
const SOLVER_CUSHION = CUSHION / 2;
const SOLVER_S = 2;
/** What a vehicle that waits for its turn to launch is taken to lose. */
const QUEUE_S = 45;

function cushioned(state: PlanningState, seconds = SOLVER_S): PlanningState {
  return {
    ...lessCharge(state, cushionOf(state) + SOLVER_CUSHION),
    nowS: (state.nowS ?? 0) + seconds,
  };
}

/** The solver starts a vehicle after the target that it is committed to. */
function startOf(member: FleetMember): PlanningState | undefined {
  const { planningState: state, committed, routes, navigator } = member;
  if (!state) return undefined;
  // Without its wait in the air, it would be given back the targets that this makes late.
  const flyingS = SOLVER_S + (navigator.wait?.seconds ?? 0);
  const start = cushioned(state, !state.airborne && routes.waitsFor ? QUEUE_S : flyingS);
  if (!committed || !canFly(state)) return start;
  return stateAfter(start, member.onboard.flown.remainderOf([committed])[0]);
}

/** The sorties that a vehicle may yet be given: its present one unless that is `fixed`, and its later ones. */
function sortiesAhead(member: FleetMember, fixed: boolean): PlanningState[] {
  const { later, takesWork } = member;
  const spares = later.arePlanned ? later.spares : 0;
  const hasPresent = takesWork && !fixed;
  const first = hasPresent ? startOf(member) : spares > 0 ? later.nextState() : undefined;
  if (!first) return [];
  const [present, ...rest] = sortiesFrom(
    first,
    hasPresent ? spares : spares - 1,
    later.turnaroundS,
  );
  return [hasPresent ? present : cushioned(present), ...rest.map((state) => cushioned(state))];
}

/** Vehicles that are planned for together. Those that are overdue get what the others leave. */
export function planningGroups(members: FleetMember[]): FleetMember[][] {
  const able = members.filter(({ isPlannedFor }) => isPlannedFor);
  const groups = [false, true].map((late) => able.filter(({ overdue }) => overdue === late));
  return groups.filter((group) => group.length > 0);
}

/** A vehicle's targets in the solver's plan. */
export interface Share {
  /** Nothing if its present sortie was not the solver's to plan. */
  present?: Target[];
  later: Target[][];
}

/**
 * One solve for a group of vehicles, or for their later sorties alone. Events go on meanwhile, so its
 * result needs mending.
 */
export class Replan {
  constructor(
    private readonly group: FleetMember[],
    private readonly members: FleetMember[],
    private readonly world: Surroundings,
    private readonly laterOnly = false,
  ) {}

  /** With some news to stay `near`, it leaves out most of a large field. */
  async solve(
    frame: LocalFrame,
    solver: typeof assign,
    options: AssignOptions,
    near?: Target[],
  ): Promise<Map<FleetMember, Share>> {
    const starts = this.group.flatMap((member) => {
      const states = sortiesAhead(member, this.laterOnly);
      const hasPresent = member.takesWork && !this.laterOnly;
      const sorties = [...(hasPresent ? [member.work] : []), ...member.later.targets];
      const current = states.map((_, at) => sorties[at] ?? []);
      return states.length > 0
        ? { member, states, hasPresent, current, committed: member.committed }
        : [];
    });
    const open = [...this.world.registry.open.values()];
    const current = starts.flatMap(({ current }) => current);
    const targets = near ? [...new Set([...targetsNear(near, open), ...current.flat()])] : open;
    const shares = await solver(
      frame,
      starts.flatMap(({ states }) => states),
      targets.filter(this.availability()),
      { ...options, current },
    );
    let next = 0;
    return new Map(
      starts.map(({ member, states, hasPresent, committed }) => {
        const later = shares.slice(next, (next += states.length));
        const present = hasPresent ? [committed ?? [], later.shift() ?? []].flat() : undefined;
        return [member, { present, later }];
      }),
    );
  }

  /** Brings a result up to date with what has happened since the solve began. */
  mend(shares: Map<FleetMember, Share>): Proposal[] {
    const isAvailable = this.availability();
    const free = (targets: Target[]): Target[] =>
      this.world.registry.current(targets).filter(isAvailable);
    return [...shares].flatMap(([member, { present, later }]) => {
      // One that has had its swap meanwhile is planned for again.
      if (!member.isPlannedFor || (!present && member.takesWork && !this.laterOnly)) return [];
      const { pricer } = member.routes;
      const route =
        present && member.takesWork
          ? pricer.fit([member.committed ?? [], free(present)].flat())
          : undefined;
      const presentS = route && (landingOf(route) ?? 0);
      return { member, route, later: member.later.routesFor(later.map(free), presentS) };
    });
  }

  /** Tells the targets that the group may be given, apart from those it is committed to. */
  private availability(): (target: Target) => boolean {
    const { ledger } = this.world;
    const yielding = this.members.filter((member) => member.overdue || this.group.includes(member));
    const names = new Set(yielding.map(({ vehicle }) => vehicle.name));
    const committed = new Set(this.members.map((member) => member.committed?.id));
    return ({ id }) => {
      const [assignee, reserver] = [ledger.assigneeOf(id), ledger.reserverOf(id)];
      if (assignee === undefined) return reserver === undefined || names.has(reserver);
      return !this.laterOnly && names.has(assignee) && !committed.has(id);
    };
  }
}
