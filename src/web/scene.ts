// All that the server and the page say to each other. Times are seconds since the mission began.
import type { Wind } from '../energy/airframe';
import type { Zone } from '../geo/fence/zone';
import type { Position } from '../geo/geodesic';
import type { CommandEvent } from '../mission/events';
import type { RouteStatus, Target, Terms, Unassigned } from '../mission/model';
import type { Risk } from '../mission/schedule';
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
  /** Only if it is on a later sortie: which of its vehicle's that is. */
  sortie?: number;
  /** Only if it is on a present sortie, but on no route yet. */
  arrivalS?: number;
}

/** A point of a track or a route. */
export interface Moment extends Position {
  time: number;
  charge?: number;
  targetId?: string;
  /** Of a simulation's track over terrain: metres above the sea. */
  elevation?: number;
  /** Of a track: whether it was waiting for another vehicle. */
  waits?: boolean;
  /** Of a route: the target for whose window it waits there. */
  awaits?: string;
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
  /** The vehicle that must go first. */
  waitsFor?: string;
  /** When it launches, if it waits on the ground for a target's window. */
  launchS?: number;
  /** In a plan whose launches are timed, one for each sortie. `inTheWay` must be off its pad. */
  slots?: { sortie?: number; launchS?: number; landS: number; inTheWay: string[] }[];
  capabilities?: string[];
  /** Only if it had any to begin with. */
  sparePacks?: number;
  awaitsSwap?: boolean;
  /** Of all its sorties. */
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

/** A sortie, or the change of a pack. */
export interface Span {
  kind: 'flown' | 'present' | 'later' | 'swap';
  startS: number;
  endS: number;
  /** Of a sortie: its number among its vehicle's, and how many targets it has. */
  sortie?: number;
  targets?: number;
}

export interface Deadline extends Risk {
  kind: 'tight' | 'unplanned' | 'missed';
  /** Its target's, which the page fills in. */
  title?: string;
}

export interface Timeline {
  /** The Unix time of the mission's start. */
  startTime: number;
  endBy?: number;
  rows: { vehicle: string; spans: Span[] }[];
  /** The most urgent of those at risk or missed, and how many others there are. */
  deadlines: Deadline[];
  moreDeadlines: number;
}

export interface LogLine {
  time: number;
  level: 'info' | 'warn' | 'error';
  message: string;
}

/** A flight from the side. Distances are metres along it, and elevations metres above the sea. */
export interface Profile {
  flight: { distance: number; elevation: number; stop?: 'target' | 'wait' | 'window' }[];
  /** At even steps from the flight's start to its end; null where it is unknown. */
  ground: (number | null)[];
  /** The least and the most height above the ground. */
  band: [number, number];
}

export interface Path {
  vehicle: string;
  /** Only of a later sortie. */
  sortie?: number;
  points: Moment[];
  profile?: Profile;
}

/** The ground, in square cells of the map's projection. */
export interface Relief {
  /** The north-west corner, and the side of a cell, where the world is a unit square. */
  x: number;
  y: number;
  cell: number;
  columns: number;
  rows: number;
  /** Its lowest and highest ground, in metres above the sea. None if no ground is known. */
  range?: [number, number];
  /** Base64 of 16 bits a cell, low byte first, row by row: 0 is unknown, and 1 is the lowest. */
  levels: string;
}

/** The level of a relief's highest ground. */
export const TOP_LEVEL = 0xffff;

/** What has changed. One with a `setting` starts afresh, and an empty one is a sign of life. */
export interface Update {
  setting?: Setting;
  time?: number;
  fleet?: Fleet;
  timeline?: Timeline;
  targets?: SceneTarget[];
  withdrawn?: string[];
  /** Each replaces that vehicle's last. */
  routes?: Path[];
  /** The routes on spare packs. These replace the last. */
  later?: Path[];
  /** Each continues that vehicle's last. */
  tracks?: Path[];
  log?: LogLine[];
  /** These replace the last. The finest comes last. */
  reliefs?: Relief[];
}

/** A term that is left out stays as it was. JSON has no Infinity, so null lifts a deadline. */
export type TermsChange = Omit<Terms, 'deadline'> & { deadline?: number | null };

export type TargetChange = Omit<Target, keyof Terms> & TermsChange;

export type Order = { type: 'targets'; targets: TargetChange[] } | CommandEvent;

/** The answer to an order or a file, whether taken or refused. */
export interface Reply {
  message: string;
  warnings?: string[];
}
