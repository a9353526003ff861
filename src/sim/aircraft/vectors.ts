import { type EastNorth, magnitude, scaled } from '../../geo/geodesic';

export const ZERO: EastNorth = { east: 0, north: 0 };

/** `a + weight * b`. */
export function sum(a: EastNorth, b: EastNorth, weight = 1): EastNorth {
  return { east: a.east + weight * b.east, north: a.north + weight * b.north };
}

export function clamped(vector: EastNorth, limit: number): EastNorth {
  return scaled(vector, Math.min(1, limit / (magnitude(vector) || 1)));
}
