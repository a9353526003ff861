// Places along the geodesic between two others.
import { displaced, type EastNorth, magnitude, offset, type Position } from './geodesic';
import { wrapped } from './terrain/placement';

/** Over this length a geodesic is straight in degrees, to a few centimetres. */
const STRAIGHT_M = 1000;

/** Calls `visit` at `steps + 1` evenly spaced places along a geodesic. */
export function walk(
  from: Position,
  way: EastNorth,
  steps: number,
  visit: (place: Position, step: number) => void,
): void {
  const stride = Math.max(1, Math.floor((steps * STRAIGHT_M) / magnitude(way)));
  let start = from;
  visit(from, 0);
  for (let first = 0; first < steps; first += stride) {
    const last = Math.min(steps, first + stride);
    const end = displaced(from, {
      east: (way.east * last) / steps,
      north: (way.north * last) / steps,
    });
    const [north, east] = [end.latitude - start.latitude, wrapped(end.longitude - start.longitude)];
    for (let step = first + 1; step <= last; step++) {
      const share = (step - first) / (last - first);
      const longitude = wrapped(start.longitude + share * east);
      visit({ latitude: start.latitude + share * north, longitude }, step);
    }
    start = end;
  }
}

/** Evenly spaced, at most `apartM` from each other, with both ends. */
export function placesBetween(from: Position, to: Position, apartM: number): Position[] {
  const [way, places]: [EastNorth, Position[]] = [offset(from, to), []];
  walk(from, way, Math.ceil(magnitude(way) / apartM) || 1, (place) => places.push(place));
  return places;
}
