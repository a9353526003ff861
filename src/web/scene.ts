// All that the server and the page say to each other. Times are seconds since the mission began.
import type { Wind } from '../energy/airframe';
import type { Zone } from '../geo/fence/zone';
import type { Position } from '../geo/geodesic';
import type { CommandEvent, TargetsEvent } from '../mission/events';
import type { RouteStatus, Target, Unassigned } from '../mission/model';
import type { Alarm, VehicleState } from '../mission/status';

export const KEPT_TRACK_POINTS = 7200;
export const KEPT_LOG_LINES = 300;
export const MOST_FILE_BYTES = 16 * 2 ** 20;

export interface Tiles {
  /** With `{z}`, `{x}` and `{y}` in it. */
  url: string;
  credit?: string;
}

/** What never changes during a mission. */
export interface Setting {
  kind: 'live' | 'plan' | 'simulation';
  title: string;
  zones: Zone[];
  tiles?: Tiles;
}

export interface SceneTarget extends Target {
  state: 'planned' | 'visited' | Unassigned['reason'];
  /** Who takes it, or took it. */
  vehicle?: string;
  /** Why nobody does. */
  detail?: string;
}

/** A point of a track or a route. */
export interface Moment extends Position {
  time: number;
  charge?: number;
  targetId?: string;
}

/** A number that is unknown is left out. */
export interface SceneVehicle {
  name: string;
  /** A plan has none. */
  state?: VehicleState;
  status: RouteStatus;
  recalled: boolean;
  airborne: boolean;
  home?: Position;
  position?: Position;
  altitude: number;
  reserve: number;
  charge?: number;
  landingCharge?: number;
  secondsLeft?: number;
  targetsLeft: number;
  targetsVisited: number;
}

export interface Fleet {
  vehicles: SceneVehicle[];
  alarms: Pick<Alarm, 'level' | 'vehicle' | 'message'>[];
  wind: Wind;
  rewardCollected: number;
  rewardPlanned: number;
}

export interface LogLine {
  time: number;
  level: 'info' | 'warn' | 'error';
  message: string;
}

export interface Path {
  vehicle: string;
  points: Moment[];
}

/** What has changed. One with a `setting` starts afresh, and an empty one is a sign of life. */
export interface Update {
  setting?: Setting;
  time?: number;
  fleet?: Fleet;
  targets?: SceneTarget[];
  withdrawn?: string[];
  /** Each replaces that vehicle's last. */
  routes?: Path[];
  /** Each continues that vehicle's last. */
  tracks?: Path[];
  log?: LogLine[];
}

export type Order = TargetsEvent | CommandEvent;

/** The answer to an order or a file, whether taken or refused. */
export interface Reply {
  message: string;
  warnings?: string[];
}
