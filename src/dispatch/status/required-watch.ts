import type { Target, Unassigned } from '../../mission/model';
import type { Alarm } from '../../mission/status';
import { REVIEW_S } from '../../mission/assumptions';
import type { World } from '../world';

/** While a plan is being made, or nobody can fly, a required target may be without a sortie for this long. */
const GRACE_S = 10;

/** Raises the alarm for required targets that are on no sortie. */
export class RequiredWatch {
  /** Since when each has been left out, or minus infinity once a plan has done so. */
  private since = new Map<string, number>();
  private explained?: { key: string; alarm: Alarm };

  constructor(
    private readonly world: World,
    private readonly explain: (targets: Target[]) => Unassigned[],
  ) {}

  /** `settled` is whether all news has been planned for. */
  alarms(settled: boolean): Alarm[] {
    const { registry, ledger, clock } = this.world;
    if (registry.required.size === 0) return [];
    const since = (id: string): number =>
      settled || registry.expired.has(id) ? -Infinity : (this.since.get(id) ?? clock.now);
    const left = [...registry.required].filter(
      (id) => registry.expired.has(id) || !ledger.isPlanned(id),
    );
    this.since = new Map(left.map((id) => [id, since(id)]));
    const unmet = left.filter((id) => clock.now - this.since.get(id)! >= GRACE_S);
    if (unmet.length === 0) return [];
    // Those that may yet be had come first.
    const named = unmet
      .sort((a, b) => +registry.expired.has(a) - +registry.expired.has(b))
      .slice(0, 3);
    const key = [Math.floor(clock.now / REVIEW_S), registry.version, unmet.length, ...named].join();
    if (this.explained?.key !== key) {
      const targets = named.map((id) => registry.open.get(id) ?? registry.expired.get(id)!);
      const reasons = this.explain(targets).map(
        ({ id, reason, detail }) => `"${id}" is left out (${reason}: ${detail})`,
      );
      const more = unmet.length > named.length ? `; and ${unmet.length - named.length} more` : '';
      const message = `required target ${reasons.join('; ')}${more}`;
      this.explained = {
        key,
        alarm: { code: 'required_unmet', level: 'error', vehicle: '', message },
      };
    }
    return [this.explained.alarm];
  }
}
