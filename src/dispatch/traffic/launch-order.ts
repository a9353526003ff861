// Whose turn it is to launch. A parked vehicle is sent its route only when it may fly it at once.
import type { Route } from '../../mission/model';
import { firstConflict } from '../../routing/separation/encounters';
import { firstSeconds, trajectoryOf } from '../../routing/separation/trajectory';
import type { FleetMember } from '../fleet-member';
import { DEPARTURE_S, launchesFor } from './forecast';
import type { Traffic } from './traffic';

/** How late a launch may be, when a route is given and for it to stand. A crew is slower than a program. */
const LATE_S = { upload: { giving: 75, keeping: 40 }, follower: { giving: 20, keeping: 12 } };
/** Charges and times within about this much are the same, so that noise does not change the order. */
const CHARGE_STEP = 0.05;
const TIME_STEP_S = 30;

/** Those with least time to lose first, then the emptiest, and last those that have let a turn pass. */
export function inTurn(members: FleetMember[]): FleetMember[] {
  const urgency = ({ state, launch }: FleetMember): number =>
    state === 'parked' ? Math.round(launch.latest / TIME_STEP_S) : Infinity;
  const charge = ({ telemetry }: FleetMember): number =>
    Math.round(telemetry.battery.charge / CHARGE_STEP) || 0;
  return members.toSorted(
    (a, b) => +a.overdue - +b.overdue || urgency(a) - urgency(b) || charge(a) - charge(b),
  );
}

function isQueuing(member: FleetMember): boolean {
  return member.state === 'parked' && member.takesWork && member.routes.waitsFor !== undefined;
}

/** The vehicle that a parked one has to wait for before it flies `route`, if any. */
export function launchBlocker(
  member: FleetMember,
  route: Route,
  traffic: Traffic,
): string | undefined {
  const [others, sharers] = [traffic.othersThan(member), traffic.padSharers(member)];
  const hasTurn = member.navigator.launchRoutes.length > 0;
  const ahead = inTurn(traffic.members);
  const first = others.find((other) => {
    if (!isQueuing(other)) return false;
    if (member.overdue && !other.overdue)
      return !hasTurn || other.routes.waitsFor === member.vehicle.name;
    return !hasTurn && sharers.includes(other) && ahead.indexOf(other) < ahead.indexOf(member);
  });
  // Fixes take a while to show a landing.
  const down = sharers.find(
    ({ state, telemetry }) =>
      state === 'landing' && telemetry.airborne && telemetry.locator.overPad,
  );
  if (first ?? down) return (first ?? down)?.vehicle.name;
  const meets = (lateS: number, seconds: number): string | undefined => {
    const airway = traffic.airwayOf(member, lateS);
    return launchesFor(route, member.planningState!)
      .map((one) => firstSeconds(trajectoryOf(one, airway), seconds))
      .map((ours) => firstConflict(ours, airway.traffic, airway.separation))
      .find(Boolean)?.vehicle;
  };
  const { giving, keeping } = LATE_S[member.vehicle.upload ? 'upload' : 'follower'];
  // A wait on the ground is free, so it is also used for what would otherwise be one in the air.
  return hasTurn
    ? meets(keeping, DEPARTURE_S / 2)
    : (meets(giving, DEPARTURE_S / 2) ?? meets(0, Infinity));
}
