import { displaced, type Position, towards } from '../geodesic';

/** The first ring is the outline, and the others are holes. A ring may be open or closed. */
export interface Polygon {
  rings: Position[][];
}

export interface Circle {
  centre: Position;
  radius: number;
}

export interface HeightLimit {
  metres: number;
  /** `pressure` is for a flight level, which moves with the weather. `ellipsoid` is that of WGS-84. */
  above: 'ground' | 'sea' | 'pressure' | 'ellipsoid';
}

/** Without them, a zone reaches from the ground to any height. */
export interface HeightLimits {
  floor?: HeightLimit;
  ceiling?: HeightLimit;
}

/** An area that vehicles must keep in, or out of. */
export type Zone = {
  keep: 'in' | 'out';
  name?: string;
  /** Its file and its place there, for messages. */
  source?: string;
} & HeightLimits &
  (Polygon | Circle);

export interface Geofence {
  zones: Zone[];
  /** If `zones` have been simplified: the same as they were drawn, which those cover. */
  drawn?: Zone[];
  /** Metres to stay away from every edge. */
  clearance: number;
  /** Whether a vehicle must be inside any one of several keep-in zones, or inside all of them. */
  keepIn: 'any' | 'all';
}

/** A circle is flown round as a polygon with so many corners. */
export const CIRCLE_CORNERS = 24;

/** Evenly spaced points on a circle, clockwise from north. */
export function cornersOf({ centre, radius }: Circle, count = CIRCLE_CORNERS): Position[] {
  return Array.from({ length: count }, (_, corner) =>
    displaced(centre, towards((360 * corner) / count, radius)),
  );
}

/** Some place on or in a zone. */
export function placeOf(zone: Zone): Position {
  return 'rings' in zone ? zone.rings[0][0] : zone.centre;
}

/** As in `zone "Quarry" (site.kml:12)`. */
export function titleOf(zone: Zone): string {
  const { name, source } = zone;
  const { latitude, longitude } = placeOf(zone);
  const where = source ?? (name ? '' : `at ${latitude.toFixed(5)}, ${longitude.toFixed(5)}`);
  return ['zone', name && JSON.stringify(name), where && `(${where})`].filter(Boolean).join(' ');
}

export function cornerCount(zones: Zone[]): number {
  const corners = (zone: Zone): number =>
    'rings' in zone ? zone.rings.reduce((sum, { length }) => sum + length, 0) : CIRCLE_CORNERS;
  return zones.reduce((sum, zone) => sum + corners(zone), 0);
}
