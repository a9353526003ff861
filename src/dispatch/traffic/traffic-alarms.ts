import type { Alarm } from '../../mission/status';
import { tooNear } from '../../routing/separation/rules';
import { risesBetween } from '../../routing/separation/trajectory';
import type { FleetMember } from '../fleet-member';
import type { Predicted } from './conflict-watch';
import { datumOf } from './forecast';
import type { Traffic } from './traffic';

/** The crew's notice of a landing. */
const NOTICE_S = 90;

function aboutConflict({ members: [a, b], seconds }: Predicted): Alarm {
  const when = seconds < 1 ? 'now' : `in ${Math.round(seconds)} s`;
  const message = `${a.vehicle.name} and ${b.vehicle.name} may lose separation ${when}, and no new route prevents it`;
  return { code: 'conflict', level: 'error', vehicle: a.vehicle.name, message };
}

function aboutPad(member: FleetMember, traffic: Traffic): Alarm[] {
  const { telemetry, vehicle } = member;
  if (telemetry.airborne || !telemetry.locator.position || member.state === 'lost') return [];
  const lander = traffic.othersThan(member).find((other) => {
    if (
      !other.telemetry.airborne ||
      !tooNear(telemetry.locator.position, other.telemetry.locator.home, traffic.watched)
    )
      return false;
    const ends = traffic.forecastOf(other).flatMap(({ segments }) => segments.slice(-1));
    return (
      other.state === 'landing' ||
      (other.onboard.flown.length <= 1 &&
        ends.some(([from]) => from.earliest <= NOTICE_S && from.top > from.bottom))
    );
  });
  if (!lander) return [];
  const message = `${vehicle.name} stands where ${lander.vehicle.name} is about to land: clear the pad. Separate pads avoid this`;
  return [{ code: 'clear_pad', level: 'warn', vehicle: vehicle.name, message }];
}

/** Over terrain, altitudes are no levels. */
function aboutLevel(member: FleetMember, traffic: Traffic): Alarm[] {
  const { planningState: state, vehicle } = member;
  if (!state || state.ground) return [];
  const datum = datumOf(member, state);
  for (const other of traffic.members.slice(0, traffic.members.indexOf(member))) {
    const theirs = other.planningState;
    const rise = theirs && risesBetween(datumOf(other, theirs), datum).at(-1);
    const [given, { vertical }] = [vehicle.altitude - other.vehicle.altitude, traffic.separation];
    if (!rise || Math.abs(given) < vertical || Math.abs(given + rise) >= vertical) continue;
    const message =
      `${vehicle.name} flies level with ${other.vehicle.name}, as its pad is ${Math.abs(rise).toFixed(0)} m ` +
      `${rise > 0 ? 'higher' : 'lower'}, so only timing keeps them apart: change an altitude`;
    return [{ code: 'same_level', level: 'warn', vehicle: vehicle.name, message }];
  }
  return [];
}

export function trafficAlarms(traffic: Traffic, unresolved: Predicted[]): Alarm[] {
  return [
    ...unresolved.map(aboutConflict),
    ...traffic.members.flatMap((member) => [
      ...aboutPad(member, traffic),
      ...aboutLevel(member, traffic),
    ]),
  ];
}
