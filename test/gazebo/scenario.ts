// What a flight is made of. Places are in Gazebo's frame: metres east and north of HOME.
import type { Wind } from '../../src/energy/airframe';
import type { EastNorth, Position } from '../../src/geo/geodesic';
import { AIRFRAME, HOME, near } from '../ros/harness';

/** The planner is told this too, as a route that it sends in a hover has only the rest of the dwell. */
export const AT_TARGET_M = 2;
export const RESERVE = 0.2;
export const GROUND_ALTITUDE_M = 500;

export interface Vehicle {
  name: string;
  home: EastNorth;
  charge: number;
  /** What its pack really holds. The planner is always told AIRFRAME's. */
  capacityWh: number;
}

export interface Target extends EastNorth {
  id: string;
  dwell: number;
  /** When it is announced on `targets`. Without this it is in the mission file. */
  appears?: number;
}

/** A rectangle to keep out of. */
export type Zone = Record<'west' | 'east' | 'south' | 'north', number>;

/** The cap of a ball that is sunk into the ground. */
export interface Hill extends EastNorth {
  height: number;
  radius: number;
}

export interface Scenario {
  vehicles: Vehicle[];
  targets: Target[];
  zones: Zone[];
  hill?: Hill;
  wind: (time: number) => Wind;
}

export const distance = (a: EastNorth, b: EastNorth) =>
  Math.hypot(a.east - b.east, a.north - b.north);

export function groundAt({ hill }: Scenario, place: EastNorth): number {
  if (!hill) return 0;
  const above = Math.sqrt(Math.max(0, hill.radius ** 2 - distance(hill, place) ** 2));
  return Math.max(0, hill.height - hill.radius + above);
}

export const positionOf = ({ east, north }: EastNorth): Position => near(east, north);

export function placeOf({ latitude, longitude }: Position): EastNorth {
  const metre = near(1, 1);
  return {
    east: (longitude - HOME.longitude) / (metre.longitude - HOME.longitude),
    north: (latitude - HOME.latitude) / (metre.latitude - HOME.latitude),
  };
}

export function announcementOf(target: Target) {
  return { id: target.id, ...positionOf(target), reward: 1, dwell: target.dwell };
}

export function missionOf({ vehicles, targets }: Scenario): object {
  return {
    vehicle_defaults: { ...AIRFRAME, reserve: RESERVE, stack: 'gazebo' },
    vehicles: vehicles.map(({ name, home }) => ({ name, home: positionOf(home) })),
    targets: targets.filter(({ appears }) => appears === undefined).map(announcementOf),
    planner: { time_limit: 0.1, threads: 1, visit_radius: AT_TARGET_M },
  };
}

export function geoJsonOf(zones: Zone[]): object {
  const features = zones.map(({ west, east, south, north }) => {
    const corners = [near(west, south), near(east, south), near(east, north), near(west, north)];
    const ring = [...corners, corners[0]].map(({ latitude, longitude }) => [longitude, latitude]);
    const geometry = { type: 'Polygon', coordinates: [ring] };
    return { type: 'Feature', properties: { keep: 'out' }, geometry };
  });
  return { type: 'FeatureCollection', features };
}
