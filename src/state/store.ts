import type { Position } from '../geo/geodesic';
import type { StoredClock } from '../mission/clock';
import type { Point, RouteStatus } from '../mission/model';
import type { TargetRecord } from '../mission/target-registry';

/** A pack's mean voltage over a stretch of flight, or at rest. Loads are multiples of hover power. */
export type VoltageSample = [
  drawn: number,
  modelled: number,
  load: number,
  slowLoad: number,
  voltage: number,
];

/** What has been taken from a pack. Charges are in full packs. */
export interface StoredConsumption {
  start: number;
  drawn: number;
  /** By the energy model, and the part of that which is its guess at the wind's work. */
  modelled?: number;
  extrapolated?: number;
  /** At the start, if its voltage is a guide to its charge. */
  restingVoltage?: number;
  /** For a pack first heard in flight: what it had given since it was at `restingVoltage`. */
  drawnBefore?: number;
  samples?: VoltageSample[];
  /** From releases that kept no samples: the charge that it loses for each unit drawn. */
  wear?: number;
  /** Whether `drawn` is from a current, and not from the energy model. */
  counted?: boolean;
  /** What was drawn, and what the model expected, while a current was heard. */
  measured?: { drawn: number; modelled: number };
}

/** What makes the same route again, with the targets ahead. */
export interface StoredCourse {
  /** The start of the leg that it is on, and the corners from there to its next stop. */
  from: Point;
  corners: Point[];
  wait?: { place: Position; seconds: number; before: number };
  /** What is left of its waits for windows: a target's id, and seconds. */
  holds?: [string, number][];
}

export interface StoredPacks {
  swaps: number;
  /** The lowest charge since the last of them, and whether it has flown since. */
  lowest?: number;
  swappedHere: boolean;
  /** The mission's time since when it has waited for the next. */
  swapSince?: number;
}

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
    /** Where it last stood. Its altitudes count from there. */
    launchSite?: Position;
    position?: Position;
    groundAltitude?: number;
    airborne: boolean;
  };
  course?: StoredCourse;
  packs?: StoredPacks;
  battery: {
    charge?: number;
    offset: number;
    drain: number;
    provenDrain?: number;
    /** The vehicle's draw over the model's, and the wear of the pack before this one. */
    prior?: { draw: number; wear: number };
    /** One standard deviation of that draw. */
    drawError?: number;
    /** The last percentage, 0 to 1, as it was sent. */
    reading?: number;
    /** At rest, of a full pack. */
    fullVoltage?: number;
    /** At rest, of any pack. */
    highestVoltage?: number;
    /** The share of the charge that the percentage drops by under load, if it does. */
    sag?: number;
    consumption?: StoredConsumption;
  };
}

export interface StoredState {
  targets: TargetRecord[];
  vehicles: StoredVehicle[];
  /** Left out until the mission has begun. */
  clock?: StoredClock;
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
