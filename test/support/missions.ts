import { airframeFrom, CALM } from '../../src/energy/airframe';
import { displaced } from '../../src/geo/geodesic';
import type { Mission, Target, Vehicle } from '../../src/mission/model';

export const PAD = { latitude: 47, longitude: 8 };

export const at = (east: number, north: number, origin = PAD) => displaced(origin, { east, north });

export function target(id: string, east: number, north: number, rest: Partial<Target> = {}) {
  return { id, ...at(east, north), reward: 1, dwell: 0, ...rest };
}

/** Round figures: a metre is 0.01 Wh, a stop 0.44 Wh, the climb 1.5 Wh and the descent 2.1 Wh. */
export function vehicle(name: string, rest: Partial<Vehicle> = {}): Vehicle {
  return {
    name,
    home: PAD,
    airframe: airframeFrom({ capacityWh: 100, cruisePower: 360, cruiseSpeed: 10 }),
    altitude: 30,
    reserve: 0.2,
    margin: 0.05,
    battery: 1,
    stack: 'standard',
    ...rest,
  };
}

/** With a pad and a layer of its own, so that it never has to wait for `vehicle('alpha')`. */
export const bravoApart = () => vehicle('bravo', { home: at(0, -60), altitude: 40 });

export function mission(vehicles: Vehicle[], targets: Target[], rest: Partial<Mission> = {}) {
  return {
    vehicles,
    targets,
    wind: CALM,
    planner: { solver: 'search', iterations: 3000, threads: 1, visitRadius: 5 },
    simulation: { lateTargets: [] },
    ...rest,
  } satisfies Mission;
}

/** `count` targets, evenly round a circle about the pad. */
export function ring(count: number, radius: number, prefix = 't'): Target[] {
  return Array.from({ length: count }, (_, index) => {
    const angle = (2 * Math.PI * index) / count;
    return target(`${prefix}${index}`, radius * Math.cos(angle), radius * Math.sin(angle));
  });
}
