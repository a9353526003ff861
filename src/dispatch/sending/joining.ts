// A vehicle flies on while its new route is on its way, so that must be safe to join from there too.
import { turningSeconds } from '../../energy/handling';
import {
  displaced,
  dot,
  magnitude,
  metresBetween,
  offset,
  type Position,
  scaled,
  towards,
} from '../../geo/geodesic';
import { walk } from '../../geo/line';
import { type Point, pointAt, type Route, type Waypoint } from '../../mission/model';
import { metresAlong } from '../../routing/path';
import type { PlanningState } from '../../routing/planning-state';
import { groundAt, layerAt, startAltitude } from '../../routing/terrain/altitudes';
import { AT_M, FIX_ERROR_M, REACTION_S, WIDEST_TURN_M } from '../../mission/assumptions';
import type { Member } from '../member';
import { remainderOf } from '../pricing';
import {
  brakingSeconds,
  type Passing,
  passing,
  placesWithin,
  restingPlace,
} from '../../routing/reach';

/** Above the terrain clearance: for a new route, and for one that has been on its way. */
const MARGIN_M = { making: 2, entering: 0.5 };
/** The cosine of the sharpest turn that a vehicle makes without overshooting. */
const GENTLE_TURN = 0.87;

/** How a route begins: with a corner of its own if it needs one, and the time that the change costs. */
export type Start = Pick<PlanningState, 'lead' | 'delayS'>;

/** The places from which a vehicle may set out on a route that reaches it within so many seconds. */
export class Joining {
  private readonly places: Passing[] = [];
  /** Further along its route, where it could turn off. */
  private readonly onward: Passing[] = [];
  private readonly starts = new Map<string, Start | undefined>();

  constructor(
    private readonly member: Member,
    private readonly state: PlanningState,
    seconds: number,
    private readonly marginM = MARGIN_M.making,
  ) {
    if ((!state.airspace && !state.ground) || member.state === 'taking_off') return;
    const legs = remainderOf(member, state)?.legs(
      seconds + 4 * brakingSeconds(state) + WIDEST_TURN_M,
    );
    if (legs) this.places = placesWithin(state, legs, seconds + member.unseenS);
    if (legs && state.ground)
      this.onward = placesWithin(
        state,
        legs,
        seconds + member.unseenS + 2 * brakingSeconds(state),
      ).slice(-8);
    // Its fixes may show it faster than its route would have it. After a gap they show nothing yet.
    const { velocity } = member.telemetry.locator.motion;
    const homeward = offset(state.position, state.home);
    const failsafe = scaled(
      homeward,
      state.vehicle.airframe.cruiseSpeed / Math.max(WIDEST_TURN_M, magnitude(homeward)),
    );
    const moving = !Number.isNaN(velocity.east) ? velocity : legs ? undefined : failsafe;
    const here = pointAt(state.position, startAltitude(state));
    if (!moving) return;
    const now = passing(state, here, moving, this.places.at(0)?.legLeftM ?? 0);
    this.places.push({ ...now, brakingM: now.brakingM + REACTION_S * magnitude(moving) });
  }

  /** For an uploader, as the vehicle is about to take up a route. */
  static entering(member: Member, state: PlanningState, seconds: number): Joining {
    return new Joining(member, state, seconds, MARGIN_M.entering);
  }

  /** Nothing if no start would be safe just now. */
  startOf(route: Route): Start | undefined {
    const first = route.waypoints[1];
    const key = `${first.latitude} ${first.longitude} ${first.altitude}`;
    if (!this.starts.has(key)) this.starts.set(key, this.findStart(route));
    return this.starts.get(key);
  }

  /**
   * How many of a route's waypoints, after its start, the vehicle has left behind since it was made.
   * Nothing if it cannot safely take the route up.
   */
  passedOf(waypoints: Waypoint[]): number | undefined {
    const { state, member } = this;
    const ahead = waypoints.slice(1);
    const isClear = (goal: Waypoint): boolean => this.isCutOff(waypoints) || this.canFlyTo(goal);
    // One that is off its route has no safe one to keep to meanwhile.
    const otherwise = remainderOf(member, state) ? undefined : 0;
    if (this.isLow) return isClear(ahead[0]) ? 0 : otherwise;
    const { open } = member.world.registry;
    const stop = ahead.findIndex(({ kind, targetId, dwell }) =>
      kind === 'target' ? open.has(targetId) : kind === 'home' || dwell > 0,
    );
    // Its first corner may be there for it to climb at.
    const mustClimb = ahead[0].altitude > state.height + MARGIN_M.making;
    const isBehind = (at: number): boolean =>
      !(at === 0 && mustClimb) &&
      metresBetween(state.position, ahead[at + 1]) < metresBetween(ahead[at], ahead[at + 1]) &&
      isClear(ahead[at + 1]);
    let passed = ahead.slice(0, stop).findLastIndex(({ kind }) => kind === 'target') + 1;
    while (passed < stop && (isBehind(passed) || !isClear(ahead[passed]))) passed++;
    return isClear(ahead[passed]) ? passed : otherwise;
  }

  /** An autopilot that is so far under its layer would leave on a slope. */
  private get isLow(): boolean {
    return this.state.height < startAltitude(this.state) - FIX_ERROR_M;
  }

  /** A vehicle that is in a zone, or shut in by them, has nothing better to wait for. */
  private isCutOff([start, first]: Waypoint[]): boolean {
    const { airspace, position } = this.state;
    return !!airspace && (airspace.forbids(position) || !airspace.allows(start, first));
  }

  private findStart(route: Route): Start | undefined {
    const { member, state } = this;
    const [here, first] = route.waypoints;
    const by = (corner?: Point): Start => {
      const { velocity } = member.telemetry.locator.motion;
      const way = offset(state.position, corner ?? first);
      const turnS = turningSeconds(state.vehicle.airframe, velocity, way);
      const delayS = member.vehicle.upload ? member.onboard.link.pauseSeconds + turnS : 0;
      return { lead: corner && [corner], delayS };
    };
    const isOffRoute = !remainderOf(member, state);
    // A follower climbs to its first waypoint by itself.
    if (isOffRoute && member.vehicle.upload && (this.isLow || state.ground)) return by(here);
    if (this.isCutOff(route.waypoints) || this.canFlyTo(first)) return by();
    const corner = this.cornerFor(route);
    return corner ? by(corner) : isOffRoute ? by() : undefined;
  }

  /** Of the corners that it can fly straight to, the one with the shortest way on to its first stop. */
  private cornerFor(route: Route): Point | undefined {
    const { state, places } = this;
    const [middle, last] = [places[(places.length - 1) >> 1], places.at(-2) ?? places[0]];
    const aside = [middle, last].flatMap((place) =>
      [0.5, 1.5].flatMap((share) =>
        [0, 1, 2, 3, 4, 5, 6, 7].map((to) =>
          displaced(place, towards(45 * to, share * WIDEST_TURN_M)),
        ),
      ),
    );
    const way = offset(state.position, route.waypoints[1]);
    const along = displaced(
      state.position,
      scaled(way, Math.min(1, (4 * WIDEST_TURN_M) / magnitude(way))),
    );
    const stop = route.waypoints.find(
      ({ kind, dwell }, at) => at > 0 && (kind !== 'via' || dwell > 0),
    )!;
    const { airspace, home } = state;
    // The ways round zones are dear to find, so the corners that they rule out go first.
    return [along, ...places, ...this.onward, ...aside]
      .filter((corner) => airspace?.reaches(home, corner) !== false && this.isPastZones(corner))
      .map((corner) => ({
        corner,
        metres:
          metresBetween(middle, corner) +
          metresAlong(state, corner, stop.kind === 'home' ? home : stop),
      }))
      .sort((a, b) => a.metres - b.metres)
      .reduce<Point | undefined>(
        (found, { corner }) => found ?? this.raised(corner, last),
        undefined,
      );
  }

  /** A corner at the altitude nearest that of `like` which keeps the bounds, if one does. */
  private raised(corner: Position, like: Point): Point | undefined {
    const { state } = this;
    if (!state.ground) return pointAt(corner, layerAt(state, corner));
    if (state.ground.faultAt(corner)) return undefined;
    const { least, most } = this.altitudesAt(corner);
    const height = Math.max(least, Math.min(most, like.altitude));
    const altitude = startAltitude({ ...state, position: corner, height });
    return least <= altitude + 1e-6 && altitude <= most ? pointAt(corner, altitude) : undefined;
  }

  private canFlyTo(goal: Point): boolean {
    if (!this.isPastZones(goal)) return false;
    const { least, most } = this.altitudesAt(goal);
    return least <= goal.altitude && goal.altitude <= most;
  }

  /** Where the vehicle comes to rest if it is at `place` when it is told to fly to `goal`, if it does. */
  private overshootOf(place: Passing, goal: Position): Point | undefined {
    const { velocity, brakingM, legLeftM } = place;
    const way = offset(place, goal);
    const turns = dot(way, velocity) < GENTLE_TURN * magnitude(way) * magnitude(velocity);
    // ArduCopter stops for every transfer, which near a corner takes it straight on.
    const pauses = this.member.onboard.link.pauseSeconds > 0 && brakingM > legLeftM;
    return (turns || pauses) && brakingM > 1 ? restingPlace(place) : undefined;
  }

  private isPastZones(goal: Position): boolean {
    const { airspace } = this.state;
    if (!airspace) return true;
    return this.places.every((place) => {
      if (!airspace.isWellClear(place, goal)) return false;
      const rest = this.overshootOf(place, goal);
      return !rest || (airspace.allows(place, rest) && airspace.allows(rest, goal));
    });
  }

  /** The altitudes over `goal` that a straight line from every place can reach within the bounds. */
  private altitudesAt(goal: Position): { least: number; most: number } {
    const { state, marginM } = this;
    const range = { least: -Infinity, most: Infinity };
    if (!state.ground) return range;
    const { clearance, maxHeight } = state.ground;
    const narrow = (from: Point, lowest: number): void => {
      const height = from.altitude - groundAt(state, from);
      // A vehicle that is outside its bounds must only get no further out.
      const [floor, ceiling] = [
        Math.min(clearance + marginM, height),
        Math.max(maxHeight - marginM, height),
      ];
      if (height < lowest) range.least = Infinity;
      const way = offset(from, goal);
      const steps = Math.ceil(magnitude(way) / AT_M) || 1;
      walk(from, way, steps, (place, step) => {
        const below = groundAt(state, place) - from.altitude;
        if (step === 0 || Number.isNaN(below + height)) return;
        range.least = Math.max(range.least, from.altitude + ((below + floor) * steps) / step);
        range.most = Math.min(range.most, from.altitude + ((below + ceiling) * steps) / step);
      });
    };
    for (const place of this.places) {
      const rest = this.overshootOf(place, goal);
      if (rest)
        narrow(rest, Math.min(clearance + marginM / 2, place.altitude - groundAt(state, place)));
      if (range.least > range.most) break;
      narrow(place, -Infinity);
    }
    return range;
  }
}
