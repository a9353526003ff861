import { SLOW_LANDING_M } from '../../energy/flight-model';
import { type EastNorth, span } from '../../geo/geodesic';
import type { LocalFrame } from '../../geo/local-frame';
import type { Terrain } from '../../geo/terrain/terrain';
import type { Body } from './body';

/** A drone that flies level into a hill is kept this far above it. No crash is simulated. */
const SKIMMING_M = 2;

/** Tells a body the height of the ground beneath it. */
export class GroundBelow {
  private lookedAt?: EastNorth;

  constructor(
    private readonly body: Body,
    private readonly frame: LocalFrame,
    private readonly terrain: Terrain,
  ) {}

  /** Looks the ground up again once it has moved, and more often when it is low. */
  update(): void {
    const { terrain, body, frame, lookedAt } = this;
    const isLow = body.height - body.ground < 2 * SLOW_LANDING_M;
    if (lookedAt && span(lookedAt, body.place) < (isLow ? 1 : SLOW_LANDING_M)) return;
    const rise =
      terrain.elevationAt(frame.toGlobal(body.place)) - terrain.elevationAt(frame.origin);
    [this.lookedAt, body.ground] = [body.place, Number.isNaN(rise) ? body.ground : rise];
  }

  /** For a failsafe, which knows no terrain. */
  skim(): void {
    this.body.height = Math.max(this.body.height, this.body.ground + SKIMMING_M);
  }
}
