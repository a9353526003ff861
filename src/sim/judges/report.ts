import type { AlarmCode } from '../../mission/status';

export interface Landing {
  time: number;
  /** 0 to 1. */
  charge: number;
  /** The route that the flight took off with, and those that were sent until it ended. */
  routes: number;
}

/**
 * An order that a vehicle should not have had. `no_way_to_land` left it flying without a route
 * home, and `low_departure` reached an autopilot in its climb without a take-off item.
 */
export interface Fault {
  time: number;
  kind: 'no_way_to_land' | 'aborted_landing' | 'relaunch' | 'low_departure';
}

export interface VehicleReport {
  name: string;
  /** The ids of the targets that it was first to collect, in order. */
  targets: string[];
  reward: number;
  distanceM: number;
  flightSeconds: number;
  landings: Landing[];
  /** At its lowest landing, 0 to 1. What it has now if it never landed. */
  landingCharge: number;
  reserve: number;
  /** Whether its battery ran out in the air, or it came down away from home. */
  stranded: boolean;
  /** How many routes it was sent. */
  revisions: number;
  /** The share of power that it drew beyond its figures. */
  extraDrain: number;
  faults: Fault[];
  /** Inside a geofence zone, while it was following a route. */
  zoneSeconds: number;
  /** Under the terrain clearance and over the greatest height, while it was following a route. */
  lowSeconds: number;
  highSeconds: number;
  /** Under the clearance while a pilot or a failsafe had it. */
  lowOffRouteSeconds: number;
  /** Plainly in a zone or under the clearance, whoever flew it, in contact and with no alarm for that. */
  unalarmedSeconds: number;
}

/** A loss of separation. */
export interface NearMiss {
  vehicles: [string, string];
  /** When it began. */
  time: number;
  /** The least distance. */
  metres: number;
  /** Whether both were following their routes when it began. */
  onRoutes: boolean;
}

/** A target whose waypoint was completed a second time, and by which vehicles. */
export interface Revisit {
  id: string;
  time: number;
  first: string;
  second: string;
  /** Whether the vehicle was without its link at any moment of its visit. */
  firstOutOfContact: boolean;
  secondOutOfContact: boolean;
  /** Whether an upload that was made before the first visit sent the same vehicle back. */
  afterUpload: boolean;
  /** Whether an autopilot with a wide waypoint radius made the first so narrowly that no fix could tell. */
  firstWasNarrow: boolean;
}

/** The first visit that collected a target, and when its dwell was done. */
export interface Visit {
  id: string;
  vehicle: string;
  time: number;
}

/** A warning or an alarm of the planner. */
export interface Warning {
  time: number;
  level: 'warn' | 'error';
  /** If it is an alarm. */
  code?: AlarmCode;
  message: string;
}

/** What truly happened in a simulated mission. `flightTable` in `src/cli` prints it. */
export interface FlightReport {
  seed: number;
  seconds: number;
  /** Whether the run was cut off with work still going on. */
  timedOut: boolean;
  /** The mission's, in seconds from its start. */
  endBy?: number;
  reward: number;
  rewardOffered: number;
  vehicles: VehicleReport[];
  visits: Visit[];
  revisits: Revisit[];
  nearMisses: NearMiss[];
  /** The ids of the required targets that were not collected. */
  missedRequired: string[];
  /** Only `simulate` knows these: targets that the planner took for visited, and were not. */
  falseVisits?: string[];
  /** Those that it took for visited in their windows, and that were visited only outside them. */
  mistimedVisits?: string[];
  /** Targets that ended on a vehicle that stayed down, though one that flies could reach them. */
  stuckTargets?: string[];
  warnings?: Warning[];
}

/** The charge at the end of each of its flights: 0 for one that ran out in the air. */
export function endCharges({ landings, stranded, landingCharge }: VehicleReport): number[] {
  const charges = landings.map(({ charge }) => charge);
  return stranded && landingCharge === 0 ? [...charges, 0] : charges;
}
