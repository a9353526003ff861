// What a map is framed on. The server needs it too, to know which ground will be in view.
import type { Position } from '../geo/geodesic';
import type { SceneTarget, SceneVehicle } from './scene';

export interface Places {
  /** The fleet, its ways, and the targets that it takes. */
  flown: Position[];
  leftOut: Position[];
}

export function placesOf(
  vehicles: SceneVehicle[],
  targets: Iterable<SceneTarget>,
  ways: Position[][],
): Places {
  const fleet = vehicles.flatMap(({ home, position }) => [home ?? [], position ?? []].flat());
  const [taken, leftOut]: Position[][] = [[], []];
  for (const target of targets) (target.vehicle === undefined ? leftOut : taken).push(target);
  return { flown: fleet.concat(taken, ...ways), leftOut };
}
