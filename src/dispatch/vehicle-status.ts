import type { Board } from '../mission/board';
import { topicsOf } from '../mission/stacks';
import type { Alarm, VehicleState, VehicleStatus } from '../mission/status';
import { HOME_IN_ZONE } from '../routing/airspace-of';
import type { Pilot } from './pilot';

const HIGH_DRAIN = 1.15;

function stateOf(pilot: Pilot): VehicleState {
  const { gauge, locator } = pilot.tracker;
  if (pilot.contact === 'lost') return 'lost';
  if (Number.isNaN(gauge.charge) || (pilot.contact === 'doubtful' && !locator.airborne)) {
    return 'waiting';
  }
  if (pilot.recalled) return 'recalled';
  if (!locator.airborne) return 'landed';
  return pilot.flying.ahead.length > 0 ? 'working' : 'homeward';
}

export function statusOf(pilot: Pilot, board: Board): VehicleStatus {
  const { name, airframe } = pilot.vehicle;
  const { gauge, locator, overScale } = pilot.tracker;
  const charge = overScale === undefined ? gauge.charge : NaN;
  const rest = pilot.contact === 'lost' ? undefined : pilot.remainder(pilot.flying);
  const collected = board.collected.get(name);
  return {
    name,
    state: stateOf(pilot),
    status: pilot.route.status,
    revision: pilot.revision,
    airborne: locator.airborne,
    position: locator.position,
    charge,
    landingCharge: charge - (rest?.energyWh ?? NaN) / airframe.capacityWh,
    secondsLeft: rest?.durationS ?? NaN,
    drain: gauge.drain,
    targetsLeft: pilot.work.length,
    targetsVisited: collected?.targets ?? 0,
    rewardCollected: collected?.reward ?? 0,
  };
}

export function alarmsOf(pilot: Pilot, time: number): Alarm[] {
  const { tracker, vehicle } = pilot;
  const { outlook } = pilot.homing;
  const { gauge, overScale } = tracker;
  const alarms: Alarm[] = [];
  const raise = (code: Alarm['code'], level: Alarm['level'], words: string): void => {
    alarms.push({ code, level, vehicle: vehicle.name, message: `${vehicle.name} ${words}` });
  };
  const percent = (share: number): string => `${Math.round(100 * share)}%`;
  const silent = tracker.silent(time);
  if (outlook === 'stranded')
    raise('stranded', 'error', 'cannot get home on its charge in this wind');
  if (outlook === 'returning')
    raise('below_reserve', 'warn', 'needs part of its reserve to get home');
  if (overScale !== undefined) {
    const cure =
      'set battery_scale to percent and restart; until then its readings are not trusted';
    raise('battery_scale', 'error', `reports a charge of ${overScale}, above 1: ${cure}`);
  } else if (silent.length > 0) {
    const level = tracker.locator.airborne ? 'error' : 'warn';
    raise('telemetry_lost', level, `has sent no usable ${silent.join(' or ')} lately`);
  } else if (tracker.assumedHome && pilot.contact === 'good') {
    raise(
      'no_fix',
      'warn',
      `has sent no fix on ${topicsOf(vehicle).fix}, and is taken to be at home`,
    );
  }
  if (pilot.homeBarred) raise('home_in_zone', 'error', `gets no work: ${HOME_IN_ZONE}`);
  if (pilot.uplink?.failure !== undefined) {
    raise('upload_failed', 'error', `is still on its old route: ${pilot.uplink.failure}`);
  }
  if (gauge.offset > 0) {
    const words = `reads ${percent(gauge.offset)} too much charge, as after an autopilot restart`;
    raise('battery_jump', 'warn', words);
  }
  if (gauge.drain > HIGH_DRAIN) {
    raise(
      'high_drain',
      'warn',
      `uses ${percent(gauge.drain - 1)} more energy than its figures say`,
    );
  }
  return alarms;
}
