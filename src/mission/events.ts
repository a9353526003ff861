import type { Wind } from '../energy/airframe';
import type { EastNorth, Position } from '../geo/geodesic';
import type { Autopilot, Target } from './model';
import type { Settings } from './settings/parameters';

/**
 * A known id updates that target, and reward 0 withdraws it. An update keeps the terms that it leaves
 * out. To lift them, give `notBefore` 0, `deadline` `Infinity`, `required` false or no `needs`.
 */
export interface TargetsEvent {
  type: 'targets';
  targets: Target[];
}

export interface BatteryEvent {
  type: 'battery';
  vehicle: string;
  /** As the vehicle sent it, on its own scale. */
  percentage: number;
  /** The rest are `sensor_msgs/BatteryState`'s fields of those names, where there are any. */
  voltage?: number;
  /** Amperes, of either sign. */
  current?: number;
  present?: boolean;
  location?: string;
  frameId?: string;
}

export interface FixEvent extends Position {
  type: 'fix';
  vehicle: string;
  /** Above any datum, as long as it is always the same one; NaN if unknown. */
  altitude: number;
  /** Whether the receiver says that it has a fix. */
  valid: boolean;
}

/**
 * What the autopilot says of itself. Leave out what it does not say. Each field counts for
 * `telemetryTimeout` seconds, so repeat it about once a second.
 */
export interface AutopilotEvent {
  type: 'autopilot';
  vehicle: string;
  armed?: boolean;
  /** Whether its mode flies routes. False when a pilot or a failsafe has it. */
  onMission?: boolean;
  /** The name of that mode, for alarms. */
  mode?: string;
  phase?: 'on_ground' | 'taking_off' | 'in_air' | 'landing';
  /** Whether a failsafe has set in, even one that only warns. */
  failsafe?: boolean;
  /** Whether it doubts its own position. Visits do not count meanwhile. */
  glitch?: boolean;
  /** Which autopilot it is. This does not expire. */
  kind?: Autopilot;
}

/** The autopilot's parameters, whenever they change. Routes are then planned by them. */
export interface SettingsEvent {
  type: 'settings';
  vehicle: string;
  settings: Settings;
}

/** How the vehicle leans: its thrust's horizontal part, as a share of the vertical one. About twice a second. */
export interface LeanEvent {
  type: 'lean';
  vehicle: string;
  lean: EastNorth;
  /** Over the ground, at that moment. */
  velocity: EastNorth;
}

/** The wind as its autopilot makes it out. A `wind` event outranks it. */
export interface WindEstimateEvent {
  type: 'wind_estimate';
  vehicle: string;
  wind: Wind;
}

/** Its link cannot tell it from another vehicle or, without `ambiguity`, can again. */
export interface IdentityEvent {
  type: 'identity';
  vehicle: string;
  ambiguity?: string;
}

/** Its autopilot has been given a fence, without so many of the zones near its route. */
export interface FenceEvent {
  type: 'fence';
  vehicle: string;
  points: number;
  leftOut: number;
}

export interface VisitedEvent {
  type: 'visited';
  vehicle: string;
  id: string;
}

export interface WindEvent {
  type: 'wind';
  wind: Wind;
}

/** `recall` and `resume` without a vehicle are for the whole fleet. */
export interface CommandEvent {
  type: 'command';
  command: 'replan' | 'recall' | 'resume';
  vehicle?: string;
}

/** How an attempt to give a route to the autopilot of a vehicle with `upload` has ended. */
export interface UploadEvent {
  type: 'upload';
  vehicle: string;
  revision: number;
  /** Why it failed. Without one, the autopilot is now flying that revision. */
  failure?: string;
  /** It has been told to fly that revision, and is yet to be read back. Another event follows. */
  unconfirmed?: boolean;
}

/** The autopilot's own word on how far it has got with a route. Without it, the fixes tell. */
export interface ProgressEvent {
  type: 'progress';
  vehicle: string;
  revision: number;
  /** The index, in the route's `waypoints`, of the one that it is at or flies to. */
  waypoint: number;
}

/** What the link to the autopilot of a vehicle with `upload` has been measured to do. */
export interface LinkEvent {
  type: 'link';
  vehicle: string;
  /** From a route being given out until the vehicle flies it, at most. */
  uploadSeconds: number;
  /** The longest mission that arrives in good time. A longer plan is sent a part at a time. */
  maxItems: number;
  /** How long the vehicle stands still in the air for an upload. Default 0. */
  pauseSeconds?: number;
}

/** The autopilot does not fly the mission that it had confirmed. */
export interface MissionLostEvent {
  type: 'mission_lost';
  vehicle: string;
  /** `replaced` by someone else, or `rejected` by the autopilot itself. */
  cause: 'replaced' | 'rejected';
  detail: string;
}

/** Lets time pass. Plans start on ticks, so send about twenty a second. */
export interface TickEvent {
  type: 'tick';
}

export type VehicleEvent =
  | BatteryEvent
  | FixEvent
  | AutopilotEvent
  | SettingsEvent
  | LeanEvent
  | WindEstimateEvent
  | IdentityEvent
  | FenceEvent
  | VisitedEvent
  | UploadEvent
  | ProgressEvent
  | LinkEvent
  | MissionLostEvent;

/** Everything that the dispatcher can hear. It checks the values itself. */
export type MissionEvent = VehicleEvent | TargetsEvent | WindEvent | CommandEvent | TickEvent;
