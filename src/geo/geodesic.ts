import { Geodesic } from 'geographiclib-geodesic';

/** WGS-84 degrees. */
export interface Position {
  latitude: number;
  longitude: number;
}

/** A horizontal vector: metres, or metres a second. */
export interface EastNorth {
  east: number;
  north: number;
}

/** The vector of `length` towards `azimuth`, in degrees clockwise from north. */
export function towards(azimuth: number, length: number): EastNorth {
  const radians = (azimuth * Math.PI) / 180;
  return { east: length * Math.sin(radians), north: length * Math.cos(radians) };
}

export function magnitude({ east, north }: EastNorth): number {
  return Math.sqrt(east * east + north * north);
}

export function minus(a: EastNorth, b: EastNorth): EastNorth {
  return { east: a.east - b.east, north: a.north - b.north };
}

export function dot(a: EastNorth, b: EastNorth): number {
  return a.east * b.east + a.north * b.north;
}

export function cross(a: EastNorth, b: EastNorth): number {
  return a.east * b.north - a.north * b.east;
}

/** The distance between two points of one plane. */
export function span(a: EastNorth, b: EastNorth): number {
  return Math.sqrt((a.east - b.east) ** 2 + (a.north - b.north) ** 2);
}

/** The point that is `share` of the way from `a` to `b`. */
export function between(a: EastNorth, b: EastNorth, share: number): EastNorth {
  const step = minus(b, a);
  return { east: a.east + share * step.east, north: a.north + share * step.north };
}

/** The geodesic from one place to another: its length, in the direction in which it sets out. */
export function offset(from: Position, to: Position): EastNorth {
  const line = Geodesic.WGS84.Inverse(from.latitude, from.longitude, to.latitude, to.longitude);
  return towards(line.azi1 ?? NaN, line.s12 ?? NaN);
}

export function metresBetween(from: Position, to: Position): number {
  return magnitude(offset(from, to));
}

/** The inverse of `offset`. */
export function displaced(from: Position, by: EastNorth): Position {
  const azimuth = (Math.atan2(by.east, by.north) * 180) / Math.PI;
  const end = Geodesic.WGS84.Direct(from.latitude, from.longitude, azimuth, magnitude(by));
  return { latitude: end.lat2 ?? NaN, longitude: end.lon2 ?? NaN };
}
