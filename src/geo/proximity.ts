import { metresBetween, type Position } from './geodesic';

/** Under every radius of curvature of the Earth, so no distance is overstated. */
const SMALL_EARTH_M = 6_330_000;
const AROUND = [-1, 0, 1].flatMap((x) =>
  [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((z) => [x, y, z])),
);

/** Finds places within a fixed radius of a point, anywhere on Earth, in constant time. */
export class Proximity<Place extends Position> {
  private readonly cells = new Map<string, Set<Place>>();

  constructor(private readonly radius: number) {}

  add(place: Place): void {
    const key = this.cellOf(place).join();
    this.cells.set(key, (this.cells.get(key) ?? new Set<Place>()).add(place));
  }

  delete(place: Place): void {
    const key = this.cellOf(place).join();
    const cell = this.cells.get(key);
    if (cell?.delete(place) && cell.size === 0) this.cells.delete(key);
  }

  nearest(position: Position): Place | undefined {
    const cell = this.cellOf(position);
    let nearest: Place | undefined;
    let least = this.radius;
    for (const step of AROUND) {
      for (const place of this.cells.get(cell.map((at, axis) => at + step[axis]).join()) ?? []) {
        const distance = metresBetween(position, place);
        if (distance <= least) [nearest, least] = [place, distance];
      }
    }
    return nearest;
  }

  private cellOf({ latitude, longitude }: Position): number[] {
    const [north, east] = [latitude, longitude].map((degrees) => (degrees * Math.PI) / 180);
    const unit = [
      Math.cos(north) * Math.cos(east),
      Math.cos(north) * Math.sin(east),
      Math.sin(north),
    ];
    return unit.map((value) => Math.floor((value * SMALL_EARTH_M) / this.radius));
  }
}
