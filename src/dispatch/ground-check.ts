// Whether a vehicle stays above the terrain when it leaves its route for a new one.
import { meanAcceleration } from '../energy/handling';
import {
  displaced,
  dot,
  type EastNorth,
  magnitude,
  metresBetween,
  offset,
  type Position,
} from '../geo/geodesic';
import { type Point, pointAt } from '../mission/model';
import type { PlanningState } from '../routing/planning-state';
import { groundAt, startAltitude } from '../routing/terrain/altitudes';
import { walk } from '../geo/line';
import type { FleetMember } from './fleet-member';
import type { PlaceAhead } from './places-ahead';

const STEP_M = 8;
/** From a route being given out until the vehicle brakes, with the age of its fix. */
const REACTION_S = 2;
/** The cosine of the sharpest turn that a vehicle makes without overshooting. */
const GENTLE_TURN = 0.87;
/** A turn takes this many times the way that a stop does, and a fix is about so old. */
const TURN = { stops: 1.3, lateS: 0.5 };

/** How long, at its cruise speed, the way is in which a vehicle stops. */
export function brakingSeconds({ vehicle: { airframe } }: PlanningState): number {
  return airframe.cruiseSpeed / meanAcceleration(airframe, airframe.cruiseSpeed) / 2;
}

/** Whether a vehicle that stops for an upload now runs past its next corner, and on into rising ground. */
export function stopsTooLow(
  { onboard, navigator, telemetry }: FleetMember,
  state: PlanningState,
): boolean {
  const [{ ground, position }, { velocity }] = [state, telemetry.locator.motion];
  const corner = onboard.pauseSeconds > 0 && navigator.course?.lastOrNextCorner;
  if (!ground || !corner) return false;
  const seconds = brakingSeconds(state) + REACTION_S;
  const way = { east: seconds * velocity.east, north: seconds * velocity.north };
  if (magnitude(offset(position, corner)) > magnitude(way)) return false;
  return corner.altitude - groundAt(state, displaced(position, way)) < ground.clearance + 1;
}

/** Where a follower must first fly on to and climb, if a turn for `goal` would carry it level into rising ground. */
export function cornerBeforeTurn(
  state: PlanningState,
  velocity: EastNorth,
  goal: Position,
  marginM: number,
): Point | undefined {
  const { ground, position, height } = state;
  const way = offset(position, goal);
  if (!ground || !(dot(way, velocity) < GENTLE_TURN * magnitude(way) * magnitude(velocity)))
    return undefined;
  const seconds = TURN.stops * brakingSeconds(state) + TURN.lateS;
  const end = displaced(position, {
    east: seconds * velocity.east,
    north: seconds * velocity.north,
  });
  const lowest = Math.min(ground.clearance, height - groundAt(state, position) - 1);
  if (!(height - groundAt(state, end) < lowest + 1) || metresBetween(position, end) < STEP_M)
    return undefined;
  if (ground.faultAt(end)) return undefined;
  const { least } = altitudesFrom(state, pointAt(position, height), end, marginM);
  return pointAt(end, startAltitude({ ...state, position: end, height: least }));
}

/** The altitudes over `goal` that a straight line from `from` can reach within the bounds. */
export function altitudesFrom(
  state: PlanningState,
  from: Point,
  goal: Position,
  marginM: number,
): { least: number; most: number } {
  let [least, most] = [-Infinity, Infinity];
  if (!state.ground) return { least, most };
  const way = offset(from, goal);
  const steps = Math.ceil(magnitude(way) / STEP_M) || 1;
  // A vehicle that is outside its bounds must only get no further out.
  const height = from.altitude - groundAt(state, from);
  const floor = Math.min(state.ground.clearance + marginM, height);
  const ceiling = Math.max(state.ground.maxHeight, height);
  walk(from, way, steps, (place, step) => {
    const below = groundAt(state, place) - from.altitude;
    if (step === 0 || Number.isNaN(below + height)) return;
    least = Math.max(least, from.altitude + ((below + floor) * steps) / step);
    most = Math.min(most, from.altitude + ((below + ceiling) * steps) / step);
  });
  return { least, most };
}

/**
 * `places`, each as low as the vehicle may be there on its way to `goal`: one that turns stops
 * climbing before it has stopped. Nothing if that is too low.
 */
export function whileTurning(
  state: PlanningState,
  places: PlaceAhead[],
  goal: Position,
): PlaceAhead[] | undefined {
  const braking = brakingSeconds(state) * state.vehicle.airframe.cruiseSpeed + STEP_M;
  const lowered = places.map((place) => {
    const [way, { heading = way }] = [offset(place, goal), place];
    if (!(dot(way, heading) < GENTLE_TURN * magnitude(way) * magnitude(heading))) return place;
    const before = places.filter(
      ({ metres }) => metres <= place.metres && metres >= place.metres - braking,
    );
    return { ...place, altitude: Math.min(...before.map(({ altitude }) => altitude)) };
  });
  const isLow = (place: PlaceAhead, at: number): boolean =>
    place.altitude < places[at].altitude &&
    place.altitude - groundAt(state, place) < (state.ground?.clearance ?? 0) + 1;
  return lowered.some(isLow) ? undefined : lowered;
}
