import { magnitude, offset, type Position } from '../../geo/geodesic';
import { walk } from '../../geo/line';
import { type Terrain, TERRAIN_REACH_M } from '../../geo/terrain/terrain';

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

export function sectionOf(terrain: Terrain, from: Position, to: Position): Section {
  const back = offset(to, from);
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
