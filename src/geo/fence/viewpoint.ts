import type { EastNorth } from '../geodesic';
import { blocks, type Edge, sideOf } from './boundary';

const SECTORS = 128;

/** Rises with the angle, anticlockwise, from 0 to `SECTORS`. It needs no trigonometry. */
function sectorOf(east: number, north: number): number {
  const slope = north / (Math.abs(east) + Math.abs(north) || 1);
  return Math.floor(((east < 0 ? 3 - slope : 1 + slope) * SECTORS) / 4) % SECTORS;
}

/** What can be seen from one place. It sorts the edges by direction, so each test tries a few. */
export class Viewpoint {
  private readonly sectors: Edge[][] = Array.from({ length: SECTORS }, () => []);

  constructor(
    private readonly eye: EastNorth,
    edges: Edge[],
  ) {
    for (const edge of edges) {
      if (sideOf(edge, eye) < 0) continue;
      const last = this.sectorTowards(edge.to);
      for (let sector = this.sectorTowards(edge.from); ; sector = (sector + 1) % SECTORS) {
        this.sectors[sector].push(edge);
        if (sector === last) break;
      }
    }
  }

  sees(place: EastNorth): boolean {
    const edges = this.sectors[this.sectorTowards(place)];
    for (let index = 0; index < edges.length; index++) {
      const edge = edges[index];
      if (!blocks(edge, this.eye, place)) continue;
      // What hides one place is likely to hide the next.
      edges[index] = edges[0];
      edges[0] = edge;
      return false;
    }
    return true;
  }

  private sectorTowards({ east, north }: EastNorth): number {
    return sectorOf(east - this.eye.east, north - this.eye.north);
  }
}
