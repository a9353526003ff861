// Many elevation models hold the bed of the sea, and a vehicle has to clear its surface.
import type { Raster } from './raster';

/** Lower than the shore of the Dead Sea. */
export const LOWEST_LAND_M = -500;

/**
 * The raster with water up to `level`. Without one, all is dry, and depths that no land has are voids.
 * `found` hears the greatest depth of each part that is read.
 */
export function flooded(
  raster: Raster,
  level: number | undefined,
  found: (depth: number) => void,
): Raster {
  const read: Raster['read'] = (window) => {
    const posts = raster.read(window);
    const [least, instead] = level === undefined ? [LOWEST_LAND_M, NaN] : [level, level];
    let lowest = least;
    for (let at = 0; at < posts.length; at++) {
      if (!(posts[at] < least)) continue;
      lowest = Math.min(lowest, posts[at]);
      posts[at] = instead;
    }
    if (lowest < instead) found(instead - lowest);
    return posts;
  };
  return { ...raster, read };
}
