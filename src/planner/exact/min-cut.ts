const NO_FLOW = 1e-9;

/** An undirected graph with capacities. Arcs `a` and `a ^ 1` are the two directions of an edge. */
export class Network {
  private readonly arcsFrom: number[][];
  private readonly heads: number[] = [];
  private readonly capacities: number[] = [];

  constructor(vertices: number) {
    this.arcsFrom = Array.from({ length: vertices }, () => []);
  }

  join(a: number, b: number, capacity: number): void {
    this.arcsFrom[a].push(this.heads.push(b) - 1);
    this.arcsFrom[b].push(this.heads.push(a) - 1);
    this.capacities.push(capacity, capacity);
  }

  /** The source's side of a minimum cut, if less than `demand` can flow across it to the sink. */
  cutBelow(demand: number, source: number, sink: number): number[] | undefined {
    const spare = [...this.capacities];
    for (let flow = 0; flow < demand;) {
      const arrivals = this.explore(source, sink, spare);
      if (!arrivals.has(sink)) return [...arrivals.keys()];
      const path: number[] = [];
      for (let arc = arrivals.get(sink); arc !== undefined; arc = arrivals.get(this.heads[arc ^ 1]))
        path.push(arc);
      const amount = Math.min(...path.map((arc) => spare[arc]));
      for (const arc of path) {
        spare[arc] -= amount;
        spare[arc ^ 1] += amount;
      }
      flow += amount;
    }
    return undefined;
  }

  /** Breadth first, until the sink is found: each vertex reached, and the arc that led to it. */
  private explore(source: number, sink: number, spare: number[]): Map<number, number | undefined> {
    const arrivals = new Map<number, number | undefined>([[source, undefined]]);
    for (const vertex of arrivals.keys()) {
      if (arrivals.has(sink)) break;
      for (const arc of this.arcsFrom[vertex]) {
        if (spare[arc] > NO_FLOW && !arrivals.has(this.heads[arc]))
          arrivals.set(this.heads[arc], arc);
      }
    }
    return arrivals;
  }
}
