import { displaced, type EastNorth, magnitude, type Position } from '../../geo/geodesic';
import type { Path } from '../path';
import { type Corner, cornersThrough, type Corridor } from './corridor';
import type { Ground, GroundFault } from './ground';
import { sectionOf } from './section';

/** Samples nearer each other than this are one. */
const SAME_M = 0.01;

/** A path with its elevations. */
export interface Profile {
  /** After its start. The last is its end. Each has the geodesic that leads to it. */
  points: { place: Position; elevation: number; stretch: EastNorth }[];
  /** Why it cannot be shown to keep its bounds. It is then as high as the known ground suggests. */
  fault?: GroundFault;
}

/** Over a gap the floor is the higher of the ceilings on its two sides. */
function bridgeGaps({ floor, ceiling }: Corridor): void {
  for (let first = 1; first < floor.length - 1; first++) {
    if (!Number.isNaN(floor[first])) continue;
    let end = first;
    while (Number.isNaN(floor[end])) end++;
    floor.fill(Math.max(ceiling[first - 1], ceiling[end]), first, end);
    ceiling.fill(Infinity, first, end);
    first = end;
  }
}

function corridorOver(ground: Ground, places: Position[]): Corridor & Pick<Profile, 'fault'> {
  const corridor: Corridor = { metres: [], floor: [], ceiling: [] };
  let fault: GroundFault | undefined;
  for (let leg = 1; leg < places.length; leg++) {
    const { metres, lowest, highest } = sectionOf(ground.terrain, places[leg - 1], places[leg]);
    const before = corridor.metres.at(-1) ?? 0;
    for (let at = 0; at < metres.length; at++) {
      const { floor, ceiling } = ground.boundsOver(lowest[at], highest[at]);
      fault ??= ground.faultOver(lowest[at], highest[at]);
      if (before + metres[at] - corridor.metres[corridor.metres.length - 1] < SAME_M) continue;
      corridor.metres.push(before + metres[at]);
      corridor.floor.push(floor);
      corridor.ceiling.push(ceiling);
    }
  }
  return { ...corridor, fault };
}

/** The ends are the places of `path`, at the two `elevations`. */
export function profileOf(
  ground: Ground,
  [from, to]: [Position, Position],
  { via, stretches }: Path,
  [start, end]: [number, number],
): Profile {
  const places = [from, ...via, to];
  const corridor = corridorOver(ground, places);
  const { metres, floor, ceiling, fault } = corridor;
  const last = metres.length - 1;
  [floor[0], ceiling[0], floor[last], ceiling[last]] = [start, start, end, end];
  if (fault) bridgeGaps(corridor);
  const corners: Corner[] = [
    { metres: 0, elevation: start },
    ...(last > 1 ? cornersThrough(corridor) : []),
    { metres: metres[last], elevation: end },
  ];
  const points: Profile['points'] = [];
  let [next, legStart] = [1, 0];
  stretches.forEach((stretch, leg) => {
    const length = magnitude(stretch);
    const part = (share: number): EastNorth => ({
      east: stretch.east * share,
      north: stretch.north * share,
    });
    let done = 0;
    for (; next < corners.length - 1 && corners[next].metres < legStart + length; next++) {
      const share = (corners[next].metres - legStart) / length;
      const place = displaced(places[leg], part(share));
      points.push({ place, elevation: corners[next].elevation, stretch: part(share - done) });
      done = share;
    }
    legStart += length;
    const [before, after] = [corners[next - 1], corners[next]];
    const share = (legStart - before.metres) / (after.metres - before.metres) || 0;
    const between = before.elevation + Math.min(1, share) * (after.elevation - before.elevation);
    const elevation = leg === via.length ? end : between;
    points.push({ place: places[leg + 1], elevation, stretch: part(1 - done) });
  });
  return { points, fault };
}
