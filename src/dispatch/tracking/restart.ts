// What a restart keeps of a vehicle, and how its route is made again from that.
import { pointAt } from '../../mission/model';
import { price } from '../../routing/price';
import type { StoredCourse, StoredVehicle } from '../../state/store';
import type { Member } from '../member';
import { ActiveRoute } from './active-route';

function courseOf(active: ActiveRoute): StoredCourse {
  const { route, next, from, wait, stops } = active;
  const ahead = route.waypoints.slice(next);
  const firstStop = ahead.findIndex(({ kind, dwell }) => kind !== 'via' || dwell > 0);
  const holds = ahead.flatMap(({ awaits }, at): [string, number][] =>
    awaits ? [[awaits, active.dwellLeftAt(next + at)]] : [],
  );
  const { latitude, longitude } = route.waypoints[wait?.index ?? 0];
  const before = stops.filter(({ index }) => index >= next && index < (wait?.index ?? 0)).length;
  return {
    from: pointAt(from, from.altitude),
    // This is saved every second, and beyond so many corners the way is found again as well.
    corners: ahead.slice(0, Math.min(firstStop, 32)).map((one) => pointAt(one, one.altitude)),
    wait: wait && { place: { latitude, longitude }, seconds: wait.seconds, before },
    ...(holds.length > 0 && { holds }),
  };
}

export function stored(member: Member): StoredVehicle {
  const { telemetry, onboard, restored, world } = member;
  const { now, external } = world.clock;
  const onBoard = onboard.targetsAhead;
  const ahead = onBoard.length > 0 ? onBoard : (onboard.awaited?.targets ?? []);
  return {
    name: member.name,
    revision: onboard.latest.revision,
    status: member.route.status,
    ahead: ahead.map(({ id }) => id),
    recalled: member.recalled,
    time: restored?.time ?? (external - (now - member.fixedAt) || 0),
    whereabouts: telemetry.locator.stored(),
    battery: telemetry.battery.stored(),
    course: onboard.active && courseOf(onboard.active),
    packs: member.packs.stored(),
  };
}

/** Gives a new member the work and the route that it had. */
export function restore(member: Member): void {
  const { restored, planningState: state, onboard, world } = member;
  if (!restored || !state) return;
  const ahead = restored.ahead.flatMap((id) => world.registry.open.get(id) ?? []);
  const wasFlying = state.airborne && restored.status !== 'unavailable';
  member.hasFlown = wasFlying;
  if (ahead.length === 0 && !wasFlying) return;
  const { from, corners: lead, wait, holds } = restored.course ?? {};
  const start = from && state.airborne ? { position: from, height: from.altitude } : {};
  const waits = {
    holds: new Map(holds),
    wait: wait && { ...wait, before: Math.min(wait.before, ahead.length) },
  };
  onboard.active = new ActiveRoute(price({ ...state, ...start, lead, ...waits }, ahead), ahead, 0);
  onboard.active.stand(state.position, 0);
  if (state.airborne) onboard.active.follow(() => true);
  world.ledger.offer(member.name, ahead);
  member.planned = true;
  member.declareHoldings();
}

/** Call before it hears anything: the first message after a restart says how long that took. */
export function wake(member: Member): void {
  const { restored, telemetry, onboard } = member;
  if (!restored) return;
  const { now, external } = member.world.clock;
  const awayS = external - restored.time;
  // An altitude does not drift far in five minutes.
  if (awayS >= 0 && awayS < 300)
    telemetry.locator.recallGround(restored.whereabouts.groundAltitude);
  if (awayS > now) telemetry.skip(awayS - now);
  const { active } = onboard;
  if (active) {
    active.seenAt = now - Math.max(0, awayS);
    if (active.arrivedAt !== undefined) active.arrivedAt = active.seenAt;
  }
  [member.restored, member.fixedAt] = [undefined, now - awayS];
}
