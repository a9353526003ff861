// Whose turn it is to launch. A parked vehicle is sent its route only when it may fly it at once.
import { CHARGE_STEP, launchSeconds, REVIEW_S } from '../../mission/assumptions';
import type { Route } from '../../mission/model';
import { firstConflict } from '../../routing/separation/encounters';
import { launchesFor } from '../../routing/separation/other-ways';
import { firstSeconds, trajectoryOf } from '../../routing/separation/trajectory';
import type { Member } from '../member';
import { DEPARTURE_S } from './forecast';
import type { Traffic } from './traffic';

/**
 * The order in which vehicles get their routes. Those in the air go first, so that no launch is
 * cleared against a route that is about to be replaced. Then come those with least time to lose, the
 * emptiest, and last those that have let a turn pass. Small differences do not change the order.
 */
export function inTurn(members: Member[]): Member[] {
  const keysOf = ({ telemetry, overdue, sending }: Member): number[] => [
    telemetry.airborne ? 0 : overdue ? 2 : 1,
    telemetry.airborne ? 0 : Math.round(sending.latestLaunch / (6 * REVIEW_S)),
    Math.round(telemetry.battery.charge / (5 * CHARGE_STEP)) || 0,
  ];
  return members
    .map((member) => ({ member, keys: keysOf(member) }))
    .sort(({ keys: a }, { keys: b }) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2])
    .map(({ member }) => member);
}

/** The one that is ahead of it in the queue for its pad, or that it has held up for too long. */
function firstInQueue(member: Member, hasTurn: boolean, traffic: Traffic): Member | undefined {
  const sharers = traffic.padSharers(member);
  return traffic.othersThan(member).find((other) => {
    const { waitsFor } = other.sending;
    if (other.state !== 'parked' || !other.takesWork || !other.work.length || !waitsFor)
      return false;
    if (member.overdue && !other.overdue) return !hasTurn || waitsFor === member.name;
    // In a row of pads, a neighbour may wait for one that is not in this vehicle's way.
    const isSameQueue = sharers.includes(other) && sharers.some(({ name }) => name === waitsFor);
    const pair = traffic.members.filter((one) => one === member || one === other);
    return !hasTurn && isSameQueue && inTurn(pair)[0] === other;
  });
}

/** The name of the vehicle that a parked one has to wait for before it flies `route`, if any. */
export function launchBlocker(member: Member, route: Route, traffic: Traffic): string | undefined {
  const { telemetry, vehicle, planningState: state } = member;
  const hasTurn = member.route.targets.length > 0;
  // One that is armed is as good as launched, and one without fixes may be flying.
  const hasLaunched = telemetry.autopilot.says.armed || (telemetry.assumedHome && hasTurn);
  if (!state || !traffic.applies || hasLaunched) return undefined;
  // Fixes take a while to show a landing.
  const isLanding = ({ state, telemetry }: Member): boolean =>
    state === 'landing' && telemetry.airborne && telemetry.locator.overPad;
  const first =
    firstInQueue(member, hasTurn, traffic) ?? traffic.padSharers(member).find(isLanding);
  if (first) return first.name;
  const meets = (lateS: number, seconds: number): string | undefined => {
    const airway = traffic.airwayOf(member, lateS, undefined, 1.2 * seconds + lateS + 3 * REVIEW_S);
    const legs = route.legs.filter(({ startS }) => startS <= 1.2 * seconds + 2 * REVIEW_S);
    for (const one of launchesFor({ ...route, legs, startS: 0 }, state)) {
      const ours = firstSeconds(trajectoryOf(one, airway), seconds);
      const conflict = firstConflict(ours, airway.traffic, airway.separation);
      if (conflict) return conflict.vehicle;
    }
    return undefined;
  };
  // A turn stands while the way is clear for a launch that is late, and is given only with more in hand.
  const lateS = 2 * launchSeconds(vehicle) + 2 * REVIEW_S;
  if (hasTurn) return meets(lateS, DEPARTURE_S / 2);
  // A wait on the ground is free, so it is also used for what would otherwise be one in the air.
  return meets(1.75 * lateS, DEPARTURE_S / 2) ?? meets(0, Infinity);
}
