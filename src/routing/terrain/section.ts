import { displaced, type EastNorth, magnitude, offset, type Position } from '../../geo/geodesic';
import { wrapped } from '../../geo/terrain/placement';
import { type Terrain, TERRAIN_REACH_M } from '../../geo/terrain/terrain';

/** Over this length a geodesic is straight in degrees, to a few centimetres. */
const STRAIGHT_M = 1000;
/** A vehicle this near a line that has been sampled is over the same ground. */
const ON_LINE_M = 3;
const MOST_KEPT = 2000;

/**
 * The ground along a line, from its start to its end. Each sample covers the ground as far as its
 * neighbours, so a straight line between two that clears both clears all.
 */
export interface Section {
  /** From the start. */
  metres: Float64Array;
  lowest: Float64Array;
  highest: Float64Array;
}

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

/** Sampled from its end, so that what is left of a line has the same samples as the whole. */
function sampled(terrain: Terrain, to: Position, back: EastNorth): Section {
  const length = magnitude(back);
  const steps = Math.max(1, Math.ceil(length / TERRAIN_REACH_M));
  const [metres, lowest, highest] = [0, 1, 2].map(() => new Float64Array(steps + 1));
  walk(to, back, steps, (place, step) => {
    const at = steps - step;
    metres[at] = (length * at) / steps;
    ({ lowest: lowest[at], highest: highest[at] } = terrain.rangeAbout(place));
  });
  return { metres, lowest, highest };
}

/** The last `length` metres of a section. */
function tail({ metres, lowest, highest }: Section, length: number): Section {
  const steps = metres.length - 1;
  const cut = metres[steps] - length;
  const first = Math.max(0, Math.min(steps - 1, Math.floor((cut / metres[steps]) * steps)));
  return {
    metres: metres.slice(first).map((at) => Math.max(0, at - cut)),
    lowest: lowest.subarray(first),
    highest: highest.subarray(first),
  };
}

/** Remembers lines, because a flying vehicle's leg is priced again from each new fix. */
export function sectionsOf(terrain: Terrain): (from: Position, to: Position) => Section {
  const kept = new Map<string, { back: EastNorth; section: Section }>();
  return (from, to) => {
    const key = `${to.latitude} ${to.longitude}`;
    const [back, last] = [offset(to, from), kept.get(key)];
    const length = magnitude(back);
    if (last && length > TERRAIN_REACH_M) {
      const share = length / magnitude(last.back);
      const aside = {
        east: back.east - share * last.back.east,
        north: back.north - share * last.back.north,
      };
      if (share <= 1 && magnitude(aside) <= ON_LINE_M) return tail(last.section, length);
    }
    if (kept.size >= MOST_KEPT) kept.clear();
    const section = sampled(terrain, to, back);
    kept.set(key, { back, section });
    return section;
  };
}
