import type { Airframe, Wind } from '../energy/airframe';
import type { Geofence } from '../geo/fence/zone';
import type { Position } from '../geo/geodesic';
import type { Terrain } from '../geo/terrain/terrain';
import type { SolverName } from '../planner/solve';
import type { Scenario } from './scenario';
import type { Target } from './target';

export type { Target };

/** What a target may say of when, whether and by whom it is visited. */
export type Terms = Pick<Target, 'notBefore' | 'deadline' | 'required' | 'needs'>;

/** The titles of those that have one, by id. */
export function titlesOf(targets: readonly Target[]): Map<string, string> {
  return new Map(targets.flatMap(({ id, title }) => (title ? [[id, title]] : [])));
}

export function totalReward(targets: readonly Target[]): number {
  return targets.reduce((sum, target) => sum + target.reward, 0);
}

/** The flight stacks whose topics and conventions we know. */
export const STACKS = [
  'standard',
  'mavros',
  'ardupilot_dds',
  'px4',
  'aerostack2',
  'gazebo',
] as const;

export type Autopilot = 'px4' | 'ardupilot';

export interface Vehicle {
  /** Also its topic prefix. */
  name: string;
  /** Only the node may lack it: it then takes the place where it is first parked. */
  home?: Position;
  /** Of its home, in metres above the sea. Default: by the terrain, or else by its fixes. */
  homeElevation?: number;
  airframe: Airframe;
  /** Metres above home or, with terrain, above the ground. */
  altitude: number;
  /** The charge, 0 to 1, that must be left at landing. */
  reserve: number;
  /** The share by which energy may exceed the model's estimate. */
  margin: number;
  /** Its charge, 0 to 1, for `plan` and `simulate`. */
  battery: number;
  /** Where it is, airborne, for `plan` and `simulate`. */
  position?: Position;
  stack: (typeof STACKS)[number];
  /** Where its stack's topics and services lie. Default: under its name. */
  namespace?: string;
  /** These three override what `stack` implies. */
  batteryScale?: 'fraction' | 'percent';
  batteryPack?: string;
  topics?: { battery?: string; fix?: string; state?: string; extendedState?: string };
  /** Whose conventions its missions follow. Uploads go by what the autopilot says it is. */
  autopilot?: Autopilot;
  /** What stands in for figures of `airframe` that nobody gave, once its autopilot is known. */
  usualWith?: Record<Autopilot, Partial<Airframe>>;
  /** How the node gives routes to its autopilot. A route then counts only once it is confirmed. */
  upload?: 'mavros' | 'mavlink';
  /** Whether its autopilot is also given a fence of the zones near its routes. */
  uploadsFence?: boolean;
  /** Where its MAVLink is, such as `udp://127.0.0.1:14550`. Its telemetry then comes from there. */
  link?: string;
  /** Its id on that link. Default: the only one that is heard. */
  systemId?: number;
  /** The file that holds the key of a signed link. The key itself must stay out of records. */
  signingKeyFile?: string;
  /** Whether the `maxAirspeed` of its airframe is a guess, for want of a figure. */
  guessesAirspeed?: boolean;
  /** The most items that its autopilot takes in a mission. Default: no limit. */
  maxItems?: number;
  /** Its batteries, the one in it included. The others are full. Default 1. */
  packs?: number;
  /** Seconds on the ground between two sorties. Default 120. */
  swapTime?: number;
  /** The words that targets may need. */
  capabilities?: string[];
}

const DEFAULT_SWAP_TIME = 120;

export function swapSeconds({ swapTime = DEFAULT_SWAP_TIME }: Vehicle): number {
  return swapTime;
}

export const DEFAULT_TELEMETRY_TIMEOUT = 5;

export interface PlannerSettings {
  solver: SolverName;
  /** Seconds of wall clock for a plan. Default 1, or no limit when `iterations` is given. */
  timeLimit?: number;
  iterations?: number;
  seed?: number;
  threads?: number;
  refine?: boolean;
  /** Metres from a target within which a vehicle is at it. */
  visitRadius: number;
  /** Metres within which a new detection is the same target as a known one. Default 0: never. */
  mergeRadius?: number;
  /** Seconds after which a battery reading or a fix is stale. Default 5. */
  telemetryTimeout?: number;
  /** Seconds without progress after which a flying vehicle gives up its targets. Default 30. */
  progressTimeout?: number;
  /** Seconds without a wind report after which the mission's own wind applies. Default 300. */
  windTimeout?: number;
  /** The share of reward that a new route must gain, when nothing else calls for one. Default 0.03. */
  minGain?: number;
  /** With terrain: the least and the most metres above the ground. Default 20 and 120. */
  terrainClearance?: number;
  maxHeight?: number;
  /** Two airborne vehicles are at least one of these apart, in metres. Default 10 and 5. */
  separation?: number;
  verticalSeparation?: number;
}

export const DEFAULT_TERRAIN_CLEARANCE = 20;
export const DEFAULT_MAX_HEIGHT = 120;
export const DEFAULT_SEPARATION = 10;
export const DEFAULT_VERTICAL_SEPARATION = 5;

export interface Mission {
  vehicles: Vehicle[];
  targets: Target[];
  /** For a target that comes as a mere place. Default: a reward of 1, and no dwell. */
  targetDefaults?: Pick<Target, 'reward' | 'dwell'> & Terms;
  /** How to read its files of targets, and so those that are loaded later. */
  targetFiles?: {
    columns?: Partial<Record<string, string>>;
    encoding?: string;
    crs?: string;
    start?: { time: number; zoneS: number };
  };
  /** Every vehicle is down by then. Like a target's deadline. */
  endBy?: number;
  /** The Unix time of its start, for `plan` and `simulate`. Default: now. */
  startTime?: number;
  geofence?: Geofence;
  /** Default: flat ground. */
  terrain?: Terrain;
  wind: Wind;
  /** Who Sortie is on MAVLink. A `station` holds off the autopilots' link failsafes. */
  mavlink?: { systemId?: number; station?: boolean };
  planner: PlannerSettings;
  simulation: Scenario;
}

/** An autopilot's mission has at most this many items beside its waypoints, with one change of speed. */
export const EXTRA_MISSION_ITEMS = 4;

/** The most items that an autopilot's mission has for a route. */
export function itemCountOf({ waypoints }: Pick<Route, 'waypoints'>): number {
  const changes = waypoints.filter(({ speed }, at) => at > 1 && speed !== waypoints[at - 1].speed);
  return waypoints.length + EXTRA_MISSION_ITEMS + Math.max(0, changes.length - 1);
}

/** What PX4 and most of ArduPilot's boards hold, and what its smallest do. */
export const USUAL_MAX_ITEMS = 500;
export const SMALLEST_ARDUPILOT_ITEMS = 303;

export interface Point extends Position {
  /** Metres above home. */
  altitude: number;
}

export function pointAt({ latitude, longitude }: Position, altitude: number): Point {
  return { latitude, longitude, altitude };
}

/** A straight part of a flight. A `hold` is a wait, or the stop at a target or over home. */
export interface Leg {
  kind: 'climb' | 'cruise' | 'hold' | 'descent';
  from: Point;
  to: Point;
  /** Seconds from the route's start. */
  startS: number;
  endS: number;
  energyWh: number;
}

export interface Waypoint extends Point {
  kind: 'start' | 'target' | 'via' | 'home';
  /** Empty unless `kind` is `target`. */
  targetId: string;
  /** Seconds to hover there. At a `via` that is a wait: for another vehicle, or for a window. */
  dwell: number;
  /** The id of the target for whose `notBefore` it waits there. */
  awaits?: string;
  /** The ground speed to command on the way to it. Left out if the whole route has one speed. */
  speed?: number;
}

export type RouteStatus = 'planned' | 'idle' | 'returning' | 'stranded' | 'unavailable';

export interface Route {
  vehicle: string;
  status: RouteStatus;
  targets: Target[];
  /** From where the vehicle is to its home; none if it stays on the ground. */
  waypoints: Waypoint[];
  /** The same flight, from where the vehicle is to the ground, at the speed of each waypoint. */
  legs: Leg[];
  /** When it launches, in seconds from the plan's start. Always 0 in a route that is to be flown now. */
  startS: number;
  /**
   * The ground speed to command, in m/s, for a vehicle that is told only one. In a plan it suits the
   * whole route. From the dispatcher it suits the first leg, and a new route comes when another does.
   */
  speed: number;
  /** What the wind allows on all legs after the last target. It is never less than `speed`. */
  homeSpeed: number;
  /** How near it must come to each waypoint, for an autopilot whose own radius is too wide. */
  waypointRadius?: number;
  distanceM: number;
  durationS: number;
  energyWh: number;
  availableWh: number;
}

/** When a vehicle is at each waypoint of its route, in seconds from the plan's start. */
export function arrivalsOf({ legs, startS }: Pick<Route, 'legs' | 'startS'>): number[] {
  if (legs.length === 0) return [];
  const first = legs[0].kind === 'climb' ? legs[0].endS : 0;
  const others = legs.filter(({ kind }) => kind === 'cruise').map(({ endS }) => endS);
  return [first, ...others].map((seconds) => startS + seconds);
}

/** Likewise at each of its targets. */
export function targetArrivals(route: Route): number[] {
  return arrivalsOf(route).filter((_, at) => route.waypoints[at].kind === 'target');
}

export interface Unassigned {
  id: string;
  reason:
    | 'out_of_range'
    | 'not_worth_it'
    | 'geofence'
    | 'no_vehicle'
    | 'terrain'
    | 'too_late'
    | 'not_capable';
  detail: string;
  /** Only if it is. */
  required?: boolean;
}

export interface Plan {
  /** Of all sorties. */
  reward: number;
  /** One for each vehicle, in the mission's order: its first sortie. */
  routes: Route[];
  /** The sorties on spare packs, by vehicle and then by time. */
  laterRoutes?: Route[];
  unassigned: Unassigned[];
  /** The losses of separation that no wait could prevent. */
  conflicts?: Conflict[];
  /** There, if its limit stopped the search so early that a longer one would collect notably more. */
  cutShort?: true;
}

export interface NumberedRoute {
  route: Route;
  /** Among its vehicle's sorties, from 1. */
  number: number;
  /** Of its vehicle in the mission. */
  index: number;
}

/** Such as "alpha", or "alpha, sortie 2". */
export function sortieName(vehicle: string, number = 1): string {
  return number > 1 ? `${vehicle}, sortie ${number}` : vehicle;
}

/** From the plan's start until its last landing. */
export function durationOf(plan: Plan): number {
  return sortiesOf(plan).reduce(
    (last, { route }) => Math.max(last, route.legs.length > 0 ? route.startS + route.durationS : 0),
    0,
  );
}

/** Every sortie of a plan, by vehicle and then by time. */
export function sortiesOf({
  routes,
  laterRoutes = [],
}: Pick<Plan, 'routes' | 'laterRoutes'>): NumberedRoute[] {
  return routes.flatMap((first, index) =>
    [first, ...laterRoutes.filter(({ vehicle }) => vehicle === first.vehicle)].map((route, at) => ({
      route,
      number: at + 1,
      index,
    })),
  );
}

/** Two vehicles that may come too near each other. */
export interface Conflict {
  vehicles: [string, string];
  /** From the plan's start. */
  seconds: number;
}

/** How many flights a plan makes, each on a pack of its own. */
export function packsOf(plan: Plan): number {
  return sortiesOf(plan).filter(({ route }) => route.legs.length > 0).length;
}
