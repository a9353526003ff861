import { metresBetween, type Position } from '../geo/geodesic';
import type { Terrain } from '../geo/terrain/terrain';
import { CARRIED_M } from '../mission/assumptions';

/** Less than this is the error of fixes on a slope. */
const LEAST_M = 2;

/** How far above its home a vehicle launches. An autopilot counts its altitudes from there. */
export class LaunchHeight {
  metres = 0;

  /** `site` is where it stands, or last stood. */
  measure(terrain: Terrain, home: Position, site: Position, airborne: boolean): void {
    let rise = terrain.elevationAt(site) - terrain.elevationAt(home) || 0;
    // In doubt the lower of the two counts, so that it flies too high and not too low.
    if (!airborne && metresBetween(site, home) <= CARRIED_M) rise = Math.min(0, rise);
    if (Math.abs(rise) < LEAST_M / 2) this.metres = 0;
    else if (Math.abs(rise - this.metres) > LEAST_M) this.metres = rise;
  }
}
