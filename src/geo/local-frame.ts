import { displaced, type EastNorth, offset, type Position } from './geodesic';

/**
 * Metres east and north of an origin, by the azimuthal equidistant projection. It has no seam at
 * the date line or the poles, and never shows two places closer together than they are.
 */
export class LocalFrame {
  constructor(readonly origin: Position) {}

  toLocal(position: Readonly<Position>): EastNorth {
    return offset(this.origin, position);
  }

  toGlobal(local: EastNorth): Position {
    return displaced(this.origin, local);
  }
}
