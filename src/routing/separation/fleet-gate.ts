import { between, displaced, magnitude, minus, type Position, span } from '../../geo/geodesic';
import type { LocalFrame } from '../../geo/local-frame';
import type { Route } from '../../mission/model';
import type { PlanningState, Wait } from '../planning-state';
import {
  type Encounter,
  encountersOf,
  firstConflict,
  firstOf,
  overlap,
  secondsTo,
  type Separation,
} from './encounters';
import { type Datum, type Timing, type Trajectory, trajectoryOf } from './trajectory';

/** Where a wait is tried: so many separations short of the conflict, and to either side. */
const SHORT_BY = [3, 6, 15, 40];
const ASIDE_BY = [0, 3, -3, 7, -7];
/** A vehicle that waits longer than this is asked again meanwhile. */
const LONGEST_WAIT_S = 900;
/** A wait that is this short is not worth looking further for. */
const SHORT_WAIT_S = 15;

/** One vehicle against the others. */
export interface Airway {
  frame: LocalFrame;
  separation: Separation;
  timing: Timing;
  datum: Datum;
  traffic: Trajectory[];
}

export interface Cleared {
  route: Route;
  wait?: Wait;
  /** The first that no wait prevents. */
  conflict?: Encounter;
  /** With a wait: the vehicle that it is for, and the route and its first conflict without it. */
  waitsFor?: string;
  plain?: Route;
  unwaited?: Encounter;
}

/**
 * The least delay in the segment `held`, or before the first, after which a route meets nobody
 * beyond it. `conflict` is what it meets before it leaves that segment.
 */
function leastDelay(
  route: Route,
  airway: Airway,
  held: number,
): { seconds: number; conflict?: Encounter } {
  const ours = trajectoryOf(route, airway);
  const encounters = airway.traffic.flatMap((theirs) =>
    encountersOf(ours, theirs, airway.separation, (a, b) => Math.max(0, a.earliest) <= b.latest),
  );
  // Time on the ground adds no error.
  const share = held < 0 ? 0 : airway.timing.share;
  const meets = ({ segment, ours, theirs }: Encounter, seconds: number): boolean => {
    const earliest = ours.earliest + (segment > held ? (1 - share) * seconds : 0);
    const latest = ours.latest + (segment >= held ? (1 + share) * seconds : 0);
    return overlap({ earliest, latest }, theirs);
  };
  const later = encounters.filter(({ segment }) => segment > held);
  later.sort((a, b) => a.theirs.earliest - a.ours.latest - (b.theirs.earliest - b.ours.latest));
  let seconds = 0;
  for (const one of later) {
    if (meets(one, seconds))
      seconds = Math.floor((one.theirs.latest - one.ours.earliest) / (1 - share)) + 1;
  }
  return { seconds, conflict: firstOf(encounters.filter((one) => meets(one, seconds))) };
}

/** How long a vehicle on the ground must wait before it launches. */
export function launchDelay(route: Route, airway: Airway): number {
  return leastDelay(route, airway, -1).seconds;
}

/** Places for a wait, on the way to a conflict and beside that way. The least out of the way first. */
function* waitingPlaces(
  route: Route,
  { frame, separation }: Airway,
  conflict: Encounter,
): Generator<Omit<Wait, 'seconds'>> {
  const cruises = route.legs.flatMap((leg, index) =>
    leg.kind === 'cruise' ? { index, ...leg } : [],
  );
  const flown = cruises.filter(({ index }, at) => index <= conflict.segment || at === 0);
  const back = (
    metres: number,
  ): { at: number; place: Position; ahead: { east: number; north: number } } => {
    for (let at = flown.length - 1; ; at--) {
      const [from, to] = [frame.toLocal(flown[at].from), frame.toLocal(flown[at].to)];
      const end = flown[at].index === conflict.segment ? conflict.place : to;
      const length = span(from, end);
      if (length > metres || at === 0) {
        const place = frame.toGlobal(between(end, from, Math.min(1, metres / length)));
        return { at, place, ahead: span(from, to) > 1 ? minus(to, from) : { east: 0, north: 1 } };
      }
      metres -= length;
    }
  };
  for (const aside of ASIDE_BY) {
    for (const short of aside === 0 ? SHORT_BY : [0, ...SHORT_BY]) {
      const { at, place, ahead } = back(short * separation.horizontal);
      const share = (aside * separation.horizontal) / magnitude(ahead);
      const before = route.waypoints
        .slice(0, at + 1)
        .filter(({ kind }) => kind === 'target').length;
      yield {
        place: displaced(place, { east: share * ahead.north, north: -share * ahead.east }),
        before,
      };
    }
  }
}

function isBetter(a: Cleared, b: Cleared): boolean {
  if (a.conflict && b.conflict) return secondsTo(a.conflict) > secondsTo(b.conflict) + SHORT_WAIT_S;
  return !a.conflict && (!!b.conflict || a.route.energyWh < b.route.energyWh);
}

/**
 * The fleet gate, for a flying vehicle. If `route` could meet another, it gets the wait or the
 * detour that prevents that most cheaply. `remake` gives the same route with one, or nothing if
 * that is not safe to send. The result may no longer fit the battery.
 */
export function keptApart(
  state: PlanningState,
  route: Route,
  airway: Airway,
  remake: (wait: Wait) => Route | undefined,
): Cleared {
  const conflictOf = (one: Route): Encounter | undefined =>
    firstConflict(trajectoryOf(one, airway), airway.traffic, airway.separation);
  const conflict = conflictOf(route);
  let best: Cleared = { route, conflict };
  if (!conflict) return best;
  let tried = 0;
  for (const spot of waitingPlaces(route, airway, conflict)) {
    // Those on its way come first, and one of them that will do is as good as any.
    if (
      ++tried > SHORT_BY.length &&
      !best.conflict &&
      best.route.durationS < route.durationS + 4 * SHORT_WAIT_S
    )
      break;
    if (
      state.airspace?.reaches(state.home, spot.place) === false ||
      state.ground?.faultAt(spot.place)
    )
      continue;
    const trial = remake({ ...spot, seconds: 1 });
    const held = trial?.legs.findIndex(
      ({ kind, to }) =>
        kind === 'hold' &&
        to.latitude === spot.place.latitude &&
        to.longitude === spot.place.longitude,
    );
    if (!trial || held === undefined) continue;
    const delay = leastDelay(trial, airway, held);
    if (delay.conflict && !best.conflict) continue;
    const wait = { ...spot, seconds: 1 + Math.min(LONGEST_WAIT_S, delay.seconds) };
    const waiting = remake(wait);
    const cleared = waiting && {
      route: waiting,
      wait,
      conflict: conflictOf(waiting),
      waitsFor: conflict.vehicle,
      plain: route,
      unwaited: conflict,
    };
    if (cleared && isBetter(cleared, best)) best = cleared;
  }
  return best;
}
