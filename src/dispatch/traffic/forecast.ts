// Where each vehicle may be from now on, by its state.
import {
  displaced,
  dot,
  magnitude,
  metresBetween,
  offset,
  type Position,
  scaled,
} from '../../geo/geodesic';
import type { LocalFrame } from '../../geo/local-frame';
import { type Leg, type Point, pointAt, type Route } from '../../mission/model';
import { flightModelOf, type PlanningState } from '../../routing/planning-state';
import { firstSeconds, trajectoryOf } from '../../routing/separation/trajectory';
import type { Datum, Timing, Trajectory } from '../../routing/separation/trajectory';
import { groundAt, layerAt } from '../../routing/terrain/altitudes';
import { CARRIED_M } from '../../vehicle/launch-height';
import { FAILSAFE_S, FIX_ERROR_M } from '../../mission/assumptions';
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

function leg(kind: Leg['kind'], from: Point, to: Point, startS: number, seconds: number): Leg {
  return { kind, from, to, startS, endS: startS + seconds, energyWh: 0 };
}

/** As a failsafe flies: straight, level, and down. */
function straightHome(state: PlanningState): Leg[] {
  const { position, home, height, vehicle } = state;
  const pad = groundAt(state, home) || 0;
  const seconds = metresBetween(position, home) / vehicle.airframe.cruiseSpeed;
  const landing = flightModelOf(state).landing(Math.max(0, height - pad)).seconds;
  return [
    leg('cruise', pointAt(position, height), pointAt(home, height), 0, seconds),
    leg('descent', pointAt(home, height), pointAt(home, pad), seconds, landing),
  ];
}

/** What somebody else may do with it. Its height is only as measured, so it takes up a column. */
function whenOverridden({ telemetry, onboard }: Member, state: PlanningState): Leg[][] {
  const { position, home, height } = state;
  const { motion, overPad, flight } = telemetry.locator;
  const heights = [height, onboard.active?.toldAltitude ?? height];
  const [low, high] = [pointAt(position, Math.min(...heights)), Math.max(...heights)];
  if (!(motion.speed > flight.paces.walking)) {
    const stay = leg(
      'climb',
      low,
      pointAt(position, high),
      0,
      overPad ? KEEPS_S.placeOverPad : KEEPS_S.place,
    );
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
  const pad = pointAt(state.position, Math.min(state.height, groundAt(state, state.position) || 0));
  const legs = new Remainder(active, { ...state, height: top }).legs(horizonS);
  return [
    leg('climb', pad, pointAt(state.position, top), 0, seconds),
    ...legs.map((one) => ({ ...one, startS: one.startS + seconds, endS: one.endS + seconds })),
  ];
}

/** A vehicle that is being carried may launch from where it is by now, or from its pad. */
export function launchesFor(route: Route, { position, home }: PlanningState): Route[] {
  const [climb, first, ...rest] = route.legs;
  const from = (place: Position): Route => {
    const [bottom, top] = [pointAt(place, climb.from.altitude), pointAt(place, climb.to.altitude)];
    return {
      ...route,
      legs: [{ ...climb, from: bottom, to: top }, { ...first, from: top }, ...rest],
    };
  };
  const places = metresBetween(position, home) <= CARRIED_M ? [position, home] : [position];
  const others = places.filter((place) => metresBetween(place, climb.from) > FIX_ERROR_M);
  return [route, ...others.map(from)];
}

/** Every way in which a vehicle may fly, for at least `horizonS`. None for one that stays on the ground. */
export function forecastOf(member: Member, frame: LocalFrame, horizonS: number): Trajectory[] {
  const { planningState: state, onboard, telemetry, name: vehicle } = member;
  if (!state) return [];
  const { now } = member.world.clock;
  const [datum, { active, arriving, link }] = [datumOf(member), onboard];
  const along = (legs: Leg[], earlyS: number, lateS: number, seconds = Infinity): Trajectory => {
    const timing = { ...WATCHED, earlyS: WATCHED.earlyS + earlyS, lateS: WATCHED.lateS + lateS };
    const lastS = Math.min(seconds, horizonS) / (1 - WATCHED.share) + timing.earlyS;
    const part = lastS < Infinity ? legs.filter(({ startS }) => startS <= lastS) : legs;
    return firstSeconds(
      trajectoryOf({ vehicle, legs: part, startS: 0 }, { frame, timing, datum }),
      seconds,
    );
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
  const countsS =
    isReplaced && onboard.failure === undefined ? DEPARTURE_S / 2 + link.uploadSeconds : Infinity;
  const legs = active
    ? whenFollowing(member, state, active, horizonS + unseenS + DEPARTURE_S / 4)
    : straightHome(state);
  const onBoard = along(
    legs,
    unseenS,
    (onboard.isUnconfirmed ? link.pauseSeconds : 0) - unseenS,
    countsS,
  );
  const ways = [onBoard];
  if (active?.isAbandoned || (isSilent && (member.isClimbing || !telemetry.locator.overPad))) {
    const height = member.isClimbing
      ? Math.max(state.height, layerAt(state, state.home))
      : state.height;
    const home = straightHome({ ...state, height });
    // A failsafe has a speed of its own, which may be a little higher.
    const [earlyS, lateS] = isSilent
      ? [Math.min(FAILSAFE_S, 0.15 * home[0].endS), 2 * FAILSAFE_S]
      : [0, 0];
    ways.push(along(home, unseenS + earlyS, lateS - unseenS));
  }
  if (!isReplaced || (member.state === 'landing' && ageS > DEPARTURE_S / 2)) return ways;
  // It gains on a route that leads its own way, and loses on one that does not.
  const later = arriving.map(({ route, at }) =>
    along(route.legs, now - at + link.pauseSeconds, now - at + link.uploadSeconds),
  );
  return [...ways, ...later];
}
