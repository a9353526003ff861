// What turns a route's altitudes into metres above the sea.
import type { Terrain } from '../../geo/terrain/terrain';
import type { Mission, Vehicle } from '../../mission/model';

/** One for each vehicle, in the mission's order. */
export type HomeElevations = number[];

/** NaN when it is unknown. */
export function homeElevationOf(
  { home, homeElevation }: Pick<Vehicle, 'home' | 'homeElevation'>,
  terrain: Terrain,
): number {
  return homeElevation ?? (home ? terrain.elevationAt(home) : NaN);
}

/** Nothing without terrain: altitudes are then heights above flat ground. */
export function homeElevationsOf({ vehicles, terrain }: Mission): HomeElevations | undefined {
  return terrain && vehicles.map((vehicle) => homeElevationOf(vehicle, terrain));
}
