import {
  displaced,
  dot,
  magnitude,
  metresBetween,
  metresToSegment,
  offset,
  type Position,
  scaled,
  towards,
} from '../../geo/geodesic';
import { walk } from '../../geo/line';
import { AT_M, WIDEST_TURN_M } from '../../mission/assumptions';
import { type Point, pointAt, type Route } from '../../mission/model';
import { metresAlong, pathBetween } from '../path';
import type { PlanningState } from '../planning-state';
import { groundAt, layerAt, startAltitude } from '../terrain/altitudes';
import { type Passing, restingPlace } from './reach';

/** The cosine of the sharpest turn that a vehicle makes without overshooting. */
const GENTLE_TURN = 0.87;
const CENTRE = { east: 0, north: 0 };

/** Where a vehicle can safely be told to fly, if that may find it at any of some places. */
export class TurnOff {
  /** `marginM` is kept above the terrain clearance. One that `pauses` stops for each upload. */
  constructor(
    private readonly state: PlanningState,
    private readonly places: Passing[],
    private readonly marginM: number,
    private readonly pauses: boolean,
  ) {}

  /** Of the corners that it can fly straight to, the one with the shortest way on to its first stop. */
  cornerFor(route: Route, onward: Passing[]): Point | undefined {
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
    const end = stop.kind === 'home' ? home : stop;
    // The ways round zones are dear to find, so the corners that they rule out go first.
    const corners = [along, ...places, ...onward, ...aside]
      .filter((corner) => airspace?.reaches(home, corner) !== false && this.isPastZones(corner))
      .filter((corner) => this.canGoOn(corner, pathBetween(state, corner, end).via[0] ?? end))
      .map((corner) => ({
        corner,
        metres: metresBetween(middle, corner) + metresAlong(state, corner, end),
      }))
      .sort((a, b) => a.metres - b.metres);
    for (const { corner } of corners) {
      const found = this.raised(corner, last);
      if (found) return found;
    }
    return undefined;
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

  /** `onward` is the waypoint after `goal`, if the vehicle is not to stop there. */
  canFlyTo(goal: Point, onward?: Position): boolean {
    if (!this.isPastZones(goal) || (onward && !this.canGoOn(goal, onward))) return false;
    const { least, most } = this.altitudesAt(goal);
    return least <= goal.altitude && goal.altitude <= most;
  }

  /** Where the vehicle comes to rest if it is at `place` when it is told to fly to `goal`, if it does. */
  private overshootOf(place: Passing, goal: Position): Point | undefined {
    const { velocity, brakingM, legLeftM } = place;
    const way = offset(place, goal);
    const turns = dot(way, velocity) < GENTLE_TURN * magnitude(way) * magnitude(velocity);
    // ArduCopter stops for every transfer, which near a corner takes it straight on.
    const pauses = this.pauses && brakingM > legLeftM;
    return (turns || pauses || brakingM > magnitude(way)) && brakingM > 1
      ? restingPlace(place)
      : undefined;
  }

  /** An autopilot that crosses a waypoint too fast to turn there does not come back, but makes for the next. */
  private canGoOn(goal: Position, onward: Position): boolean {
    const { airspace, vehicle } = this.state;
    if (!airspace || !vehicle.airframe.handling) return true;
    return this.places.every((place) => {
      const rest = restingPlace(place);
      const crosses = metresToSegment(CENTRE, offset(goal, place), offset(goal, rest)) <= AT_M;
      return !crosses || airspace.allows(rest, onward);
    });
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
