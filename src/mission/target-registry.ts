import TinyQueue from 'tinyqueue';
import { Proximity } from '../geo/proximity';
import { LIMITS } from '../limits';
import { type Target, titlesOf } from './model';
import { termsFault } from './target-rules';
import { hasExpired, merged, sameTarget, updated } from './target-versions';
import { withTimesFromStart } from './times';

/** A target that an event has told of. Those of the mission file are read from there again. */
export interface TargetRecord {
  /** With reward 0 if it was withdrawn. */
  target: Target;
  /** The vehicle that visited it. */
  visitor?: string;
  /** The id of the target that it was merged into. */
  mergedInto?: string;
}

export interface Visit {
  target: Target;
  visitor: string;
}

/** Every target that has been announced, and what became of it. */
export class TargetRegistry {
  /** The targets still to be visited. Their times count from the mission's start. */
  readonly open = new Map<string, Target>();
  /** Those whose deadlines passed first. A later deadline opens one again. */
  readonly expired = new Map<string, Target>();
  /** The ids of those among both that are required. */
  readonly required = new Set<string>();
  /** For each vehicle. */
  readonly collected = new Map<string, { targets: number; reward: number }>();
  readonly visits: Visit[] = [];
  /** The ids of the open targets that are new, changed or given up. Its reader empties it. */
  readonly fresh = new Set<string>();
  /** What has changed since it was last stored. Its reader empties it. */
  readonly unsaved = new Map<string, TargetRecord>();
  /** Grows with every change to `open`. */
  version = 0;
  /** Grows with any change at all, even to a target that is merged into another. */
  changes = 0;
  private readonly records = new Map<string, TargetRecord>();
  private readonly merged = new Map<string, Set<string>>();
  private readonly places?: Proximity<Target>;
  private readonly expiries = new TinyQueue<{ at: number; id: string }>([], (a, b) => a.at - b.at);
  private now = 0;

  /** What was stored counts for more than what the mission file says. `startTime` is a Unix time. */
  constructor(
    targets: Target[],
    mergeRadius = 0,
    stored: TargetRecord[] = [],
    private readonly startTime = 0,
  ) {
    if (mergeRadius > 0) this.places = new Proximity(mergeRadius);
    // Titles are not stored, so they come from the mission file again.
    const titles = titlesOf(targets);
    for (const record of stored) {
      const title = titles.get(record.target.id);
      this.file(title ? { ...record, target: { ...record.target, title } } : record);
    }
    // Of targets that merge, the richest is likeliest to be the one that somebody has named.
    const listed = this.places ? targets.toSorted((a, b) => b.reward - a.reward) : targets;
    for (const target of listed) if (!this.records.has(target.id)) this.enter(target);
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
  announce(update: Target): string | undefined {
    const known = this.records.get(update.id)?.target;
    // Most reports are repeats, which should cost little.
    if (known && sameTarget(known, update)) return undefined;
    const target = updated(known, update);
    return termsFault(target, this.startTime) ?? this.enter(target);
  }

  /** Lets the mission's time pass. Returns the targets that have expired. */
  passTo(now: number): Target[] {
    const lost: Target[] = [];
    this.now = now;
    while ((this.expiries.peek()?.at ?? Infinity) < now) {
      const { id } = this.expiries.pop()!;
      const before = this.open.get(id);
      this.refresh(id);
      if (before && this.expired.has(id)) lost.push(before);
    }
    return lost;
  }

  /** Says whether that target was still open. A visit outside its window does not count. */
  visit(id: string, visitor: string): boolean {
    const [target, record] = [this.open.get(id), this.records.get(id)];
    if (!record || record.visitor !== undefined || this.expired.has(id)) return false;
    if (this.now < (target?.notBefore ?? 0)) return false;
    this.file({ ...record, visitor });
    this.credit(visitor, target);
    return target !== undefined;
  }

  /** Makes news of targets that a vehicle has had to give up. */
  release(targets: readonly Target[]): void {
    for (const { id } of targets) if (this.open.has(id)) this.fresh.add(id);
  }

  /** Those of `targets` that are open, as they now are. */
  current(targets: readonly Target[]): Target[] {
    return targets.map(({ id }) => this.open.get(id)).filter((target) => target !== undefined);
  }

  private enter(target: Target): string | undefined {
    const known = this.records.get(target.id);
    if (known?.visitor !== undefined || (!known && target.reward === 0)) return undefined;
    if (known && sameTarget(known.target, target)) return undefined;
    const opens = target.reward > 0 && !this.open.has(this.idOf(target.id));
    if (opens && this.full) return `${this.full}, which is the limit`;
    const mergedInto = known ? known.mergedInto : this.places?.nearest(target)?.id;
    this.file({ target, mergedInto });
    return undefined;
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
    this.changes++;
    if (mergedInto === undefined) this.places?.add(target);
    else
      this.merged.set(
        mergedInto,
        (this.merged.get(mergedInto) ?? new Set<string>()).add(target.id),
      );
    this.refresh(mergedInto ?? target.id);
  }

  private combined(id: string): Target | undefined {
    const timed = (one: string): Target[] => {
      const target = this.records.get(one)?.target;
      return target ? [withTimesFromStart(target, this.startTime)] : [];
    };
    const [first] = timed(id);
    const others = [...(this.merged.get(id) ?? [])]
      .flatMap(timed)
      .filter(({ reward }) => reward > 0);
    return first && merged(first, others, this.now);
  }

  private refresh(id: string): void {
    const [before, target] = [this.open.get(id), this.combined(id)];
    const isWanted = !!target && target.reward > 0 && this.records.get(id)?.visitor === undefined;
    const wasExpired = this.expired.delete(id);
    if (isWanted && target.required) this.required.add(id);
    else this.required.delete(id);
    if (isWanted && !hasExpired(target, this.now)) {
      if (before && sameTarget(before, target)) return;
      this.open.set(id, target);
      this.fresh.add(id);
      if ((target.deadline ?? Infinity) < Infinity)
        this.expiries.push({ at: target.deadline! + target.dwell, id });
    } else {
      this.fresh.delete(id);
      if (isWanted) this.expired.set(id, target);
      if (!this.open.delete(id) && !isWanted && !wasExpired) return;
    }
    this.version++;
  }
}
