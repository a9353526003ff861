import type { Target } from './model';
import type { TargetRegistry } from './target-registry';

/**
 * Who has each target. It is `offered` to the vehicle that it is planned for, and `held` by one whose
 * route on board may have it. During a hand-over these are two vehicles, and the first must wait.
 * A target on a later sortie is only reserved, and any present sortie may take it.
 */
export class TargetLedger {
  /** Grows whenever a target joins or leaves a vehicle's sorties. */
  version = 0;
  private readonly plans = new Map<string, string[]>();
  private readonly holdings = new Map<string, string[]>();
  private readonly assignees = new Map<string, string>();
  private readonly holders = new Map<string, string>();
  private readonly later = new Map<string, string[][]>();
  private readonly reservations = new Map<string, string[]>();
  private readonly reservers = new Map<string, string>();
  /** Vehicles that follow a new route as soon as it is published. */
  private readonly releasingAtOnce = new Set<string>();
  /** By target as it now is, so that one which is moved or changed starts afresh. */
  private readonly misses = new Map<Target, number>();
  private readonly knownPlans = new Map<string, { versions: number; plan: Target[] }>();

  constructor(private readonly registry: TargetRegistry) {}

  /** `visited` is also said of a target that was withdrawn. */
  stateOf(id: string): 'open' | 'offered' | 'held' | 'visited' {
    if (!this.registry.open.has(id)) return 'visited';
    if (this.holders.has(id)) return 'held';
    return this.assignees.has(id) ? 'offered' : 'open';
  }

  assigneeOf(id: string): string | undefined {
    return this.assignees.get(id);
  }

  reserverOf(id: string): string | undefined {
    return this.reservers.get(id);
  }

  /** Whether it is on any sortie. */
  isPlanned(id: string): boolean {
    return this.assignees.has(id) || this.reservers.has(id);
  }

  /** Whether a route for this vehicle may have the target now. */
  isFreeFor(vehicle: string, id: string): boolean {
    const holder = this.holders.get(id) ?? vehicle;
    return holder === vehicle || this.releasingAtOnce.has(holder);
  }

  /** The open targets that are planned for a vehicle, in order. */
  planOf(vehicle: string): readonly Target[] {
    // Both only grow, so their sum changes with either.
    const [versions, known] = [this.version + this.registry.version, this.knownPlans.get(vehicle)];
    if (known?.versions === versions) return known.plan;
    const plan: Target[] = [];
    for (const id of this.plans.get(vehicle) ?? []) {
      const target = this.registry.open.get(id);
      if (target && this.assignees.get(id) === vehicle) plan.push(target);
    }
    this.knownPlans.set(vehicle, { versions, plan });
    return plan;
  }

  /** The open targets that have been missed twice. Nobody is sent there again, so that nothing loops. */
  get unreachable(): Target[] {
    return [...this.misses.keys()].filter((one) => this.isUnreachable(one));
  }

  isUnreachable(target: Target): boolean {
    return (this.misses.get(target) ?? 0) >= 2 && this.registry.open.get(target.id) === target;
  }

  noteMiss(target: Target): void {
    this.misses.set(target, (this.misses.get(target) ?? 0) + 1);
  }

  /** Lets them be planned again. */
  forgetMisses(): void {
    this.registry.release(this.unreachable);
    this.misses.clear();
  }

  /** The open targets of a vehicle's later sorties, without sorties that have none. */
  laterOf(vehicle: string): Target[][] {
    const own = (id: string): Target | never[] =>
      (this.reservers.get(id) === vehicle && this.registry.open.get(id)) || [];
    return (this.later.get(vehicle) ?? [])
      .map((ids) => ids.flatMap(own))
      .filter(({ length }) => length > 0);
  }

  /** Replaces a vehicle's later sorties. Their targets leave any other later sortie. */
  reserve(vehicle: string, sorties: Target[][]): void {
    const free = sorties.map((targets) => targets.filter(({ id }) => !this.assignees.has(id)));
    if (replace(this.reservations, this.reservers, vehicle, free.flat())) this.version++;
    this.later.set(
      vehicle,
      free.map((targets) => targets.map(({ id }) => id)),
    );
  }

  /** Replaces a vehicle's plan. Its targets leave any other plan. */
  offer(vehicle: string, targets: readonly Target[]): void {
    if (replace(this.plans, this.assignees, vehicle, targets)) this.version++;
    for (const { id } of targets) this.reservers.delete(id);
  }

  /** Says which targets a vehicle may have on board. Nobody waits for one that lets go `atOnce`. */
  hold(vehicle: string, targets: Target[], atOnce: boolean): void {
    if (atOnce) this.releasingAtOnce.add(vehicle);
    replace(this.holdings, this.holders, vehicle, targets);
  }

  /** Cuts a vehicle's plan down to `kept`, and returns the rest, which is planned like new targets. */
  giveUpAllBut(vehicle: string, kept: readonly Target[]): Target[] {
    const ids = new Set(kept.map(({ id }) => id));
    const plan = this.planOf(vehicle);
    const dropped = plan.filter(({ id }) => !ids.has(id));
    this.offer(
      vehicle,
      plan.filter(({ id }) => ids.has(id)),
    );
    this.registry.release(dropped);
    return dropped;
  }
}

/** Says whether that changed the vehicle's list. */
function replace(
  lists: Map<string, string[]>,
  owners: Map<string, string>,
  vehicle: string,
  targets: readonly Target[],
): boolean {
  const before = lists.get(vehicle) ?? [];
  const ids = targets.map(({ id }) => id);
  const isSame =
    ids.length === before.length &&
    ids.every((id, at) => id === before[at] && owners.get(id) === vehicle);
  if (isSame) return false;
  for (const id of before) if (owners.get(id) === vehicle) owners.delete(id);
  for (const id of ids) owners.set(id, vehicle);
  lists.set(vehicle, ids);
  return true;
}
