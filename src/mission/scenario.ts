import type { Wind } from '../energy/airframe';
import type { Target } from './model';

/** From `at`, the wind turns evenly into `wind`, which takes `over` seconds. */
export interface WindChange {
  at: number;
  over: number;
  wind: Wind;
}

/** The vehicle hears and sends nothing for so many `seconds`, which may be `Infinity`. */
export interface LostLink {
  vehicle: string;
  at: number;
  seconds: number;
}

/** A new pack, no sooner than `at`, once the vehicle has been on the ground for `takes` seconds. */
export interface BatterySwap {
  vehicle: string;
  at: number;
  takes: number;
  /** Its charge, 0 to 1. */
  battery: number;
}

/** Standard deviations of what is reported. */
export interface Noise {
  /** Of a full pack. */
  battery: number;
  /** Metres, east and north each. */
  position: number;
  altitude: number;
  /** Metres a second, east and north each. */
  wind: number;
}

/** What happens to a mission in simulation. Every `at` is in seconds from its beginning. */
export interface Scenario {
  /** Of everything that is left to chance. Default 1. */
  seed?: number;
  lateTargets?: { at: number; targets: Target[] }[];
  windChanges?: WindChange[];
  /** Whether the planner hears of the wind. Default true. */
  reportWind?: boolean;
  /** By vehicle: the share of power that it draws beyond its figures, or a range to draw it from. */
  extraDrain?: Record<string, number | [number, number]>;
  noise?: Partial<Noise>;
  lostLinks?: LostLink[];
  /** Seconds without a link after which a vehicle turns for home. Default 10. */
  failsafeDelay?: number;
  batterySwaps?: BatterySwap[];
  /** Whether vehicles send `visited`. Default false: visits are judged from fixes. */
  reportVisits?: boolean;
}
