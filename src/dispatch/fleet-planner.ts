import type { LocalFrame } from '../geo/local-frame';
import { totalReward } from '../mission/model';
import type { assign } from '../routing/assign';
import type { FleetMember } from './fleet-member';
import { planningGroups, Replan } from './replan';
import { MORE_TIME } from './solve-queue';
import { sameTargets, worthwhile } from './stability';
import type { Surroundings } from './surroundings';

const DEFAULT_MIN_GAIN = 0.03;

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
    const { registry, ledger, settings } = world;
    const fresh = new Set(registry.fresh);
    registry.fresh.clear();
    const forNews = reasons.some((reason) => reason !== MORE_TIME);
    if (forNews) for (const member of members) this.revisionsAtNews.set(member, member.revision);
    const routesHad = (member: FleetMember): number =>
      forNews ? 0 : member.revision - (this.revisionsAtNews.get(member) ?? 0);
    const groups = planningGroups(members);
    const changed: FleetMember[] = [];
    for (const group of groups) {
      const replan = new Replan(group, members, world);
      const options = { ...settings, timeLimit: seconds / groups.length, signal };
      const shares = await replan.solve(frame, this.solver, options);
      if (signal.aborted) {
        for (const id of fresh) if (registry.open.has(id)) registry.fresh.add(id);
        return undefined;
      }
      const rules = { fresh, minGain: settings.minGain ?? DEFAULT_MIN_GAIN, routesHad };
      const chosen = worthwhile(replan.mend(shares), rules).filter(
        ({ member, route }) => !sameTargets(route.targets, member.work),
      );
      for (const { member, route } of chosen) ledger.offer(member.vehicle.name, route.targets);
      for (const member of shares.keys()) member.routes.planned ||= member.takesWork;
      changed.push(...chosen.map(({ member }) => member));
    }
    const names = changed.map(({ vehicle }) => vehicle.name).join(', ');
    const ahead = Number(totalReward(members.flatMap(({ work }) => work)).toPrecision(12));
    const outcome = `${names ? `new route for ${names}` : 'routes stand'}, reward ${ahead} ahead`;
    world.log('info', `replanned for ${reasons.join(', ')}: ${outcome}`);
    return changed;
  }
}
