import type { Wind } from '../energy/airframe';
import type { Target } from './target';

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
  /** Metres that the vehicle is carried from its pad for it, and switched off there. Default 0. */
  carry?: number;
}

/** A pilot or a failsafe takes a flying vehicle. Only a `hold` is handed back, after `seconds`. */
export interface Takeover {
  vehicle: string;
  at: number;
  action: 'hold' | 'return' | 'land';
  seconds: number;
}

/** How a vehicle's packs differ from its figures, and what it reports of them. */
export interface PackTraits {
  /** Whether the percentage is counted from current, or worked out from voltage. */
  percentage: 'counted' | 'voltage';
  /** The share of `capacity_wh` that a pack really holds. */
  health: number;
  /** Volts that a cell loses in a hover. */
  sag: number;
  reportsCurrent: boolean;
}

/** Settings of a vehicle's flight controller that the planner is not told. */
export interface AutopilotLimits {
  /** The most that it makes over the ground, upwards and downwards, in m/s. */
  speed?: number;
  climbSpeed?: number;
  descentSpeed?: number;
  /** Metres from a waypoint at which it turns for the next. */
  waypointRadius?: number;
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
  /** The standard deviation of gusts, in m/s, east and north each. Default 0. */
  gusts?: number;
  /** The most that altitudes drift, in metres. Default 0. */
  altitudeDrift?: number;
  /** The share of fixes that are invalid or far off. Default 0. */
  badFixes?: number;
  /** By vehicle. */
  packs?: Record<string, Partial<PackTraits>>;
  limits?: Record<string, AutopilotLimits>;
  takeovers?: Takeover[];
  /** An autopilot is switched off and on when it is next on the ground, and then reads full. */
  reboots?: { vehicle: string; at: number }[];
  /** The planner stops for so many seconds, and starts again from its stored state. */
  restarts?: { at: number; seconds: number }[];
  /** The rest are for vehicles with `upload`. The share of uploads that fail. Default 0. */
  uploadFailures?: number;
  /** Seconds each way. Each item of a mission takes a round trip. Default 0.1. */
  linkDelay?: number;
  /** By vehicle: the seconds that its crew takes to launch it, or `Infinity`. Default 10. */
  launchDelay?: Record<string, number>;
  /** Whether autopilots say if they are armed, landed and on their mission. Default true. */
  reportState?: boolean;
}
