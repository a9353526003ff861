import { topicsOf } from '../mission/stacks';
import type { Alarm, VehicleState, VehicleStatus } from '../mission/status';
import type { TargetRegistry } from '../mission/target-registry';
import { HOME_IN_ZONE } from '../routing/airspace-of';
import type { FleetMember } from './fleet-member';

const HIGH_DRAIN = 1.15;

function stateOf(member: FleetMember): VehicleState {
  const { battery, locator } = member.telemetry;
  if (member.contact === 'lost') return 'lost';
  if (Number.isNaN(battery.charge) || (member.contact === 'doubtful' && !locator.airborne)) {
    return 'waiting';
  }
  if (member.recalled) return 'recalled';
  if (!locator.airborne) return 'landed';
  return member.flying.ahead.length > 0 ? 'working' : 'homeward';
}

export function statusOf(member: FleetMember, registry: TargetRegistry): VehicleStatus {
  const { name, airframe } = member.vehicle;
  const { battery, locator, overScale } = member.telemetry;
  const charge = overScale === undefined ? battery.charge : NaN;
  const rest = member.contact === 'lost' ? undefined : member.remainder(member.flying);
  const collected = registry.collected.get(name);
  return {
    name,
    state: stateOf(member),
    status: member.route.status,
    revision: member.revision,
    airborne: locator.airborne,
    position: locator.position,
    charge,
    landingCharge: charge - (rest?.energyWh ?? NaN) / airframe.capacityWh,
    secondsLeft: rest?.durationS ?? NaN,
    drain: battery.drain,
    targetsLeft: member.work.length,
    targetsVisited: collected?.targets ?? 0,
    rewardCollected: collected?.reward ?? 0,
  };
}

export function alarmsOf(member: FleetMember, time: number): Alarm[] {
  const { telemetry, vehicle } = member;
  const { outlook } = member.homing;
  const { battery, overScale } = telemetry;
  const alarms: Alarm[] = [];
  const raise = (code: Alarm['code'], level: Alarm['level'], words: string): void => {
    alarms.push({ code, level, vehicle: vehicle.name, message: `${vehicle.name} ${words}` });
  };
  const percent = (share: number): string => `${Math.round(100 * share)}%`;
  const silent = telemetry.silent(time);
  if (outlook === 'stranded')
    raise('stranded', 'error', 'cannot get home on its charge in this wind');
  if (outlook === 'returning')
    raise('below_reserve', 'warn', 'needs part of its reserve to get home');
  if (overScale !== undefined) {
    const cure =
      'set battery_scale to percent and restart; until then its readings are not trusted';
    raise('battery_scale', 'error', `reports a charge of ${overScale}, above 1: ${cure}`);
  } else if (silent.length > 0) {
    const level = telemetry.locator.airborne ? 'error' : 'warn';
    raise('telemetry_lost', level, `has sent no usable ${silent.join(' or ')} lately`);
  } else if (telemetry.assumedHome && member.contact === 'good') {
    raise(
      'no_fix',
      'warn',
      `has sent no fix on ${topicsOf(vehicle).fix}, and is taken to be at home`,
    );
  }
  if (member.homeBarred) raise('home_in_zone', 'error', `gets no work: ${HOME_IN_ZONE}`);
  if (member.upload?.failure !== undefined) {
    raise('upload_failed', 'error', `is still on its old route: ${member.upload.failure}`);
  }
  if (battery.offset > 0) {
    const words = `reads ${percent(battery.offset)} too much charge, as after an autopilot restart`;
    raise('battery_jump', 'warn', words);
  }
  if (battery.drain > HIGH_DRAIN) {
    raise(
      'high_drain',
      'warn',
      `uses ${percent(battery.drain - 1)} more energy than its figures say`,
    );
  }
  return alarms;
}
