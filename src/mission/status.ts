import type { RouteStatus } from './model';

export interface VehicleStatus {
  name: string;
  /** Of the route in force. */
  status: RouteStatus;
  revision: number;
  airborne: boolean;
  /** 0 to 1; NaN when unknown. */
  charge: number;
  /** The charge expected at the end of its route; NaN when unknown. */
  landingCharge: number;
  targetsLeft: number;
  targetsVisited: number;
  rewardCollected: number;
}

export interface FleetStatus {
  vehicles: VehicleStatus[];
  targetsOpen: number;
  targetsPlanned: number;
  targetsVisited: number;
  rewardPlanned: number;
  rewardCollected: number;
}
