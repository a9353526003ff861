// MAVROS's `state` and `extended_state`, as autopilot events.
import type { AutopilotEvent } from '../mission/events';
import type { Vehicle } from '../mission/model';
import { topicsOf } from '../mission/stacks';
import type { ExtendedStateMessage, StateMessage } from './messages';
import * as qos from './qos';
import { isSourced, type Node, rcl } from './rcl';
import { subscribe } from './topics';

const [STATE, EXTENDED_STATE] = ['mavros_msgs/msg/State', 'mavros_msgs/msg/ExtendedState'] as const;

/** Of ArduCopter and of PX4. */
const MISSION_MODES = ['AUTO', 'AUTO.MISSION'];
/** Without `upload` a program of the user's flies the route, in any of these. */
const FOLLOWER_MODES = [
  ...MISSION_MODES,
  ...['GUIDED', 'LAND', 'OFFBOARD', 'AUTO.TAKEOFF', 'AUTO.LOITER', 'AUTO.LAND'],
];
/** By `landed_state`. */
const PHASES = [undefined, 'on_ground', 'in_air', 'taking_off', 'landing'] as const;

/** When its link is down, MAVROS says that the vehicle is disarmed, which it cannot know. */
export function stateEvent(
  { name, upload }: Vehicle,
  message: StateMessage,
): AutopilotEvent | undefined {
  const { connected, armed, mode } = message;
  if (!connected || mode === '') return undefined;
  const onMission = (upload ? MISSION_MODES : FOLLOWER_MODES).includes(mode);
  return { type: 'autopilot', vehicle: name, armed, onMission, mode };
}

export function extendedStateEvent(
  { name }: Vehicle,
  message: ExtendedStateMessage,
): AutopilotEvent | undefined {
  const phase = PHASES.at(message.landed_state);
  return phase && { type: 'autopilot', vehicle: name, phase };
}

function hasMessages(): boolean {
  try {
    return isSourced('mavros_msgs') && [STATE, EXTENDED_STATE].every((type) => rcl().require(type));
  } catch {
    return false;
  }
}

/** Does nothing for a vehicle that is not behind MAVROS. */
export function listenToMavros(
  node: Node,
  vehicle: Vehicle,
  hear: (event: AutopilotEvent) => void,
): void {
  if (vehicle.stack !== 'mavros' && vehicle.upload !== 'mavros') return;
  if (!hasMessages()) {
    const cause = 'mavros_msgs is not installed, or was not when Sortie was built';
    return node.getLogger().warn(`${vehicle.name}'s state is inferred from its fixes: ${cause}`);
  }
  const { state, extendedState } = topicsOf(vehicle);
  const pass = (event: AutopilotEvent | undefined): void => event && hear(event);
  subscribe(node, STATE, state, qos.telemetry(), (message) => pass(stateEvent(vehicle, message)));
  subscribe(node, EXTENDED_STATE, extendedState, qos.telemetry(), (message) =>
    pass(extendedStateEvent(vehicle, message)),
  );
}
