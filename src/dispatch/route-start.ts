// An upload takes seconds, in which the vehicle flies on. Its new route must be safe from there too.
import { turningSeconds } from '../energy/handling';
import { type EastNorth, magnitude, offset } from '../geo/geodesic';
import type { Point, Route } from '../mission/model';
import { holdsOf } from '../routing/holds';
import type { PlanningState, Wait } from '../routing/planning-state';
import { price } from '../routing/price';
import { firstCornerOf, isLow, keepsToGround, MARGIN_M, zoneTest } from './first-corner';
import type { FleetMember } from './fleet-member';
import { brakingSeconds, cornerBeforeTurn, stopsTooLow } from './ground-check';
import { placesAhead } from './places-ahead';

export interface Start {
  /** The longest that the route takes to arrive. */
  seconds: number;
  /** Whether the vehicle has just been given back, and so may be at any height. */
  resumed: boolean;
  wait?: Wait;
}

function homeward({ position, home, vehicle }: PlanningState): EastNorth {
  const way = offset(position, home);
  const share = vehicle.airframe.cruiseSpeed / Math.max(1, magnitude(way));
  return { east: share * way.east, north: share * way.north };
}

/**
 * `route` with the wait, and with a first corner if it needs one to be safe wherever it arrives.
 * Nothing if no corner would do, and it has to be held back. Its price includes the upload and the turn.
 */
export function withSafeStart(
  chosen: Route,
  member: FleetMember,
  { seconds, resumed, wait }: Start,
): Route | undefined {
  const { planningState: state, vehicle } = member;
  if (!state?.airborne || chosen.waypoints.length === 0) return chosen;
  const { status, availableWh, targets, speed } = chosen;
  // A wait for another vehicle puts off all that follows, so no wait for a window may absorb it.
  const holds = wait && holdsOf(chosen.waypoints);
  const priced = (start: Partial<PlanningState>): Route => ({
    ...price({ ...state, wait, holds, ...start }, targets, speed),
    status,
    availableWh,
  });
  const route = wait ? priced({}) : chosen;
  if (!vehicle.upload && !state.ground) return route;
  const { velocity } = member.telemetry.locator.motion;
  const by = (lead?: Point): Route => {
    const way = offset(state.position, lead ?? route.waypoints[1]);
    const delayS =
      member.onboard.pauseSeconds + turningSeconds(state.vehicle.airframe, velocity, way);
    return !lead && delayS === 0 ? route : priced({ lead: lead && [lead], delayS });
  };
  // A follower climbs to its first waypoint by itself.
  if (resumed && vehicle.upload && (isLow(state) || state.ground)) return by(route.waypoints[0]);
  if ((!state.airspace && !state.ground) || member.state === 'taking_off') return by();
  if (stopsTooLow(member, state)) return undefined;
  const places = placesAhead(member, state, seconds + (state.ground ? brakingSeconds(state) : 0));
  places[0].altitude = route.waypoints[0].altitude;
  const isClear = vehicle.upload
    ? zoneTest(state, route.waypoints, places)
    : zoneTest(state, route.waypoints, [state.position]);
  const [, first] = route.waypoints;
  const isDirect = isClear(first) && keepsToGround(state, places, first);
  const lead = isDirect ? undefined : firstCornerOf(state, route, places, isClear);
  if (!isDirect && !lead) return undefined;
  if (vehicle.upload || !state.ground) return by(lead);
  // `places` follow the route on board, which a follower may be about to turn on. After a gap in
  // its fixes it may be on that, or on its failsafe's way home.
  const isKnown = !Number.isNaN(velocity.east);
  const moving = isKnown ? velocity : homeward(state);
  const onward = cornerBeforeTurn(state, moving, lead ?? first, MARGIN_M.making);
  const isSafe = onward && isClear(onward) && (isKnown || keepsToGround(state, places, onward));
  return by(isSafe ? onward : lead);
}
