// Where each vehicle may be from now on, by its state.
import {
  displaced,
  dot,
  magnitude,
  metresBetween,
  offset,
  type Position,
} from '../../geo/geodesic';
import type { LocalFrame } from '../../geo/local-frame';
import { type Leg, type Point, pointAt, type Route } from '../../mission/model';
import { flightModelOf, type PlanningState } from '../../routing/planning-state';
import { POSITION_ERROR_M } from '../../routing/separation/rules';
import { firstSeconds, trajectoryOf } from '../../routing/separation/trajectory';
import type { Datum, Timing, Trajectory } from '../../routing/separation/trajectory';
import { groundAt, layerAt } from '../../routing/terrain/altitudes';
import { WALKING_M_S } from '../../vehicle/flight-detector';
import { CARRIED_M } from '../../vehicle/launch-height';
import type { FleetMember } from '../fleet-member';

/** Forecasts are renewed every second, so an error has only so long to grow before it is mended. */
export const WATCHED: Timing = { earlyS: 3, lateS: 3, share: 0.05, growsForS: 200 };
/** So much of a flight counts before its launch, whose time is up to the crew. */
export const DEPARTURE_S = 120;
/** A vehicle that holds a route may launch for this long, even if that is withdrawn now. */
const LAUNCH_S = 15;
/** So much of a route counts while a newer one is on its way. */
const REPLACED_S = 60;
/** A failsafe turns a vehicle for home within this time of its loss. */
const FAILSAFE_S = 30;
/** An overridden vehicle is taken to keep its velocity, or its place, for so long. */
const KEEPS_S = { velocity: 15, place: 300, placeOverPad: 45 };
/** Below this it may not have left the ground yet. */
const LIFTED_M = 5;
/** The cosine of the angle within which it is heading home. */
const HOMEWARD = 0.9;

export function datumOf(
  { telemetry, vehicle }: FleetMember,
  { home, homeElevation }: PlanningState,
): Datum {
  const { flight } = telemetry.locator;
  const measured = flight.groundAltitude;
  return { home, stated: homeElevation ?? vehicle.homeElevation, measured };
}

function leg(kind: Leg['kind'], from: Point, to: Point, startS: number, seconds: number): Leg {
  return { kind, from, to, startS, endS: startS + seconds, energyWh: 0 };
}

/** As a failsafe flies: straight, level, and down. */
function straightHome(state: PlanningState, startS: number): Leg[] {
  const { position, home, height, vehicle } = state;
  const pad = groundAt(state, home) || 0;
  const seconds = metresBetween(position, home) / vehicle.airframe.cruiseSpeed;
  const landing = flightModelOf(state).landing(Math.max(0, height - pad)).seconds;
  return [
    leg('cruise', pointAt(position, height), pointAt(home, height), startS, seconds),
    leg('descent', pointAt(home, height), pointAt(home, pad), startS + seconds, landing),
  ];
}

/** What somebody else may do with it. Its height is only as measured, so it takes up a column. */
function whenOverridden(
  { telemetry, navigator: { course } }: FleetMember,
  state: PlanningState,
): Leg[][] {
  const { position, home, height } = state;
  const { motion, overPad } = telemetry.locator;
  const heights = [height, course?.altitude ?? height];
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  if (!(motion.speed > WALKING_M_S)) {
    const stay = leg(
      'climb',
      pointAt(position, low),
      pointAt(position, high),
      0,
      overPad ? KEEPS_S.placeOverPad : KEEPS_S.place,
    );
    return overPad ? [[stay], straightHome(state, 0)] : [[stay]];
  }
  const [{ velocity }, way] = [motion, offset(position, home)];
  const end = displaced(position, {
    east: KEEPS_S.velocity * velocity.east,
    north: KEEPS_S.velocity * velocity.north,
  });
  const onward = [leg('climb', pointAt(position, low), pointAt(end, high), 0, KEEPS_S.velocity)];
  const isHomeward = dot(velocity, way) > HOMEWARD * magnitude(velocity) * magnitude(way);
  return isHomeward ? [onward, straightHome(state, 0)] : [onward];
}

/** The rest of the route on board, with what is left of its climb or its descent. */
function whenFollowing(member: FleetMember, state: PlanningState, now: number): Leg[] | undefined {
  const {
    navigator: { course },
    telemetry,
  } = member;
  if (!course) return undefined;
  const model = flightModelOf(state);
  const { height, low } = telemetry.locator.flight;
  const [first, legs] = [course.route.legs[0], course.legsFrom(now)];
  const last = legs[legs.length - 1];
  if (member.state === 'landing' && telemetry.locator.overPad && !low)
    last.endS = Math.max(last.endS, model.landing(height).seconds);
  if (!member.navigator.isClimbing)
    return legs.filter(({ endS }) => endS >= -FAILSAFE_S * +(member.state === 'lost'));
  const { altitude } = course.route.waypoints[0];
  const metres = Math.max(0, altitude - state.height);
  const { seconds } = height < LIFTED_M ? model.takeOff(metres) : model.climb(metres);
  const bottom = first.kind === 'climb' ? first.from.altitude : state.height;
  const pad = pointAt(state.position, Math.min(bottom, groundAt(state, state.position) || 0));
  return [
    leg('climb', pad, pointAt(state.position, altitude), -member.unseenSeconds, seconds),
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
  const others = places.filter((place) => metresBetween(place, climb.from) > POSITION_ERROR_M);
  return [route, ...others.map(from)];
}

/** Every way in which a vehicle may fly. None for one that stays on the ground. */
export function forecastOf(member: FleetMember, frame: LocalFrame, now: number): Trajectory[] {
  const { planningState: state, onboard, navigator, routes, telemetry } = member;
  if (!state) return [];
  const datum = datumOf(member, state);
  const { awaitedRoutes, pauseSeconds, uploadSeconds } = onboard;
  const along = (route: Route, earlyS: number, lateS: number, seconds = Infinity): Trajectory => {
    const timing = { ...WATCHED, earlyS: WATCHED.earlyS + earlyS, lateS: WATCHED.lateS + lateS };
    return firstSeconds(trajectoryOf(route, { frame, timing, datum }), seconds);
  };
  const flying = (legs: Leg[]): Route => ({ ...member.route, targets: [], legs });
  const age = now - routes.sentAt;
  if (!state.airborne) {
    if (member.state === 'lost' || member.state === 'down_away') return [];
    // Without fixes no launch is seen, so it is taken to have come when the route did.
    if (telemetry.assumedHome)
      return navigator.launchRoutes.map((route) => along(route, age, LAUNCH_S - age));
    return navigator.possibleLaunches
      .flatMap((route) => launchesFor(route, state))
      .map((route) => along(route, 0, LAUNCH_S, DEPARTURE_S));
  }
  if (member.state === 'overridden')
    return whenOverridden(member, state).map((legs) => along(flying(legs), 0, 0));
  const [{ course, isClimbing }, legs] = [navigator, whenFollowing(member, state, now)];
  const unseenS = member.unseenSeconds;
  const isReplaced =
    awaitedRoutes.length > 0 ||
    (member.recalled && member.route.targets.length > 0 && routes.acceptsRoutes);
  const countsS =
    isReplaced && onboard.failure === undefined && member.state !== 'lost' ? REPLACED_S : Infinity;
  const onBoard =
    legs && course
      ? along({ ...course.route, legs }, 0, isReplaced ? pauseSeconds : 0, countsS)
      : along(flying(straightHome(state, -unseenS)), 0, 0);
  if (member.state === 'lost') {
    if (telemetry.locator.overPad && !isClimbing) return [onBoard];
    const height = isClimbing ? Math.max(state.height, layerAt(state, state.home)) : state.height;
    const failsafe = flying(straightHome({ ...state, height }, -unseenS));
    return [onBoard, along(failsafe, FAILSAFE_S, 2 * FAILSAFE_S)];
  }
  const mayArrive = routes.acceptsRoutes || (member.state === 'landing' && age < REPLACED_S);
  // It gains on a route that leads its own way, and loses on one that does not.
  const later = (route: Route): Trajectory => along(route, age + pauseSeconds, age + uploadSeconds);
  return [onBoard, ...(mayArrive ? awaitedRoutes.map(later) : [])];
}
