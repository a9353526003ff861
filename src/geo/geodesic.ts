import { Geodesic } from 'geographiclib-geodesic';

const RADIANS = Math.PI / 180;
const { a: EQUATOR_M, f: FLATTENING } = Geodesic.WGS84;
const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);
const BEND_PER_SQUARE_M = ECCENTRICITY_SQUARED / 6 / EQUATOR_M ** 2;
/** So far, a chord gives the geodesic's end to within a micrometre. */
const CHORD_WITHIN_M = 10_000;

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

export function scaled({ east, north }: EastNorth, factor: number): EastNorth {
  return { east: factor * east, north: factor * north };
}

/** The distance from a point of a plane to the line between two others. */
export function metresToSegment(point: EastNorth, a: EastNorth, b: EastNorth): number {
  const way = minus(b, a);
  const share = dot(minus(point, a), way) / dot(way, way) || 0;
  return span(point, between(a, b, Math.min(1, Math.max(0, share))));
}

/** From the chord, which is faster than solving for the geodesic. Nothing beyond `CHORD_WITHIN_M`. */
function offsetByChord(from: Position, to: Position): EastNorth | undefined {
  const [sinFrom, cosFrom] = [Math.sin(from.latitude * RADIANS), Math.cos(from.latitude * RADIANS)];
  const [sinTo, cosTo] = [Math.sin(to.latitude * RADIANS), Math.cos(to.latitude * RADIANS)];
  const radiusFrom = EQUATOR_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinFrom * sinFrom);
  const radiusTo = EQUATOR_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinTo * sinTo);
  const turn = (to.longitude - from.longitude) * RADIANS;
  const east = radiusTo * cosTo * Math.sin(turn);
  const outwards = radiusTo * cosTo * Math.cos(turn) - radiusFrom * cosFrom;
  const polewards = (1 - ECCENTRICITY_SQUARED) * (radiusTo * sinTo - radiusFrom * sinFrom);
  const north = cosFrom * polewards - sinFrom * outwards;
  const up = cosFrom * outwards + sinFrom * polewards;
  const level = east * east + north * north;
  if (!(level + up * up < CHORD_WITHIN_M * CHORD_WITHIN_M)) return undefined;
  // The ground curves away under the level plane, so the way along it is a little longer.
  const stretch = level > 1 ? 1 + (2 * up * up) / (3 * level) : 1;
  // A geodesic sets out at a slight angle to its chord.
  const bend = BEND_PER_SQUARE_M * cosFrom * cosFrom * east * north;
  return { east: (east - bend * north) * stretch, north: (north + bend * east) * stretch };
}

/** The geodesic from one place to another: its length, in the direction in which it sets out. */
export function offset(from: Position, to: Position): EastNorth {
  const near = offsetByChord(from, to);
  if (near) return near;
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
