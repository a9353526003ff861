// Nothing in this folder imports from src, so that a fault there cannot hide itself.

export type Distance = (from: number, to: number) => number;

export interface Vehicle {
  start: number;
  end: number;
  budget: number;
  stopCost?: number;
}

/** The first and last time at which a service may start, and how long it takes. */
export interface Window {
  opens: number;
  closes: number;
  service: number;
}

export interface Instance {
  /** One for each node. */
  scores: number[];
  vehicles: Vehicle[];
  distance: Distance;
  /** One for each node. A distance is then a time. */
  windows?: Window[];
}

/** For each vehicle, its nodes from start to end; none if it stays unused. */
export type Plan = number[][];
