import type { EastNorth, Position } from '../geodesic';
import { LocalFrame } from '../local-frame';
import { outline, type Ring } from './outline';
import { placeOf, type Zone } from './zone';

/** Between exact places a line is straight in degrees, to a few centimetres. */
const STEPS_PER_RUN = 32;

/** The ground under a zone, and within `margin` metres of it. */
export class Footprint {
  private readonly frame: LocalFrame;
  private readonly rings: Ring[];

  constructor(zone: Zone, margin: number, centre?: Position) {
    this.frame = new LocalFrame(centre ?? placeOf(zone));
    const zones = [{ ...zone, keep: 'out' as const }];
    // The first ring is the edge of the world.
    this.rings = outline({ zones, clearance: margin, keepIn: 'any' }, this.frame, margin).slice(1);
  }

  holds(place: Position): boolean {
    const { east, north } = this.frame.toLocal(place);
    return this.crossings(north).filter((crossing) => crossing < east).length % 2 === 1;
  }

  /** Places at most `step` metres apart each way, as far as `radius` from the centre. */
  *places(step: number, radius = Infinity): Generator<Position, void, void> {
    const norths = this.rings.flat().map(({ north }) => north);
    const last = Math.min(radius, Math.max(...norths));
    for (let north = Math.max(-radius, Math.min(...norths)); north < last; north += step) {
      const crossings = this.crossings(north);
      const half = Math.sqrt(radius ** 2 - north ** 2);
      for (let index = 0; index < crossings.length; index += 2) {
        const end = Math.min(half, crossings[index + 1]);
        for (
          let east = Math.max(-half, crossings[index]);
          east < end;
          east += step * STEPS_PER_RUN
        ) {
          yield* this.run({ east, north }, Math.min(end - east, step * STEPS_PER_RUN), step);
        }
      }
    }
  }

  private run({ east, north }: EastNorth, metres: number, step: number): Position[] {
    const from = this.frame.toGlobal({ east, north });
    const to = this.frame.toGlobal({ east: east + metres, north });
    const width = ((to.longitude - from.longitude + 540) % 360) - 180;
    const count = Math.ceil(metres / step);
    const places: Position[] = [];
    for (let index = 0; index <= count; index++) {
      places.push({
        latitude: from.latitude + ((to.latitude - from.latitude) * index) / count,
        longitude: from.longitude + (width * index) / count,
      });
    }
    return places;
  }

  /** Where the edges cross a line from west to east, in that order. */
  private crossings(north: number): number[] {
    const easts: number[] = [];
    for (const ring of this.rings) {
      ring.forEach((a, index) => {
        const b = ring[(index + 1) % ring.length];
        if (a.north <= north === b.north <= north) return;
        easts.push(a.east + ((b.east - a.east) * (north - a.north)) / (b.north - a.north));
      });
    }
    return easts.sort((a, b) => a - b);
  }
}
