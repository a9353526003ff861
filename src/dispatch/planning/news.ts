import type { Member } from '../member';
import type { World } from '../world';
import type { StabilityRules } from './stability';

/** With more news than this, the plan in force is a poor start for a quick solve. */
const MOST_NEWS = 32;
/** So many messages in so many seconds are a flood. Those of one instant count as one. */
const FLOOD = { messages: 8, seconds: 3, instantS: 0.02 };

/** The targets that are new, changed or given up. A few get a quick solve at once, and a full one after. */
export class News {
  /** The ids of those that no full solve has finished with. */
  private readonly fresh = new Set<string>();
  private readonly heardAt: number[] = [];
  private isUrgent = false;
  /** Each vehicle's revision when the last news was planned for. */
  private readonly revisions = new Map<Member, number>();

  constructor(
    private readonly members: Member[],
    private readonly world: World,
  ) {}

  /** A vehicle's first plan is too important for a quick solve. */
  get wantsQuickSolve(): boolean {
    const isFew = this.fresh.size + this.world.registry.fresh.size <= MOST_NEWS;
    return this.isUrgent && isFew && this.members.every((one) => one.planned || !one.takesWork);
  }

  /** Call when a message has brought some. In a flood, quick solves would only add routes. */
  hear(): void {
    const [{ heardAt }, { now }] = [this, this.world.clock];
    if (now - (heardAt.at(-1) ?? -Infinity) >= FLOOD.instantS) heardAt.push(now);
    while (now - heardAt[0] > FLOOD.seconds) heardAt.shift();
    this.isUrgent = heardAt.length <= FLOOD.messages;
  }

  /** Call when a plan begins. One that `isNew` does not just give more time to the last. */
  take(isNew: boolean): StabilityRules {
    const [{ members, fresh, revisions }, { registry, settings }] = [this, this.world];
    for (const id of registry.fresh) fresh.add(id);
    registry.fresh.clear();
    this.isUrgent = false;
    const routesHad = new Map<Member, number>();
    for (const member of members) {
      const { revision } = member.onboard.latest;
      if (isNew) revisions.set(member, revision);
      routesHad.set(member, revision - (revisions.get(member) ?? 0));
    }
    return { fresh, routesHad, minGain: settings.minGain ?? 0.03 };
  }
}
