import { Proximity } from '../geo/proximity';
import { LIMITS } from '../limits';
import type { Target } from './model';

/** A target that an event has told of. Those of the mission file are read from there again. */
export interface TargetRecord {
  /** With reward 0 if it was withdrawn. */
  target: Target;
  /** The vehicle that visited it. */
  visitor?: string;
  /** The id of the target that it was merged into. */
  mergedInto?: string;
}

/** Whether a route to one serves as a route to the other. */
export function sameStop(a: Target, b: Target): boolean {
  return a.latitude === b.latitude && a.longitude === b.longitude && a.dwell === b.dwell;
}

export interface Visit {
  target: Target;
  visitor: string;
}

/**
 * Every target that has been announced, and what became of it. Merged detections keep the id and the
 * place of the first, and have the highest reward and the longest dwell of any.
 */
export class TargetRegistry {
  /** The targets still to be visited. */
  readonly open = new Map<string, Target>();
  /** For each vehicle. */
  readonly collected = new Map<string, { targets: number; reward: number }>();
  readonly visits: Visit[] = [];
  /** The ids of the open targets that are new, changed or given up. Its reader empties it. */
  readonly fresh = new Set<string>();
  /** What has changed since it was last stored. Its reader empties it. */
  readonly unsaved = new Map<string, TargetRecord>();
  /** Grows with every change to `open`. */
  version = 0;
  private readonly records = new Map<string, TargetRecord>();
  private readonly merged = new Map<string, Set<string>>();
  private readonly places?: Proximity<Target>;

  /** What was stored counts for more than what the mission file says. */
  constructor(targets: Target[], mergeRadius = 0, stored: TargetRecord[] = []) {
    if (mergeRadius > 0) this.places = new Proximity(mergeRadius);
    for (const record of stored) this.file(record);
    for (const target of targets) if (!this.records.has(target.id)) this.announce(target);
    for (const [id, { visitor }] of this.records) {
      if (visitor !== undefined) this.credit(visitor, this.combined(id));
    }
    this.unsaved.clear();
  }

  /** The id under which a detection is planned. */
  idOf(id: string): string {
    return this.records.get(id)?.mergedInto ?? id;
  }

  /** Why it takes no more targets, if it does not. */
  get full(): string | undefined {
    if (this.open.size >= LIMITS.targets) return `${LIMITS.targets} targets are open`;
    if (this.records.size < LIMITS.targetIds) return undefined;
    return `this mission has had ${LIMITS.targetIds} targets`;
  }

  /** Returns why it refuses the target, if it does. */
  announce(target: Target): string | undefined {
    const known = this.records.get(target.id);
    if (known?.visitor !== undefined || (!known && target.reward === 0)) return undefined;
    if (known && sameStop(known.target, target) && known.target.reward === target.reward)
      return undefined;
    const opens = target.reward > 0 && !this.open.has(this.idOf(target.id));
    if (opens && this.full) return `${this.full}, which is the limit`;
    const mergedInto = known ? known.mergedInto : this.places?.nearest(target)?.id;
    this.file({ target, mergedInto });
    return undefined;
  }

  /** Says whether that target was still open. */
  visit(id: string, visitor: string): boolean {
    const [target, record] = [this.open.get(id), this.records.get(id)];
    if (!record || record.visitor !== undefined) return false;
    this.file({ ...record, visitor });
    this.credit(visitor, target);
    return target !== undefined;
  }

  /** Makes news of targets that a vehicle has had to give up. */
  release(targets: Target[]): void {
    for (const { id } of targets) if (this.open.has(id)) this.fresh.add(id);
  }

  /** Those of `targets` that are open, as they now are. */
  current(targets: Target[]): Target[] {
    return targets.map(({ id }) => this.open.get(id)).filter((target) => target !== undefined);
  }

  private credit(visitor: string, target: Target | undefined): void {
    if (target) this.visits.push({ target, visitor });
    const { targets, reward } = this.collected.get(visitor) ?? { targets: 0, reward: 0 };
    this.collected.set(visitor, { targets: targets + 1, reward: reward + (target?.reward ?? 0) });
  }

  private file(record: TargetRecord): void {
    const { target, mergedInto } = record;
    const before = this.records.get(target.id);
    if (before) this.places?.delete(before.target);
    this.records.set(target.id, record);
    this.unsaved.set(target.id, record);
    if (mergedInto === undefined) this.places?.add(target);
    else
      this.merged.set(
        mergedInto,
        (this.merged.get(mergedInto) ?? new Set<string>()).add(target.id),
      );
    this.refresh(mergedInto ?? target.id);
  }

  private combined(id: string): Target | undefined {
    let target = this.records.get(id)?.target;
    for (const otherId of this.merged.get(id) ?? []) {
      const other = this.records.get(otherId)?.target;
      if (!target || !other || other.reward === 0) continue;
      const reward = Math.max(target.reward, other.reward);
      target = { ...target, reward, dwell: Math.max(target.dwell, other.dwell) };
    }
    return target;
  }

  private refresh(id: string): void {
    const [before, target] = [this.open.get(id), this.combined(id)];
    if (target && target.reward > 0 && this.records.get(id)?.visitor === undefined) {
      if (before && sameStop(before, target) && before.reward === target.reward) return;
      this.open.set(id, target);
      this.fresh.add(id);
    } else {
      this.fresh.delete(id);
      if (!this.open.delete(id)) return;
    }
    this.version++;
  }
}
