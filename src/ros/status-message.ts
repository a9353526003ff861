// The dispatcher's status as FleetStatus.msg.
import type { Unassigned } from '../mission/model';
import type { Alarm, AlarmCode, FleetStatus, VehicleState, VehicleStatus } from '../mission/status';
import { STATUSES, windVector } from './convert';
import type {
  FleetStatusMessage,
  Header,
  UnplannedMessage,
  VehicleStatusMessage,
} from './messages';

// The constants of VehicleStatus.msg, Alarm.msg and Unplanned.msg.
export const STATES: Record<VehicleState, number> = {
  waiting: 0,
  landed: 1,
  working: 2,
  homeward: 3,
  recalled: 4,
  lost: 5,
  overridden: 6,
  down: 7,
};
export const CODES: Record<AlarmCode, number> = {
  stranded: 0,
  below_reserve: 1,
  telemetry_lost: 2,
  no_fix: 3,
  battery_scale: 4,
  battery_jump: 5,
  high_drain: 6,
  solver_failed: 7,
  state_not_saved: 8,
  state_damaged: 9,
  home_in_zone: 10,
  upload_failed: 11,
  too_many_targets: 12,
  overridden: 13,
  no_progress: 14,
  down_away: 15,
  no_home: 16,
  mission_replaced: 17,
  mission_rejected: 18,
  wrong_autopilot: 19,
  conflict: 20,
  clear_pad: 21,
  same_level: 22,
  no_terrain: 23,
  required_unmet: 24,
  swap_late: 25,
  past_end: 26,
  in_zone: 27,
  too_low: 28,
  too_high: 29,
  unsafe_route: 30,
  target_missed: 31,
  autopilot_settings: 32,
  shared_id: 33,
  far_from_home: 34,
  position_doubt: 35,
  wrong_terrain: 36,
};
export const LEVELS: Record<Alarm['level'], number> = { warn: 1, error: 2 };
export const REASONS: Record<Unassigned['reason'], number> = {
  out_of_range: 0,
  not_worth_it: 1,
  geofence: 2,
  no_vehicle: 3,
  terrain: 4,
  too_late: 5,
  not_capable: 6,
};

/** Subscribers pay for each nested message, and far less for a string. */
function grouped(unplanned: readonly Unassigned[]): UnplannedMessage[] {
  const groups = new Map<string, UnplannedMessage>();
  for (const { id, reason, detail } of unplanned) {
    const key = reason + detail;
    const group = groups.get(key);
    if (group) group.ids.push(id);
    else groups.set(key, { reason: REASONS[reason], detail, ids: [id] });
  }
  return [...groups.values()];
}

function vehicleMessage(vehicle: VehicleStatus): VehicleStatusMessage {
  return {
    name: vehicle.name,
    state: STATES[vehicle.state],
    status: STATUSES.indexOf(vehicle.status),
    revision: vehicle.revision,
    airborne: vehicle.airborne,
    latitude: vehicle.position?.latitude ?? NaN,
    longitude: vehicle.position?.longitude ?? NaN,
    charge: vehicle.charge,
    landing_charge: vehicle.landingCharge,
    seconds_left: vehicle.secondsLeft,
    drain: vehicle.drain,
    targets_left: vehicle.targetsLeft,
    targets_visited: vehicle.targetsVisited,
    reward_collected: vehicle.rewardCollected,
  };
}

export function statusMessage(status: FleetStatus, header: Header): FleetStatusMessage {
  return {
    header,
    vehicles: status.vehicles.map(vehicleMessage),
    alarms: status.alarms.map((alarm) => ({
      ...alarm,
      code: CODES[alarm.code],
      level: LEVELS[alarm.level],
    })),
    wind: windVector(status.wind),
    unplanned: grouped(status.unplanned),
    targets_open: status.targetsOpen,
    targets_planned: status.targetsPlanned,
    targets_visited: status.targetsVisited,
    reward_planned: status.rewardPlanned,
    reward_collected: status.rewardCollected,
  };
}
