import type { FlightState, VehicleState, VehicleStatus } from '../../mission/status';
import type { Member } from '../member';
import { isPriced, remainderOf, wayHomeOf } from '../pricing';
import { acceptsRoutes } from '../sending/situation';

function summaryOf({ state, recalled, telemetry, nextTarget }: Member): VehicleState {
  // These matter more to the operator than a recall.
  const notable: Partial<Record<FlightState, VehicleState>> = {
    not_heard: 'waiting',
    lost: 'lost',
    overridden: 'overridden',
    down_away: 'down',
  };
  if (notable[state] || recalled) return notable[state] ?? 'recalled';
  if (!telemetry.airborne) return 'landed';
  return state !== 'landing' && nextTarget ? 'working' : 'homeward';
}

/** The vehicle that it waits for: on the ground for its route, or at a place on it. */
function waitsFor({ state, work, onboard, sending }: Member): string | undefined {
  const waits = state === 'parked' ? work.length > 0 : !!onboard.active?.wait || !!onboard.awaited;
  return waits ? sending.waitsFor : undefined;
}

function costLeft(member: Member): { energyWh: number; seconds: number } | undefined {
  const state = member.planningState;
  if (!isPriced(state) || member.state === 'lost') return undefined;
  const rest = remainderOf(member, state);
  if (rest || !state.airborne) return rest ?? { energyWh: 0, seconds: 0 };
  const { energyWh, durationS } = wayHomeOf(member, state);
  return { energyWh, seconds: durationS };
}

export function statusOf(member: Member): VehicleStatus {
  const { name, vehicle, packs, onboard } = member;
  const { autopilot, battery, locator, scale, airborne } = member.telemetry;
  const charge = scale.overScale === undefined ? battery.charge : NaN;
  const [left, collected] = [costLeft(member), member.world.registry.collected.get(name)];
  return {
    name,
    state: summaryOf(member),
    flightState: member.state,
    acceptsRoutes: acceptsRoutes(member),
    waitsFor: waitsFor(member),
    armed: autopilot.says.armed,
    status: member.route.status,
    revision: onboard.latest.revision,
    airborne,
    position: locator.position,
    charge,
    landingCharge: charge - (left?.energyWh ?? NaN) / vehicle.airframe.capacityWh,
    secondsLeft: left?.seconds ?? NaN,
    drain: battery.drain,
    targetsLeft: member.work.length,
    sparePacks: packs.spares,
    awaitsSwap: packs.isAwaited,
    targetsVisited: collected?.targets ?? 0,
    rewardCollected: collected?.reward ?? 0,
  };
}
