// MAVROS's `state`, as an autopilot event.
import { modeEvent } from '../../link/modes';
import type { AutopilotEvent } from '../../mission/events';
import type { Autopilot, Vehicle } from '../../mission/model';
import type { StateMessage } from '../messages';

/** MAVROS names a mode by the autopilot that the heartbeat names. Only ACRO is common to both. */
function autopilotWith(mode: string): Autopilot | undefined {
  if (/^(AUTO\..*|MANUAL|ALTCTL|POSCTL|OFFBOARD|STABILIZED|RATTITUDE)$/.test(mode)) return 'px4';
  return /^[A-Z_]+$/.test(mode) && mode !== 'ACRO' ? 'ardupilot' : undefined;
}

/** When its link is down, MAVROS says that the vehicle is disarmed, which it cannot know. */
export function stateEvent(vehicle: Vehicle, message: StateMessage): AutopilotEvent | undefined {
  const { connected, armed, mode, system_status } = message;
  if (!connected || mode === '') return undefined;
  return { ...modeEvent(vehicle, armed, mode, system_status), kind: autopilotWith(mode) };
}
