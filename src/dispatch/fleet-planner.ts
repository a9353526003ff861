import type { LocalFrame } from '../geo/local-frame';
import { isWorthMore } from '../mission/constraints';
import { type Target, totalReward } from '../mission/model';
import type { assign, AssignOptions } from '../routing/assign';
import type { FleetMember } from './fleet-member';
import { planningGroups, Replan } from './replan';
import { MORE_TIME } from './solve-queue';
import { sameTargets, type StabilityRules, worthwhile } from './stability';
import type { Surroundings } from './surroundings';

const DEFAULT_MIN_GAIN = 0.03;
/** Of the time, kept for planning the later sorties round present ones that were not worth changing. */
const LATER_SHARE = 0.25;

/** Runs the solver for the fleet, and enters in the ledger what is worth changing. */
export class FleetPlanner {
  /** Each vehicle's revision when the last news was planned for. */
  private readonly revisionsAtNews = new Map<FleetMember, number>();

  constructor(
    private readonly members: FleetMember[],
    private readonly world: Surroundings,
    private readonly solver: typeof assign,
  ) {}

  /** Resolves to the vehicles whose plans have changed, or to nothing if it was aborted. */
  async plan(
    frame: LocalFrame,
    reasons: string[],
    seconds: number,
    signal: AbortSignal,
  ): Promise<FleetMember[] | undefined> {
    const { members, world } = this;
    const { registry, settings } = world;
    const fresh = new Set(registry.fresh);
    registry.fresh.clear();
    const forNews = reasons.some((reason) => reason !== MORE_TIME);
    if (forNews) for (const member of members) this.revisionsAtNews.set(member, member.revision);
    const routesHad = (member: FleetMember): number =>
      forNews ? 0 : member.revision - (this.revisionsAtNews.get(member) ?? 0);
    const rules = { fresh, minGain: settings.minGain ?? DEFAULT_MIN_GAIN, routesHad };
    const groups = planningGroups(members);
    const changed: FleetMember[] = [];
    for (const group of groups) {
      const options = { ...settings, timeLimit: seconds / groups.length, signal };
      changed.push(...(await this.planGroup(frame, group, options, rules)));
      if (signal.aborted) {
        for (const id of fresh) if (registry.open.has(id)) registry.fresh.add(id);
        return undefined;
      }
    }
    for (const { later } of members) later.review(true);
    const names = changed.map(({ vehicle }) => vehicle.name).join(', ');
    const ahead = Number(totalReward(members.flatMap(({ allWork }) => allWork)).toPrecision(12));
    const outcome = `${names ? `new route for ${names}` : 'routes stand'}, reward ${ahead} ahead`;
    world.log('info', `replanned for ${reasons.join(', ')}: ${outcome}`);
    return changed;
  }

  private async planGroup(
    frame: LocalFrame,
    group: FleetMember[],
    options: AssignOptions & { timeLimit: number },
    rules: StabilityRules,
  ): Promise<FleetMember[]> {
    const { members, world } = this;
    const hasLater = group.some(({ later }) => later.arePlanned);
    const laterS = hasLater && options.timeLimit < Infinity ? LATER_SHARE * options.timeLimit : 0;
    const replan = new Replan(group, members, world);
    const shares = await replan.solve(frame, this.solver, {
      ...options,
      timeLimit: options.timeLimit - laterS,
    });
    if (options.signal?.aborted) return [];
    const proposals = replan.mend(shares);
    const chosen = worthwhile(proposals, rules);
    const rerouted = chosen.filter(
      ({ member, route }) => route && !sameTargets(route.targets, member.work),
    );
    for (const { member, route } of rerouted)
      world.ledger.offer(member.vehicle.name, route!.targets);
    for (const { member, later } of chosen) member.later.plan(later);
    for (const { member } of proposals)
      member.routes.planned ||= member.takesWork || member.state === 'parked';
    if (hasLater && proposals.some((proposal) => !chosen.includes(proposal)))
      await this.planLater(frame, group, { ...options, timeLimit: laterS || Infinity });
    return rerouted.map(({ member }) => member);
  }

  private async planLater(
    frame: LocalFrame,
    group: FleetMember[],
    options: AssignOptions,
  ): Promise<void> {
    const replan = new Replan(group, this.members, this.world, true);
    const packs = group.map(({ later }) => later.pack).join();
    const shares = await replan.solve(frame, this.solver, options);
    if (options.signal?.aborted || packs !== group.map(({ later }) => later.pack).join()) return;
    const proposals = replan.mend(shares);
    const proposed: Target[] = proposals.flatMap(({ later }) =>
      later.flatMap(({ targets }) => targets),
    );
    const present = proposals.flatMap(({ member: { later } }) =>
      later.routesFor(later.targets).flatMap(({ targets }) => targets),
    );
    if (!isWorthMore(present, proposed))
      for (const { member, later } of proposals) member.later.plan(later);
  }
}
