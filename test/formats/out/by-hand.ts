import { metresBetween } from '../../../src/geo/geodesic';
import type { Leg, Route, Waypoint } from '../../../src/mission/model';
import { at, target } from '../../support/missions';

export type Stop = [east: number, altitude: number, rest?: Partial<Waypoint>];

/** Up to 30 m in 10 s, through `stops` due east or west at 10 m/s, home, and down in 20 s. */
export function routeByHand(vehicle: string, stops: Stop[], startS = 0, homeEast = 0): Route {
  const all: Stop[] = [
    [homeEast, 30, { kind: 'start' }],
    ...stops,
    [homeEast, 30, { kind: 'home' }],
  ];
  const waypoints = all.map(([east, altitude, rest]): Waypoint => {
    const kind = rest?.targetId ? 'target' : 'via';
    return { kind, targetId: '', dwell: 0, ...at(east, 0), altitude, ...rest };
  });
  const pad = { ...at(homeEast, 0), altitude: 0 };
  const legs: Leg[] = [];
  const add = (kind: Leg['kind'], to: Leg['to'], seconds: number) => {
    const { to: from, endS } = legs.at(-1) ?? { to: pad, endS: 0 };
    legs.push({ kind, from, to, startS: endS, endS: endS + seconds, energyWh: seconds / 10 });
  };
  add('climb', waypoints[0], 10);
  waypoints.slice(1).forEach((to, index) => {
    add('cruise', to, Math.round(metresBetween(waypoints[index], to)) / 10);
    if (to.dwell > 0) add('hold', to, to.dwell);
  });
  add('descent', pad, 20);
  const targets = stops.flatMap(([east, , rest]) =>
    rest?.targetId ? target(rest.targetId, east, 0) : [],
  );
  const durationS = legs.at(-1)!.endS;
  const figures = {
    speed: 10,
    homeSpeed: 10,
    distanceM: 0,
    energyWh: durationS / 10,
    availableWh: 80,
  };
  return { vehicle, status: 'planned', targets, waypoints, legs, startS, durationS, ...figures };
}
