import { displaced, type EastNorth, magnitude, offset } from '../geo/geodesic';
import type { Point } from '../mission/model';
import type { PlanningState } from '../routing/planning-state';
import type { FleetMember } from './fleet-member';

const STEP_M = 8;
const MOST_STEPS = 25;

export interface PlaceAhead extends Point {
  /** From where the vehicle is. */
  metres: number;
  /** The leg that it is on there. */
  heading?: EastNorth;
}

/** Places along the route on board, from where a vehicle is to where it may be in `seconds`. */
export function placesAhead(
  member: FleetMember,
  state: PlanningState,
  seconds: number,
): PlaceAhead[] {
  const places: PlaceAhead[] = [{ ...state.position, altitude: state.height, metres: 0 }];
  if (member.state !== 'following' && member.state !== 'lost') return places;
  const reach = seconds * state.vehicle.airframe.cruiseSpeed;
  const step = Math.max(STEP_M, reach / MOST_STEPS);
  for (const corner of member.navigator.course?.ahead ?? []) {
    const from = places[places.length - 1];
    const heading = offset(from, corner);
    const length = magnitude(heading);
    const after = (metres: number): PlaceAhead => {
      const share = metres / length || 0;
      const place = displaced(from, { east: heading.east * share, north: heading.north * share });
      const altitude = from.altitude + share * (corner.altitude - from.altitude);
      return { ...place, altitude, metres: from.metres + metres, heading };
    };
    const last = Math.min(length, reach - from.metres);
    for (let metres = step; metres < last; metres += step) places.push(after(metres));
    places.push(after(last));
    if (last < length) break;
  }
  return places;
}
