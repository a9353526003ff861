// The ways in which a vehicle may fly beside its route.
import { metresBetween, type Position } from '../../geo/geodesic';
import { CARRIED_M, FIX_ERROR_M } from '../../mission/assumptions';
import { type Leg, type Point, pointAt, type Route } from '../../mission/model';
import { flightModelOf, type PlanningState } from '../planning-state';
import { groundAt } from '../terrain/altitudes';

/** For a forecast, which needs no energy. */
export function leg(
  kind: Leg['kind'],
  from: Point,
  to: Point,
  startS: number,
  seconds: number,
): Leg {
  return { kind, from, to, startS, endS: startS + seconds, energyWh: 0 };
}

/** As a failsafe flies: straight, level, and down. */
export function straightHome(state: PlanningState): Leg[] {
  const { position, home, height, vehicle } = state;
  const pad = groundAt(state, home) || 0;
  const seconds = metresBetween(position, home) / vehicle.airframe.cruiseSpeed;
  const landing = flightModelOf(state).landing(Math.max(0, height - pad)).seconds;
  return [
    leg('cruise', pointAt(position, height), pointAt(home, height), 0, seconds),
    leg('descent', pointAt(home, height), pointAt(home, pad), seconds, landing),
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
