import type { Position } from '../geodesic';

/** A hole may touch its outline, so several of its corners are tried. */
const CORNERS_TRIED = 9;

interface Ring {
  corners: Position[];
  clockwise: boolean;
  south: number;
  north: number;
  west: number;
  east: number;
}

function boxed(corners: Position[]): Ring {
  const turns = corners.reduce((sum, a, index) => {
    const b = corners[(index + 1) % corners.length];
    return sum + (b.longitude - a.longitude) * (a.latitude + b.latitude - 2 * corners[0].latitude);
  }, 0);
  const ring = {
    corners,
    clockwise: turns > 0,
    south: Infinity,
    north: -Infinity,
    west: Infinity,
    east: -Infinity,
  };
  for (const { latitude, longitude } of corners) {
    [ring.south, ring.north] = [Math.min(ring.south, latitude), Math.max(ring.north, latitude)];
    [ring.west, ring.east] = [Math.min(ring.west, longitude), Math.max(ring.east, longitude)];
  }
  return ring;
}

function holds(corners: Position[], { latitude: y, longitude: x }: Position): boolean {
  return corners.reduce((inside, a, index) => {
    const b = corners[(index + 1) % corners.length];
    if (a.latitude > y === b.latitude > y) return inside;
    const share = (y - a.latitude) / (b.latitude - a.latitude);
    return inside !== x < a.longitude + share * (b.longitude - a.longitude);
  }, false);
}

function encloses(outer: Ring, inner: Ring): boolean {
  const [{ south, north, west, east }, { corners }] = [outer, inner];
  if (inner.south < south || inner.north > north || inner.west < west || inner.east > east)
    return false;
  // A ring that is listed twice is no hole in itself.
  if (inner.south === south && inner.north === north && inner.west === west && inner.east === east)
    return false;
  const step = Math.ceil(corners.length / CORNERS_TRIED);
  const tried = corners.filter((_, index) => index % step === 0);
  return 2 * tried.filter((corner) => holds(outer.corners, corner)).length >= tried.length;
}

/** Loose rings as polygons, each an outline and its holes, which run the other way round. */
export function nested(loose: Position[][]): Position[][][] {
  const size = ({ south, north, west, east }: Ring): number => (north - south) * (east - west);
  const rings = loose.map(boxed).sort((a, b) => size(b) - size(a));
  const polygons = new Map<Ring, Position[][]>();
  const placed: Ring[] = [];
  for (const ring of rings) {
    const holder = placed.findLast((outer) => encloses(outer, ring));
    // What lies in a hole is an island, and so an outline again.
    const polygon = holder && holder.clockwise !== ring.clockwise && polygons.get(holder);
    if (polygon) polygon.push(ring.corners);
    else polygons.set(ring, [ring.corners]);
    placed.push(ring);
  }
  return [...polygons.values()];
}
