// MAVROS's `state` and `extended_state`, as autopilot events.
import type { AutopilotEvent } from '../../mission/events';
import type { Autopilot, Vehicle } from '../../mission/model';
import type { ExtendedStateMessage, StateMessage } from '../messages';

/** Of ArduCopter and of PX4. */
const MISSION_MODES = ['AUTO', 'AUTO.MISSION'];
/** Without `upload` a program of the user's flies the route, in any of these. */
const FOLLOWER_MODES = [
  ...MISSION_MODES,
  ...['GUIDED', 'LAND', 'OFFBOARD', 'AUTO.TAKEOFF', 'AUTO.LOITER', 'AUTO.LAND'],
];
/** By `landed_state`. */
const PHASES = [undefined, 'on_ground', 'in_air', 'taking_off', 'landing'] as const;

/** MAVROS names a mode by the autopilot that the heartbeat names. Only ACRO is common to both. */
function autopilotWith(mode: string): Autopilot | undefined {
  if (/^(AUTO\..*|MANUAL|ALTCTL|POSCTL|OFFBOARD|STABILIZED|RATTITUDE)$/.test(mode)) return 'px4';
  return /^[A-Z_]+$/.test(mode) && mode !== 'ACRO' ? 'ardupilot' : undefined;
}

export function fliesRoutes({ upload }: Vehicle, mode: string): boolean {
  return (upload ? MISSION_MODES : FOLLOWER_MODES).includes(mode);
}

/** When its link is down, MAVROS says that the vehicle is disarmed, which it cannot know. */
export function stateEvent(vehicle: Vehicle, message: StateMessage): AutopilotEvent | undefined {
  const { connected, armed, mode } = message;
  if (!connected || mode === '') return undefined;
  const [onMission, kind] = [fliesRoutes(vehicle, mode), autopilotWith(mode)];
  return { type: 'autopilot', vehicle: vehicle.name, armed, onMission, mode, kind };
}

export function extendedStateEvent(
  { name }: Vehicle,
  message: ExtendedStateMessage,
): AutopilotEvent | undefined {
  const phase = PHASES.at(message.landed_state);
  return phase && { type: 'autopilot', vehicle: name, phase };
}
