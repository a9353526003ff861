import type { Wind } from '../energy/airframe';
import type { Position } from '../geo/geodesic';
import type { RouteStatus, Unassigned } from './model';

/**
 * `waiting` has not been heard yet, `lost` has stale or untrusted telemetry, and `homeward` is
 * airborne with no target ahead.
 */
export type VehicleState = 'waiting' | 'landed' | 'working' | 'homeward' | 'recalled' | 'lost';

export type AlarmCode =
  | 'stranded'
  | 'below_reserve'
  | 'telemetry_lost'
  | 'no_fix'
  | 'battery_scale'
  | 'battery_jump'
  | 'high_drain'
  | 'home_in_zone'
  | 'upload_failed'
  | 'too_many_targets'
  | 'solver_failed'
  | 'state_not_saved'
  | 'state_damaged';

/** Something that needs the operator, for as long as it holds. */
export interface Alarm {
  code: AlarmCode;
  level: 'warn' | 'error';
  /** Empty when it is about the planner itself. */
  vehicle: string;
  message: string;
}

export interface VehicleStatus {
  name: string;
  state: VehicleState;
  /** Of the route in force. */
  status: RouteStatus;
  revision: number;
  airborne: boolean;
  /** Where it was last heard. */
  position?: Position;
  /** 0 to 1; NaN when unknown. */
  charge: number;
  /** The charge expected at the end of its route; NaN when unknown. */
  landingCharge: number;
  /** Seconds until then; NaN when unknown. */
  secondsLeft: number;
  /** The energy that it is taken to use, over what the mission file's figures say. */
  drain: number;
  targetsLeft: number;
  targetsVisited: number;
  rewardCollected: number;
}

export interface FleetStatus {
  vehicles: VehicleStatus[];
  alarms: Alarm[];
  /** The wind that routes are priced with. */
  wind: Wind;
  /** Why each open target is on no route. The same array, until that changes. */
  unplanned: readonly Unassigned[];
  targetsOpen: number;
  targetsPlanned: number;
  targetsVisited: number;
  rewardPlanned: number;
  rewardCollected: number;
}
