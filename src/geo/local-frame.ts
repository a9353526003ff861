import { displaced, type EastNorth, offset, type Position } from './geodesic';

/**
 * Metres east and north of an origin, by the azimuthal equidistant projection. It has no seam at
 * the date line or the poles, and never shows two places closer together than they are.
 */
export class LocalFrame {
  // Every replan projects the same targets again.
  private readonly projected = new WeakMap<Position, EastNorth>();

  constructor(readonly origin: Position) {}

  toLocal(position: Readonly<Position>): EastNorth {
    const local = this.projected.get(position) ?? offset(this.origin, position);
    this.projected.set(position, local);
    return local;
  }

  toGlobal(local: EastNorth): Position {
    return displaced(this.origin, local);
  }
}
