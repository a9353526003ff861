import type { LocalFrame } from '../../geo/local-frame';
import { isWorthMore } from '../../mission/constraints';
import { type Route, type Target, totalReward } from '../../mission/model';
import type { Member } from '../member';
import { sameStops } from '../pricing';
import { named, type World } from '../world';
import { laterRoutesFor, planLater, reviewLater } from './later-sorties';
import { QuickAnswer } from './quick-answer';
import { replan, type Scope, type Solving } from './replan';
import { MORE_TIME } from './solve-queue';
import { type StabilityRules, worthwhile } from './stability';
import { vehiclesNear } from './vicinity';

/** Of the time, kept for planning the later sorties round present ones that were not worth changing. */
const LATER_SHARE = 0.25;

export interface Outcome {
  /** The vehicles whose plans have changed. */
  changed: Member[];
  /** For the log. */
  summary: string;
}

/** Has the solver share out the targets, and enters in the ledger what is worth changing. */
export class FleetPlanner {
  readonly quick = new QuickAnswer();
  /** Each vehicle's revision when the last news was planned for. */
  private readonly revisionsAtNews = new Map<Member, number>();
  /** The ids of the fresh targets that no full solve has finished with. */
  private readonly news = new Set<string>();

  constructor(
    private readonly members: Member[],
    private readonly world: World,
  ) {}

  /** A vehicle's first plan is too important for a quick solve. */
  get wantsQuickSolve(): boolean {
    const { members, news, quick, world } = this;
    return (
      quick.isDueFor(news.size + world.registry.fresh.size) &&
      members.every(({ takesWork, planned }) => planned || !takesWork)
    );
  }

  *plan(frame: LocalFrame, reasons: string[], quick: boolean): Solving<Outcome> {
    const { members, news: fresh, revisionsAtNews } = this;
    const { registry, settings } = this.world;
    for (const id of registry.fresh) fresh.add(id);
    registry.fresh.clear();
    this.quick.taken();
    const revisionOf = ({ onboard }: Member): number => onboard.latest.revision;
    if (reasons.some((reason) => reason !== MORE_TIME))
      for (const member of members) revisionsAtNews.set(member, revisionOf(member));
    const before = new Map(
      members.map((one) => [one, revisionOf(one) - (revisionsAtNews.get(one) ?? 0)]),
    );
    const rules = {
      fresh,
      minGain: settings.minGain ?? 0.03,
      routesHad: (one: Member) => before.get(one)!,
    };
    const near = quick ? [...fresh].flatMap((id) => registry.open.get(id) ?? []) : undefined;
    const able = (near ? vehiclesNear(near, members) : members).filter(
      (member) => member.takesWork || member.takesLaterWork,
    );
    // Those that are overdue get what the others leave.
    const groups = [false, true]
      .map((late) => able.filter(({ overdue }) => overdue === late))
      .filter(({ length }) => length > 0);
    const changed: Member[] = [];
    for (const group of groups)
      changed.push(
        ...(yield* this.planGroup(
          { frame, group, members, near, share: 1 / groups.length },
          rules,
        )),
      );
    if (!quick) fresh.clear();
    for (const member of quick ? able : members) reviewLater(member, true);
    const ahead = totalReward(
      members.flatMap(({ work, laterWork }) => [...work, ...laterWork.flat()]),
    );
    const names = changed.map(({ name }) => name).join(', ');
    const outcome = `${names ? `new route for ${names}` : 'routes stand'}, reward ${Number(ahead.toPrecision(12))} ahead`;
    return { changed, summary: `replanned for ${reasons.join(', ')}: ${outcome}` };
  }

  private *planGroup(scope: Scope, rules: StabilityRules): Solving<Member[]> {
    const hasLater = !scope.near && scope.group.some(({ takesLaterWork }) => takesLaterWork);
    const laterShare = hasLater ? LATER_SHARE * scope.share : 0;
    const proposals = yield* replan({ ...scope, share: scope.share - laterShare });
    const chosen = worthwhile(proposals, rules);
    const rerouted = chosen.filter(({ member, route }) => route && !this.isPlanOf(member, route));
    for (const { member, route } of rerouted) this.offer(member, route!);
    for (const { member, later } of chosen) planLater(member, later);
    for (const { member } of proposals)
      member.planned ||= member.takesWork || member.state === 'parked';
    if (hasLater && proposals.some((proposal) => !chosen.includes(proposal)))
      yield* this.planLaterOnly({ ...scope, share: laterShare, laterOnly: true });
    return rerouted.map(({ member }) => member);
  }

  private isPlanOf(member: Member, { targets }: Route): boolean {
    return sameStops(this.world.registry.current(targets), member.work);
  }

  private offer(member: Member, { targets }: Route): void {
    const { ledger } = this.world;
    const gained = targets.filter(({ id }) => ledger.assigneeOf(id) !== member.name);
    const kept = new Set(targets.map(({ id }) => id));
    const lost = member.work.filter(({ id }) => !kept.has(id));
    ledger.offer(member.name, targets);
    if (gained.length > 0) member.say('detail', `is planned to visit ${named(gained)}`, gained);
    if (lost.length > 0)
      member.say('detail', `is relieved of ${named(lost)}, for a better plan`, lost);
  }

  private *planLaterOnly(scope: Scope): Solving<void> {
    const proposals = yield* replan(scope);
    const targetsOf = (routes: Route[]): Target[] => routes.flatMap(({ targets }) => targets);
    const proposed = proposals.flatMap(({ later }) => targetsOf(later));
    const present = proposals.flatMap(({ member }) =>
      targetsOf(laterRoutesFor(member, member.laterWork)),
    );
    if (!isWorthMore(present, proposed))
      for (const { member, later } of proposals) planLater(member, later);
  }
}
