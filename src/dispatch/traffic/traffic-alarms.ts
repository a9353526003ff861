import { FIX_ERROR_M } from '../../mission/assumptions';
import type { Alarm } from '../../mission/status';
import { tooNear } from '../../routing/separation/rules';
import { risesBetween } from '../../routing/separation/trajectory';
import type { Member } from '../member';
import { remainderOf } from '../pricing';
import { datumOf } from './forecast';
import type { Traffic } from './traffic';

/** The crew's notice of a landing. */
const NOTICE_S = 90;

export interface Predicted {
  members: [Member, Member];
  seconds: number;
}

function aboutConflict({ members: [a, b], seconds }: Predicted): Alarm {
  const when = seconds < 1 ? 'now' : `in ${Math.round(seconds)} s`;
  const message = `${a.name} and ${b.name} may lose separation ${when}, and no new route prevents it`;
  return { code: 'conflict', level: 'error', vehicle: a.name, message };
}

function isAboutToLand(member: Member): boolean {
  const { state, planningState, onboard } = member;
  if (state === 'landing') return true;
  const rest = planningState && remainderOf(member, planningState);
  if (rest) return rest.arrivalAt(onboard.active!.places.length - 1) <= NOTICE_S;
  return member.telemetry.locator.fromHome <= NOTICE_S * member.vehicle.airframe.cruiseSpeed;
}

function aboutPad(member: Member, traffic: Traffic): Alarm[] {
  const { telemetry, name } = member;
  if (telemetry.airborne || member.state === 'lost') return [];
  const lander = traffic.members.find(
    (other) =>
      other.telemetry.airborne &&
      tooNear(telemetry.locator.position, other.telemetry.locator.home, traffic.watched) &&
      isAboutToLand(other),
  );
  if (!lander) return [];
  const message = `${name} stands where ${lander.name} is about to land: clear the pad. Separate pads avoid this`;
  return [{ code: 'clear_pad', level: 'warn', vehicle: name, message }];
}

/** Over terrain, altitudes are no levels. */
function aboutLevel(member: Member, index: number, { members, separation }: Traffic): Alarm[] {
  if (member.world.ground || !member.telemetry.locator.home) return [];
  for (const other of members.slice(0, index)) {
    const given = member.vehicle.altitude - other.vehicle.altitude;
    if (Math.abs(given) < separation.vertical || !other.telemetry.locator.home) continue;
    const rise = risesBetween(datumOf(other), datumOf(member)).at(-1)!;
    // The pads' altitudes come from two receivers, which differ a little on level ground.
    const errorM =
      1.5 * FIX_ERROR_M +
      member.telemetry.locator.flight.noise +
      other.telemetry.locator.flight.noise;
    if (Math.abs(rise) < errorM || Math.abs(given + rise) >= separation.vertical / 2) continue;
    const message =
      `${member.name} flies level with ${other.name}, as its pad is ${Math.abs(rise).toFixed(0)} m ` +
      `${rise > 0 ? 'higher' : 'lower'}, so only timing keeps them apart: change an altitude`;
    return [{ code: 'same_level', level: 'warn', vehicle: member.name, message }];
  }
  return [];
}

export function trafficAlarms(traffic: Traffic, unresolved: Predicted[]): Alarm[] {
  const pads = traffic.members.flatMap((member) => aboutPad(member, traffic));
  const levels = traffic.members.flatMap((member, index) => aboutLevel(member, index, traffic));
  return [...unresolved.map(aboutConflict), ...pads, ...levels];
}
