import type { Deadline } from '../worker-deadline';
import { beats, ratio } from './ratio';
import type { Vehicle } from './vehicle';

interface Edge {
  readonly from: number;
  to: number;
  length: number;
  next?: Edge;
}

/** Where a target outside the tour would go. */
export interface Insertion {
  readonly target: number;
  /** Unknown at first, and again once that edge is split. `detour` is then only a lower bound. */
  edge: Edge | undefined;
  /** The cheapest detour, d(k). */
  detour: number;
}

/** A vehicle's route, which keeps up to date where each other target would go. */
export class Tour {
  private readonly edges: Edge[];
  private readonly outside: Insertion[];
  private cost: number;

  constructor(
    private readonly vehicle: Vehicle,
    route: readonly number[],
    targets: readonly number[],
  ) {
    this.edges = [vehicle.start, ...route].map((from, index) => {
      const to = route[index] ?? vehicle.end;
      return { from, to, length: vehicle.distance(from, to), next: undefined };
    });
    this.edges.forEach((edge, index) => (edge.next = this.edges[index + 1]));
    const visited = new Set(route);
    this.outside = targets
      .filter((target) => !visited.has(target))
      .map((target) => ({ target, edge: undefined, detour: -Infinity }));
    this.cost = vehicle.routeCost(route);
  }

  /** The insertion with the highest RICR among those that fit, or that were found in time. */
  bestThatFits(deadline: Deadline): Insertion | undefined {
    let best: Insertion | undefined;
    let bestRicr = -1;
    const wins = (insertion: Insertion): boolean =>
      beats(this.ricr(insertion), bestRicr) &&
      this.vehicle.affords(this.cost + this.extraCost(insertion));
    for (const insertion of this.outside) {
      // Scanning the whole tour waits until the lower bound says that the target could win.
      if (!insertion.edge && wins(insertion)) {
        if (deadline.passed()) break;
        this.findEdge(insertion);
      }
      if (insertion.edge && wins(insertion)) [best, bestRicr] = [insertion, this.ricr(insertion)];
    }
    return best;
  }

  insert(insertion: Insertion): void {
    const { distance } = this.vehicle;
    const { target } = insertion;
    const first = insertion.edge ?? this.findEdge(insertion);
    const { from, to, next } = first;
    const second: Edge = { from: target, to, length: distance(target, to), next };
    first.to = target;
    first.length = distance(from, target);
    first.next = second;
    this.edges.push(second);
    this.cost += this.extraCost(insertion);

    this.outside.splice(this.outside.indexOf(insertion), 1);
    for (const other of this.outside) {
      if (other.edge === first) other.edge = undefined;
      this.consider(other, first);
      this.consider(other, second);
    }
  }

  route(): number[] {
    const route: number[] = [];
    for (let edge = this.edges[0].next; edge; edge = edge.next) route.push(edge.from);
    return route;
  }

  private extraCost({ target, detour }: Insertion): number {
    return detour + this.vehicle.stopCost(target);
  }

  /** The reward-to-incremental-cost ratio. */
  private ricr(insertion: Insertion): number {
    return ratio(this.vehicle.reward(insertion.target), this.extraCost(insertion));
  }

  private findEdge(insertion: Insertion): Edge {
    insertion.detour = Infinity;
    for (const edge of this.edges) this.consider(insertion, edge);
    return insertion.edge ?? this.edges[0];
  }

  private consider(insertion: Insertion, edge: Edge): void {
    const { distance } = this.vehicle;
    const { target } = insertion;
    const detour = distance(edge.from, target) + distance(target, edge.to) - edge.length;
    if (detour > insertion.detour) return;
    insertion.edge = edge;
    insertion.detour = detour;
  }
}
