import type { LocalFrame } from '../geo/local-frame';
import { isWorthMore } from '../mission/constraints';
import { type Target, totalReward } from '../mission/model';
import type { assign, AssignOptions } from '../routing/assign';
import { ownTurn } from '../slices';
import type { FleetMember } from './fleet-member';
import { QuickAnswer, quickened } from './quick-answer';
import { planningGroups, Replan } from './replan';
import { MORE_TIME } from './solve-queue';
import { sameTargets, type StabilityRules, worthwhile } from './stability';
import type { Surroundings } from './surroundings';
import { vehiclesNear } from './vicinity';

const DEFAULT_MIN_GAIN = 0.03;
/** Of the time, kept for planning the later sorties round present ones that were not worth changing. */
const LATER_SHARE = 0.25;

/** Runs the solver for the fleet, and enters in the ledger what is worth changing. */
export class FleetPlanner {
  /** Each vehicle's revision when the last news was planned for. */
  private readonly revisionsAtNews = new Map<FleetMember, number>();
  /** The ids of the fresh targets that no full solve has finished with. */
  private readonly news = new Set<string>();
  private readonly quick: QuickAnswer;

  constructor(
    private readonly members: FleetMember[],
    private readonly world: Surroundings,
    private readonly solver: typeof assign,
  ) {
    this.quick = new QuickAnswer(world.settings);
  }

  /** A vehicle's first plan is too important for a quick solve. */
  get wantsQuickSolve(): boolean {
    const { members, news, quick, world } = this;
    return (
      quick.isDueFor(news.size + world.registry.fresh.size) &&
      members.every(({ takesWork, routes }) => routes.planned || !takesWork)
    );
  }

  /** Call when a message has brought a target that is new or changed. */
  hearNews(): void {
    this.quick.hearNews(this.world.clock.now);
  }

  /** Resolves to the vehicles whose plans have changed, or to nothing if it was aborted. */
  async plan(
    frame: LocalFrame,
    reasons: string[],
    seconds: number,
    signal: AbortSignal,
    quick: boolean,
  ): Promise<FleetMember[] | undefined> {
    const { members, world } = this;
    const { registry, settings } = world;
    const fresh = this.news;
    for (const id of registry.fresh) fresh.add(id);
    registry.fresh.clear();
    this.quick.taken();
    const forNews = reasons.some((reason) => reason !== MORE_TIME);
    if (forNews) for (const member of members) this.revisionsAtNews.set(member, member.revision);
    const routesHad = (member: FleetMember): number =>
      forNews ? 0 : member.revision - (this.revisionsAtNews.get(member) ?? 0);
    const rules = { fresh, minGain: settings.minGain ?? DEFAULT_MIN_GAIN, routesHad };
    const near = quick ? [...fresh].flatMap((id) => registry.open.get(id) ?? []) : undefined;
    const groups = planningGroups(near ? vehiclesNear(near, members) : members);
    const changed: FleetMember[] = [];
    for (const group of groups) {
      const options = { ...settings, timeLimit: seconds / groups.length, signal };
      const effort = near ? quickened(options, near, world) : options;
      changed.push(...(await this.planGroup(frame, group, effort, rules, near)));
      if (signal.aborted) return undefined;
    }
    if (!quick) fresh.clear();
    for (const { later } of quick ? groups.flat() : members) later.review(true);
    const names = changed.map(({ vehicle }) => vehicle.name).join(', ');
    const ahead = Number(totalReward(members.flatMap(({ allWork }) => allWork)).toPrecision(12));
    const outcome = `${names ? `new route for ${names}` : 'routes stand'}, reward ${ahead} ahead`;
    world.log('info', `replanned for ${reasons.join(', ')}: ${outcome}`);
    return changed;
  }

  /** A quick solve stays `near` its news. */
  private async planGroup(
    frame: LocalFrame,
    group: FleetMember[],
    options: AssignOptions & { timeLimit: number },
    rules: StabilityRules,
    near?: Target[],
  ): Promise<FleetMember[]> {
    const { members, world } = this;
    const hasLater = !near && group.some(({ later }) => later.arePlanned);
    const laterS = hasLater && options.timeLimit < Infinity ? LATER_SHARE * options.timeLimit : 0;
    const replan = new Replan(group, members, world);
    const timeLimit = options.timeLimit - laterS;
    const shares = await replan.solve(frame, this.solver, { ...options, timeLimit }, near);
    await ownTurn();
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
