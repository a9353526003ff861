// Whether a route may leave. Only geometry is shared with the code that makes routes.
import { metresBetween, type Position } from '../geo/geodesic';
import { placesBetween } from '../geo/line';
import { TERRAIN_REACH_M } from '../geo/terrain/terrain';
import { isCapable } from '../mission/constraints';
import { type Route, targetArrivals, type Vehicle } from '../mission/model';
import type { FlightState } from '../mission/status';
import type { Bounds } from './bounds';

/** Sums in another order differ by less than this many metres, seconds or watt-hours. */
const ROUNDING = 0.01;

/** The vehicle that a route is for, at the moment when it is sent. */
export interface Recipient {
  vehicle: Vehicle;
  state: FlightState;
  airborne: boolean;
  home: Position;
  /** With terrain: the elevation from which its altitudes count. */
  homeElevation?: number;
  /** 0 to 1. */
  charge: number;
  /** In the mission's time: when it sets out, and when it must be down. */
  nowS: number;
  endBy?: number;
}

/** Says what is wrong with a route, if anything is. */
type Check = (route: Route, to: Recipient, bounds: Bounds) => string | undefined;

const mayBeSentNow: Check = ({ targets }, { state, vehicle }) => {
  const takesAny =
    state === 'parked' || state === 'following' || (state === 'taking_off' && !vehicle.upload);
  const takesWayHome = state === 'lost' || state === 'overridden';
  if (takesAny || (takesWayHome && targets.length === 0)) return undefined;
  return `it may not be sent in the state ${state}`;
};

const endsAtHome: Check = ({ waypoints, targets }, { airborne, home }) => {
  const last = waypoints.at(-1);
  if (!last) return airborne || targets.length > 0 ? 'it has no way to land' : undefined;
  const figures = waypoints.map((one) => one.latitude + one.longitude + one.altitude + one.dwell);
  if (!figures.every(Number.isFinite)) return 'a waypoint has a figure that is not a number';
  const isHome = last.kind === 'home' && metresBetween(last, home) <= ROUNDING;
  return isHome ? undefined : 'it does not end at home';
};

/** The checks of its charge and its times go by its legs, so those must be the flight that is sent. */
const matchesItsLegs: Check = ({ waypoints, legs, targets }, { vehicle }) => {
  const cruises = legs.filter(({ kind }) => kind === 'cruise');
  const isTrue = waypoints.slice(1).every((waypoint, at) => {
    const leg = cruises.at(at);
    if (!leg || metresBetween(leg.to, waypoint) > ROUNDING) return false;
    const leastS = metresBetween(waypoints[at], waypoint) / vehicle.airframe.cruiseSpeed;
    const leavesS = cruises.at(at + 1)?.startS ?? Infinity;
    return (
      leg.endS - leg.startS + ROUNDING >= leastS && leavesS - leg.endS + ROUNDING >= waypoint.dwell
    );
  });
  const ids = waypoints.flatMap(({ kind, targetId }) => (kind === 'target' ? targetId : []));
  const hasItsTargets =
    ids.length === targets.length && ids.every((id, at) => id === targets[at].id);
  return isTrue && hasItsTargets
    ? undefined
    : 'its legs and targets are not those of its waypoints';
};

/** A way home is the best there is, whatever it takes. */
const fitsTheCharge: Check = ({ targets, legs, energyWh }, { vehicle, charge }) => {
  const sumWh = legs.reduce((sum, leg) => sum + leg.energyWh, 0);
  if (!(energyWh + ROUNDING >= sumWh)) return 'it claims less energy than its legs take';
  const neededWh = sumWh * (1 + vehicle.margin);
  const availableWh = vehicle.airframe.capacityWh * (charge - vehicle.reserve);
  if (targets.length === 0 || neededWh <= availableWh + ROUNDING) return undefined;
  return `it needs ${neededWh.toFixed(1)} Wh, with ${availableWh.toFixed(1)} above the reserve`;
};

const keepsItsTerms: Check = (route, { vehicle, nowS, endBy = Infinity }) => {
  for (const [at, seconds] of targetArrivals(route).entries()) {
    const { id, notBefore = -Infinity, deadline = Infinity } = route.targets[at];
    const [lateS, earlyS] = [nowS + seconds - deadline, notBefore - nowS - seconds];
    if (lateS > ROUNDING) return `it reaches "${id}" ${lateS.toFixed(1)} s after its deadline`;
    if (earlyS > ROUNDING) return `it reaches "${id}" ${earlyS.toFixed(1)} s before its not_before`;
    if (!isCapable(vehicle, route.targets[at])) return `the vehicle lacks what "${id}" needs`;
  }
  const endsLate = route.targets.length > 0 && nowS + route.durationS > endBy + ROUNDING;
  return endsLate ? 'it lands after end_by' : undefined;
};

/** A vehicle that is in a zone, or cut off by them, has to cross one on its way out. */
const keepsOutOfZones: Check = ({ waypoints }, { home }, bounds) => {
  const { airspace } = bounds;
  if (!airspace) return undefined;
  const out = waypoints.findIndex((waypoint) => airspace.connects(waypoint, home));
  for (let at = out + 1; out >= 0 && at < waypoints.length; at++) {
    const [from, to] = [waypoints[at - 1], waypoints[at]];
    if (airspace.allows(from, to)) continue;
    const barred = placesBetween(from, to, 1).filter((place) => airspace.forbids(place));
    const breach = barred.at(barred.length >> 1);
    return `its leg ${at} passes ${(breach && bounds.breachAt(breach)) ?? 'through a zone'}`;
  }
  return undefined;
};

/** A way home may have to pass over unknown ground, or above the ceiling to clear a cliff. */
const keepsItsHeights: Check = ({ waypoints, targets }, { vehicle, homeElevation }, bounds) => {
  const { terrain } = bounds;
  const { least, most } = bounds.heightsOf(vehicle);
  for (let at = 1; at < waypoints.length; at++) {
    const [from, to] = [waypoints[at - 1], waypoints[at]];
    const places = terrain ? placesBetween(from, to, TERRAIN_REACH_M) : [from, to];
    for (const [step, place] of places.entries()) {
      const altitude = from.altitude + ((to.altitude - from.altitude) * step) / (places.length - 1);
      const ground = terrain ? terrain.elevationAt(place) - (homeElevation ?? NaN) : 0;
      const height = altitude - ground;
      if (!(height < least - ROUNDING) && (height <= most + ROUNDING || targets.length === 0))
        continue;
      return Number.isNaN(height)
        ? `its leg ${at} passes over unknown ground`
        : `its leg ${at} passes ${height.toFixed(1)} m above the ground, outside ${least} to ${most} m`;
    }
  }
  return undefined;
};

const CHECKS = [
  mayBeSentNow,
  endsAtHome,
  matchesItsLegs,
  fitsTheCharge,
  keepsItsTerms,
  keepsOutOfZones,
  keepsItsHeights,
];

/** Why a route must not be sent, if it must not. */
export function faultOfRoute(route: Route, to: Recipient, bounds: Bounds): string | undefined {
  for (const check of CHECKS) {
    const fault = check(route, to, bounds);
    if (fault) return fault;
  }
  return undefined;
}
