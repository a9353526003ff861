import type { LocalFrame } from '../../geo/local-frame';
import { REVIEW_S } from '../../mission/assumptions';
import type { Target, Unassigned } from '../../mission/model';
import { explain } from '../../routing/unassigned';
import type { Member } from '../member';
import { nextSortieOf } from '../planning/later-sorties';
import type { World } from '../world';
/** While a plan is being made, or nobody can fly, a required target may be without a sortie for this long. */
const GRACE_S = 10;

/** Says why targets are on no sortie. The reasons are dear to find, so they are kept for a while. */
export class LeftOut {
  /** Known once any vehicle has a home. */
  frame?: LocalFrame;
  /** Since when each required one has been left out, or minus infinity once a plan has done so. */
  private since = new Map<string, number>();
  private ofAll?: { key: string; reasons: Unassigned[] };
  private ofRequired?: { key: string; words: string };

  constructor(
    private readonly members: Member[],
    private readonly world: World,
  ) {}

  all(): Unassigned[] {
    const { registry, ledger, clock } = this.world;
    const fleet = this.members.map((one) => `${one.onboard.latest.revision}${one.takesWork}`);
    // Reasons change as batteries run down, even when no target or route does.
    const period = Math.floor(clock.now / (2 * REVIEW_S));
    const key = [registry.version, ledger.version, period, ...fleet].join();
    if (this.ofAll?.key !== key) {
      const left = [...registry.open.values()].filter(({ id }) => !ledger.isPlanned(id));
      this.ofAll = { key, reasons: this.explain([...left, ...registry.expired.values()]) };
    }
    return this.ofAll.reasons;
  }

  /** Words on the required ones, if there are any. `settled` is whether all news has been planned for. */
  required(settled: boolean): string | undefined {
    const { registry, ledger, clock } = this.world;
    const { required, expired, open } = registry;
    const since = (id: string): number =>
      settled || expired.has(id) ? -Infinity : (this.since.get(id) ?? clock.now);
    const left = [...required].filter((id) => expired.has(id) || !ledger.isPlanned(id));
    this.since = new Map(left.map((id) => [id, since(id)]));
    const unmet = left.filter((id) => clock.now - this.since.get(id)! >= GRACE_S);
    if (unmet.length === 0) return undefined;
    // Those that may yet be had come first.
    const first = unmet.sort((a, b) => +expired.has(a) - +expired.has(b)).slice(0, 3);
    const key = [Math.floor(clock.now / REVIEW_S), registry.version, unmet.length, ...first].join();
    if (this.ofRequired?.key !== key) {
      const reasons = this.explain(first.map((id) => open.get(id) ?? expired.get(id)!));
      const words = reasons.map((one) => `"${one.id}" is left out (${one.reason}: ${one.detail})`);
      if (unmet.length > first.length) words.push(`and ${unmet.length - first.length} more`);
      this.ofRequired = { key, words: `required target ${words.join('; ')}` };
    }
    return this.ofRequired.words;
  }

  explain(targets: Target[]): Unassigned[] {
    const { members, world } = this;
    const states = members.flatMap((member) => {
      const present = member.takesWork && member.planningState;
      const later = member.takesLaterWork && nextSortieOf(member, 0);
      return [present || [], later || []].flat();
    });
    const fleet = { vehicles: members.map((one) => one.vehicle), nowS: world.clock.missionTime };
    const missed = new Set(world.ledger.unreachable.map(({ id }) => id));
    return explain(this.frame, states, targets, fleet).map((one) =>
      missed.has(one.id) ? { ...one, reason: 'no_vehicle', detail: 'it was missed twice' } : one,
    );
  }
}
