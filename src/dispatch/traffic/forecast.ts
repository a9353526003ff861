// Where each vehicle may be from now on, by its state.
import { displaced, dot, magnitude, offset, scaled } from '../../geo/geodesic';
import type { LocalFrame } from '../../geo/local-frame';
import { ALTITUDE_DRIFT_M, FAILSAFE_S, FIX_ERROR_M } from '../../mission/assumptions';
import { type Leg, pointAt } from '../../mission/model';
import { flightModelOf, type PlanningState } from '../../routing/planning-state';
import { launchesFor, leg, straightHome } from '../../routing/separation/other-ways';
import type { Datum, Timing, Trajectory } from '../../routing/separation/trajectory';
import { firstSeconds, trajectoryOf } from '../../routing/separation/trajectory';
import { groundAt, layerAt } from '../../routing/terrain/altitudes';
import type { Member } from '../member';
import type { ActiveRoute } from '../tracking/active-route';
import { Remainder } from '../tracking/remainder';

/** Forecasts are renewed every second, so an error has only so long to grow before it is mended. */
export const WATCHED: Timing = { earlyS: 3, lateS: 3, share: 0.05, growsForS: 200 };
/** So much of a flight counts before its launch, whose time is up to the crew. */
export const DEPARTURE_S = 120;
/** A vehicle that holds a route may launch for this long, even if that is taken back now. */
const TAKING_BACK_S = 15;
/** An overridden vehicle is taken to keep its velocity, or its place, for so long. */
const KEEPS_S = { velocity: 15, place: 300, placeOverPad: 45 };

/** For a vehicle that has a home. */
export function datumOf({ telemetry, vehicle }: Member): Datum {
  const { home, flight } = telemetry.locator;
  const stated = telemetry.launchElevation ?? vehicle.homeElevation;
  return { home: home!, stated, measured: flight.groundAltitude };
}

/** What somebody else may do with it. Its height is only as measured, so it takes up a column. */
function whenOverridden(member: Member, state: PlanningState): Leg[][] {
  const { telemetry, onboard, entered, now } = member;
  const { position, home, height } = state;
  const { motion, overPad, flight } = telemetry.locator;
  const heights = [height, onboard.active?.toldAltitude ?? height];
  const [low, high] = [pointAt(position, Math.min(...heights)), Math.max(...heights)];
  if (!(motion.speed > flight.paces.walking)) {
    // The longer it has been away from its route, the longer it is likely to be yet.
    const seconds = overPad ? KEEPS_S.placeOverPad + (now - entered.at) : KEEPS_S.place;
    const stay = leg('climb', low, pointAt(position, high), 0, seconds);
    return overPad ? [[stay], straightHome(state)] : [[stay]];
  }
  const [{ velocity }, way] = [motion, offset(position, home)];
  const end = displaced(position, scaled(velocity, KEEPS_S.velocity));
  const onward = [leg('climb', low, pointAt(end, high), 0, KEEPS_S.velocity)];
  const isHomeward = dot(velocity, way) > 0.9 * magnitude(velocity) * magnitude(way);
  return isHomeward ? [onward, straightHome(state)] : [onward];
}

/** The rest of the route on board. Its climb takes up the column over its pad, as its landing does. */
function whenFollowing(
  member: Member,
  state: PlanningState,
  active: ActiveRoute,
  horizonS: number,
): Leg[] {
  if (!member.isClimbing) return new Remainder(active, state).legs(horizonS);
  const { height } = member.telemetry.locator.flight;
  const [top, model] = [active.route.waypoints[0].altitude, flightModelOf(state)];
  const metres = Math.max(0, top - state.height);
  // So near the ground, it may not have left it yet.
  const { seconds } = height < FIX_ERROR_M + 1 ? model.takeOff(metres) : model.climb(metres);
  // Near the top it may have set out already, and the column stays behind.
  const foot = metres < 2 * FIX_ERROR_M ? active.route.waypoints[0] : state.position;
  const pad = pointAt(foot, Math.min(state.height, groundAt(state, foot) || 0));
  const legs = new Remainder(active, { ...state, height: top }).legs(horizonS);
  return [
    leg('climb', pad, pointAt(foot, top), 0, seconds),
    ...legs.map((one) => ({ ...one, startS: one.startS + seconds, endS: one.endS + seconds })),
  ];
}

/** Every way in which a vehicle may fly, for at least `horizonS`. None for one that stays on the ground. */
export function forecastOf(member: Member, frame: LocalFrame, horizonS: number): Trajectory[] {
  const { planningState: state, onboard, telemetry, name: vehicle } = member;
  if (!state) return [];
  const { now } = member;
  const [datum, { active, arriving, link }] = [datumOf(member), onboard];
  const along = (legs: Leg[], earlyS: number, lateS: number, seconds = Infinity): Trajectory => {
    const timing = { ...WATCHED, earlyS: WATCHED.earlyS + earlyS, lateS: WATCHED.lateS + lateS };
    const lastS = Math.min(seconds, horizonS) / (1 - WATCHED.share) + timing.earlyS;
    const part = lastS < Infinity ? legs.filter(({ startS }) => startS <= lastS) : legs;
    const way = trajectoryOf({ vehicle, legs: part, startS: 0 }, { frame, timing, datum });
    return firstSeconds(way, seconds);
  };
  const ageS = now - onboard.latest.at;
  if (!state.airborne) {
    // A crew may launch a vehicle that is out of contact, but is not waited for without end.
    if (member.state === 'down_away' || (member.state === 'lost' && member.unseenS > DEPARTURE_S))
      return [];
    // Without fixes no launch is seen, so it is taken to have come when the route did.
    if (telemetry.assumedHome)
      return member.launchRoutes.map(({ legs }) => along(legs, ageS, TAKING_BACK_S - ageS));
    return member.launchRoutes
      .flatMap((route) => launchesFor(route, state))
      .map(({ legs }) => along(legs, member.unseenS, TAKING_BACK_S, DEPARTURE_S));
  }
  if (member.state === 'overridden')
    return whenOverridden(member, state).map((legs) => along(legs, 0, 0));
  // Its legs count from its last fix.
  const { unseenS } = member;
  const isSilent = member.state === 'lost' || unseenS > telemetry.timeout;
  const isReplaced = arriving.length > 0 && !isSilent;
  // In a recall of the fleet, those that are yet to get their routes home are about to.
  const isRecalled =
    member.recalled && member.state === 'following' && member.route.targets.length > 0;
  const endsSoon = (isReplaced || isRecalled) && onboard.failure === undefined;
  const countsS = endsSoon ? DEPARTURE_S / 2 + link.uploadSeconds : Infinity;
  const legs = active
    ? whenFollowing(member, state, active, horizonS + unseenS + DEPARTURE_S / 4)
    : straightHome(state);
  // An altitude that has drifted makes a landing longer, and no fix of a silent vehicle will show that.
  const driftS = isSilent ? ALTITUDE_DRIFT_M / state.vehicle.airframe.descentSpeed : 0;
  const pauseS = onboard.isUnconfirmed ? link.pauseSeconds : 0;
  const ways = [along(legs, unseenS, pauseS + driftS - unseenS, countsS)];
  if (active?.isAbandoned || (isSilent && (member.isClimbing || !telemetry.locator.overPad))) {
    const height = Math.max(
      state.height,
      member.isClimbing ? layerAt(state, state.home) : -Infinity,
    );
    const home = straightHome({ ...state, height });
    // A failsafe has a speed of its own, which may be a little higher.
    const earlyS = isSilent ? Math.min(FAILSAFE_S, 0.15 * home[0].endS) : 0;
    ways.push(along(home, unseenS + earlyS, (isSilent ? 2 * FAILSAFE_S : 0) - unseenS));
  }
  if (!isReplaced || (member.state === 'landing' && ageS > DEPARTURE_S / 2)) return ways;
  // It gains on a route that leads its own way, and loses on one that does not.
  const later = arriving.map(({ route, at }) =>
    along(route.legs, now - at + link.pauseSeconds, now - at + link.uploadSeconds),
  );
  return [...ways, ...later];
}
