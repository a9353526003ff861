import type { Wind } from '../energy/airframe';
import type { Position } from '../geo/geodesic';
import type { RouteStatus, Unassigned } from './model';
import type { Schedule } from './schedule';

/** Where a vehicle is in its flight, and who controls it. */
export type FlightState =
  | 'not_heard'
  | 'parked'
  | 'taking_off'
  | 'following'
  | 'landing'
  | 'overridden'
  | 'down_away'
  | 'lost';

/**
 * A vehicle in one word, for the operator. `waiting` has not been heard yet, `homeward` is airborne
 * with no target ahead, and `down` is on the ground away from home.
 */
export type VehicleState =
  'waiting' | 'landed' | 'working' | 'homeward' | 'recalled' | 'lost' | 'overridden' | 'down';

export type AlarmCode =
  | 'stranded'
  | 'below_reserve'
  | 'telemetry_lost'
  | 'overridden'
  | 'no_progress'
  | 'down_away'
  | 'no_home'
  | 'no_fix'
  | 'battery_scale'
  | 'battery_jump'
  | 'high_drain'
  | 'home_in_zone'
  | 'upload_failed'
  | 'mission_replaced'
  | 'mission_rejected'
  | 'wrong_autopilot'
  | 'autopilot_settings'
  | 'shared_id'
  | 'far_from_home'
  | 'position_doubt'
  | 'conflict'
  | 'in_zone'
  | 'too_low'
  | 'too_high'
  | 'unsafe_route'
  | 'target_missed'
  | 'clear_pad'
  | 'same_level'
  | 'no_terrain'
  | 'wrong_terrain'
  | 'required_unmet'
  | 'swap_late'
  | 'past_end'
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
  flightState: FlightState;
  /** While this is false, drop any route that has yet to reach it. A new one will follow. */
  acceptsRoutes: boolean;
  /** As its autopilot says, if it does. Clear a mission only when this is false. */
  armed?: boolean;
  /** The vehicle that it waits for: on the ground for its route, or at a place on it. */
  waitsFor?: string;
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
  /** Of its present sortie. */
  targetsLeft: number;
  /** The full packs that it has yet to use, and whether it gets no route until it has one. */
  sparePacks?: number;
  awaitsSwap?: boolean;
  targetsVisited: number;
  rewardCollected: number;
}

export interface FleetStatus {
  vehicles: VehicleStatus[];
  alarms: Alarm[];
  /** The wind that routes are priced with. */
  wind: Wind;
  /** Worked out when it is read. The dispatcher always gives one. */
  schedule?: Schedule;
  /** Why each open or expired target is on no sortie. The same array, until that changes. */
  unplanned: readonly Unassigned[];
  targetsOpen: number;
  /** These and `rewardPlanned` count the later sorties too. */
  targetsPlanned: number;
  targetsVisited: number;
  rewardPlanned: number;
  rewardCollected: number;
}
