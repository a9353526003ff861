import type { Position } from '../geo/geodesic';
import type { RouteStatus } from '../mission/model';
import type { TargetRecord } from '../mission/target-registry';

/** Plain JSON: a value that is unknown is left out, never NaN. */
export interface StoredVehicle {
  name: string;
  revision: number;
  status: RouteStatus;
  /** The ids of the targets that it has yet to fly to, in order. */
  ahead: string[];
  recalled: boolean;
  /** When this was true, on the clock of the events. */
  time: number;
  whereabouts: {
    home?: Position;
    pad?: Position;
    position?: Position;
    groundAltitude?: number;
    airborne: boolean;
  };
  battery: { charge?: number; offset: number; drain: number };
}

export interface StoredState {
  targets: TargetRecord[];
  vehicles: StoredVehicle[];
}

/** Where the dispatcher keeps what it must not forget. */
export interface Store {
  /** What it held when it was opened. */
  readonly restored: StoredState;
  /** Says what was wrong with the earlier file, and where it was put, if it had to be set aside. */
  readonly damage?: string;
  /**
   * Replaces the targets and vehicles of these ids and names, all or none, and durably by the time
   * it returns. If it throws, the dispatcher raises an alarm and offers the same again later.
   */
  save(changes: StoredState): void;
}
