// What an autopilot's mode and state say about who flies. Modes go by the names that MAVROS gives them.
import type { AutopilotEvent } from '../mission/events';
import type { Vehicle } from '../mission/model';

/** Of ArduCopter and of PX4. */
const MISSION_MODES = ['AUTO', 'AUTO.MISSION'];
/** Without `upload` a program of the user's flies the route, in any of these. */
const FOLLOWER_MODES = ['GUIDED', 'LAND', 'OFFBOARD', 'AUTO.TAKEOFF', 'AUTO.LOITER', 'AUTO.LAND'];
/** A failsafe that only warns leaves these to the program. */
const STEERED_MODES = ['GUIDED', 'OFFBOARD'];
/** By `landed_state`. */
const PHASES = [undefined, 'on_ground', 'in_air', 'taking_off', 'landing'] as const;
/** MAV_STATE's critical and emergency. */
const FAILSAFE_STATES = [5, 6];

/** A `failsafe` holds or lands in the same modes as a follower's program does. */
export function fliesRoutes({ upload }: Vehicle, mode: string, failsafe = false): boolean {
  const followed = upload ? [] : failsafe ? STEERED_MODES : FOLLOWER_MODES;
  return MISSION_MODES.includes(mode) || followed.includes(mode);
}

/** `state` is the heartbeat's `system_status`. */
export function modeEvent(
  vehicle: Vehicle,
  armed: boolean,
  mode: string,
  state = 0,
): AutopilotEvent {
  const failsafe = FAILSAFE_STATES.includes(state);
  const onMission = fliesRoutes(vehicle, mode, failsafe);
  return { type: 'autopilot', vehicle: vehicle.name, armed, onMission, mode, failsafe };
}

export function phaseEvent({ name }: Vehicle, landedState: number): AutopilotEvent | undefined {
  const phase = PHASES.at(landedState);
  return phase && { type: 'autopilot', vehicle: name, phase };
}
