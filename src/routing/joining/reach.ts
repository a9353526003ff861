// Where a vehicle might be within so many seconds, and where it would come to rest from there.
import { meanAcceleration, turnSpeed } from '../../energy/handling';
import { displaced, type EastNorth, magnitude, offset, scaled } from '../../geo/geodesic';
import { AT_M } from '../../mission/assumptions';
import { type Leg, type Point, pointAt } from '../../mission/model';
import type { PlanningState } from '../planning-state';

/** A place at which a new route may find the vehicle. */
export interface Passing extends Point {
  velocity: EastNorth;
  /** How far it goes on, level and straight, if it has to turn there. */
  brakingM: number;
  /** To the end of the leg that it is on. */
  legLeftM: number;
}

export function brakingMetres({ vehicle: { airframe } }: PlanningState, speed: number): number {
  return speed > 0 ? speed ** 2 / meanAcceleration(airframe, speed) / 2 : 0;
}

export function passing(
  state: PlanningState,
  place: Point,
  velocity: EastNorth,
  legLeftM: number,
): Passing {
  const brakingM = brakingMetres(state, magnitude(velocity));
  return { velocity, brakingM, legLeftM, ...pointAt(place, place.altitude) };
}

export function restingPlace(place: Passing): Point {
  const { velocity, brakingM, altitude } = place;
  return pointAt(displaced(place, scaled(velocity, brakingM / magnitude(velocity) || 0)), altitude);
}

/** Along the `legs` that are left of its route. It may gain on them, so no time is counted for corners. */
export function placesWithin(state: PlanningState, legs: Leg[], seconds: number): Passing[] {
  const { airframe } = state.vehicle;
  const stepM = Math.max(AT_M, (seconds * airframe.cruiseSpeed) / 25);
  const places: Passing[] = [];
  let leftS = seconds;
  for (const [at, leg] of legs.entries()) {
    if (leftS < 0) break;
    // A hold includes the time of braking and setting out, in which it is not at rest.
    if (leg.kind === 'hold')
      leftS -= Math.max(0, leg.endS - leg.startS - 2 * brakingSeconds(state));
    if (leg.kind !== 'cruise') continue;
    const way = offset(leg.from, leg.to);
    const [lengthM, rise] = [magnitude(way), leg.to.altitude - leg.from.altitude];
    const vertical = rise > 0 ? airframe.climbSpeed : airframe.descentSpeed;
    const speed = Math.min(airframe.cruiseSpeed, (vertical * lengthM) / Math.abs(rise) || Infinity);
    const onward = legs.slice(at + 1, at + 3).find(({ kind }) => kind === 'cruise');
    const cornerSpeed = onward ? speedAtCorner(state, way, legs[at + 1], onward) : 0;
    const lastM = Math.min(lengthM, leftS * speed);
    for (let step = 0; step < lastM / stepM + 1; step++) {
      const metres = Math.min(lastM, step * stepM);
      const [share, legLeftM] = [metres / lengthM || 0, lengthM - metres];
      const slowed = Math.sqrt(cornerSpeed ** 2 + 2 * meanAcceleration(airframe, speed) * legLeftM);
      const velocity = scaled(way, Math.min(speed, slowed) / lengthM || 0);
      const place = pointAt(
        displaced(leg.from, scaled(way, share)),
        leg.from.altitude + share * rise,
      );
      places.push(passing(state, place, velocity, legLeftM));
    }
    leftS -= lengthM / speed || 0;
  }
  return places;
}

/** From its cruise speed. */
export function brakingSeconds({ vehicle: { airframe } }: PlanningState): number {
  return airframe.cruiseSpeed / meanAcceleration(airframe, airframe.cruiseSpeed);
}

/** A follower stops at its targets, but may fly through any other waypoint. */
function speedAtCorner(
  { vehicle }: PlanningState,
  way: EastNorth,
  after: Leg,
  onward: Leg,
): number {
  if (vehicle.airframe.handling)
    return turnSpeed(vehicle.airframe, way, offset(onward.from, onward.to));
  return after.kind === 'hold' ? 0 : Infinity;
}
