import type { Target } from '../mission/model';
import type { TargetRegistry } from '../mission/target-registry';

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
  planOf(vehicle: string): Target[] {
    const plan: Target[] = [];
    for (const id of this.plans.get(vehicle) ?? []) {
      const target = this.registry.open.get(id);
      if (target && this.assignees.get(id) === vehicle) plan.push(target);
    }
    return plan;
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
  offer(vehicle: string, targets: Target[]): void {
    if (replace(this.plans, this.assignees, vehicle, targets)) this.version++;
    for (const { id } of targets) this.reservers.delete(id);
  }

  /** Says which targets a vehicle may have on board. Nobody waits for one that lets go `atOnce`. */
  hold(vehicle: string, targets: Target[], atOnce: boolean): void {
    if (atOnce) this.releasingAtOnce.add(vehicle);
    replace(this.holdings, this.holders, vehicle, targets);
  }

  /** Cuts a vehicle's plan down to `kept`, and returns the rest, which is planned like new targets. */
  giveUpAllBut(vehicle: string, kept: Target[]): Target[] {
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
  targets: Target[],
): boolean {
  const before = lists.get(vehicle) ?? [];
  for (const id of before) if (owners.get(id) === vehicle) owners.delete(id);
  const ids = targets.map(({ id }) => id);
  for (const id of ids) owners.set(id, vehicle);
  lists.set(vehicle, ids);
  return ids.length !== before.length || ids.some((id, at) => id !== before[at]);
}
