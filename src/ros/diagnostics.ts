// The dispatcher's status as /diagnostics: an entry for the mission, and one for each vehicle.
import type { FleetStatus } from '../mission/status';
import type { DiagnosticArrayMessage, DiagnosticStatusMessage, Header } from './messages';
import { LEVELS } from './status-message';

const OK = 0;

function shown(value: number): string {
  return Number.isNaN(value) ? 'unknown' : String(Number(value.toFixed(3)));
}

/** `node` is the node's full name, because every planner shares the one topic. */
export function diagnosticsMessage(
  status: FleetStatus,
  node: string,
  header: Header,
): DiagnosticArrayMessage {
  function entry(
    vehicle: string,
    calm: string,
    figures: Record<string, number>,
  ): DiagnosticStatusMessage {
    const alarms = status.alarms.filter((alarm) => alarm.vehicle === vehicle);
    return {
      level: Math.max(OK, ...alarms.map(({ level }) => LEVELS[level])),
      name: `${node.slice(1)}: ${vehicle ? `vehicle ${vehicle}` : 'mission'}`,
      message: alarms.map(({ message }) => message).join('; ') || calm,
      hardware_id: vehicle,
      values: Object.entries(figures).map(([key, value]) => ({ key, value: shown(value) })),
    };
  }

  const mission = entry('', 'planning', {
    targets_open: status.targetsOpen,
    targets_planned: status.targetsPlanned,
    targets_visited: status.targetsVisited,
    reward_collected: status.rewardCollected,
  });
  const vehicles = status.vehicles.map((vehicle) =>
    entry(vehicle.name, vehicle.state, {
      charge: vehicle.charge,
      landing_charge: vehicle.landingCharge,
      seconds_left: vehicle.secondsLeft,
      drain: vehicle.drain,
      targets_left: vehicle.targetsLeft,
    }),
  );
  return { header, status: [mission, ...vehicles] };
}
