import { beats, ratio } from './ratio';
import type { Vehicle } from './vehicle';

interface TreeNode {
  readonly id: number;
  parent?: TreeNode;
  /** Its neighbours in depth-first order. */
  previous?: TreeNode;
  next?: TreeNode;
}

/** How a target outside the tree would join it. */
export interface Connection {
  readonly target: number;
  nearest: TreeNode;
  toNearest: number;
  /** Whether it goes between `nearest` and its parent, rather than under `nearest`. */
  between: boolean;
  /** The weight that it adds, s(k). */
  cost: number;
  /** The reward-to-connection-cost ratio. */
  rccr: number;
}

/** A tree rooted at a vehicle's start, which keeps up to date how each other target would join. */
export class Tree {
  private readonly root: TreeNode;
  private readonly outside: Connection[];
  private weight = 0;
  /** What a route costs beside the tree's edges: the stops, and the way from start to end. */
  private overhead: number;
  private depthFirstCost: number;

  constructor(
    readonly vehicle: Vehicle,
    targets: readonly number[],
  ) {
    const root = { id: vehicle.start };
    this.root = root;
    this.overhead = this.depthFirstCost = vehicle.routeCost([]);
    this.outside = targets.map((target) => {
      const cost = vehicle.distance(root.id, target);
      const rccr = this.rccr(target, cost);
      return { target, nearest: root, toNearest: cost, between: false, cost, rccr };
    });
  }

  /** The route's cost, once `connection` is added, if it followed every edge out and back. */
  doubledCostWith({ target, cost }: Connection): number {
    return 2 * (this.weight + cost) + this.overhead + this.vehicle.stopCost(target);
  }

  /** The route's cost, once `connection` is added, if it visits the nodes in depth-first order. */
  depthFirstCostWith(connection: Connection): number {
    const { vehicle } = this;
    const { id, next } = predecessorOf(connection);
    const detour = vehicle.detour(id, connection.target, next?.id ?? vehicle.end);
    return this.depthFirstCost + detour + vehicle.stopCost(connection.target);
  }

  /** The connection with the highest RCCR among those whose estimate is within budget. */
  bestWithin(estimate: (connection: Connection) => number): Connection | undefined {
    let best: Connection | undefined;
    for (const connection of this.outside) {
      if (best && !beats(connection.rccr, best.rccr)) continue;
      if (this.vehicle.affords(estimate(connection))) best = connection;
    }
    return best;
  }

  add(connection: Connection): void {
    const { target, nearest, between, cost } = connection;
    this.weight += cost;
    this.overhead += this.vehicle.stopCost(target);
    this.depthFirstCost = this.depthFirstCostWith(connection);

    const previous = predecessorOf(connection);
    const parent = between ? nearest.parent : nearest;
    const node: TreeNode = { id: target, parent, previous, next: previous.next };
    if (node.next) node.next.previous = node;
    previous.next = node;
    if (between) nearest.parent = node;

    this.outside.splice(this.outside.indexOf(connection), 1);
    for (const other of this.outside) {
      const toNode = this.vehicle.distance(target, other.target);
      if (toNode < other.toNearest) this.connect(other, node, toNode);
      else if (between && other.nearest === nearest) this.connect(other, nearest, other.toNearest);
    }
  }

  /** The targets in the tree. */
  depthFirstOrder(): number[] {
    const order: number[] = [];
    for (let node = this.root.next; node; node = node.next) order.push(node.id);
    return order;
  }

  private connect(connection: Connection, nearest: TreeNode, toNearest: number): void {
    const { target } = connection;
    const { id, parent } = nearest;
    const costBetween = parent ? this.vehicle.detour(parent.id, target, id) : Infinity;
    connection.nearest = nearest;
    connection.toNearest = toNearest;
    connection.between = costBetween < toNearest;
    connection.cost = Math.min(costBetween, toNearest);
    connection.rccr = this.rccr(target, connection.cost);
  }

  /** An edge is counted twice and a stop once, so a stop weighs as much as half an edge. */
  private rccr(target: number, cost: number): number {
    return ratio(this.vehicle.reward(target), cost + this.vehicle.stopCost(target) / 2);
  }
}

/** A new parent comes just before its child; a new child comes first among its siblings. */
function predecessorOf({ nearest, between }: Connection): TreeNode {
  return (between && nearest.previous) || nearest;
}
