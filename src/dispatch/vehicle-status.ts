import type { FlightState, VehicleState, VehicleStatus } from '../mission/status';
import type { TargetRegistry } from '../mission/target-registry';
import type { FleetMember } from './fleet-member';

/** The states that matter more to the operator than a recall. */
const NOTABLE: Partial<Record<FlightState, VehicleState>> = {
  not_heard: 'waiting',
  lost: 'lost',
  overridden: 'overridden',
  down_away: 'down',
};

function summaryOf({ state, recalled, telemetry, onboard }: FleetMember): VehicleState {
  const notable = NOTABLE[state];
  if (notable || recalled) return notable ?? 'recalled';
  if (!telemetry.airborne) return 'landed';
  return state !== 'landing' && onboard.flown.length > 0 ? 'working' : 'homeward';
}

export function statusOf(member: FleetMember, registry: TargetRegistry): VehicleStatus {
  const { name, airframe } = member.vehicle;
  const { autopilot, battery, locator, scale, airborne } = member.telemetry;
  const charge = scale.overScale === undefined ? battery.charge : NaN;
  const rest = member.state === 'lost' ? undefined : member.routes.pricer.remainderFlown();
  const collected = registry.collected.get(name);
  return {
    name,
    state: summaryOf(member),
    flightState: member.state,
    acceptsRoutes: member.routes.acceptsRoutes,
    waitsFor: member.routes.waitsFor,
    armed: autopilot.says.armed,
    status: member.route.status,
    revision: member.revision,
    airborne,
    position: locator.position,
    charge,
    landingCharge: charge - (rest?.energyWh ?? NaN) / airframe.capacityWh,
    secondsLeft: rest?.durationS ?? NaN,
    drain: battery.drain,
    targetsLeft: member.work.length,
    sparePacks: member.later.spares,
    awaitsSwap: member.later.swapSince !== undefined,
    targetsVisited: collected?.targets ?? 0,
    rewardCollected: collected?.reward ?? 0,
  };
}
