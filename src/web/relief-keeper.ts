import type { Terrain } from '../geo/terrain/terrain';
import type { Bounds } from './mercator';
import type { Places } from './places';
import { reliefInSlices } from './relief';
import { reliefAreas, serves } from './relief-areas';
import type { Relief } from './scene';

/** Keeps the relief under a running mission, whose homes and targets come and go. */
export class ReliefKeeper {
  /** The same array, until the ground has been sampled again. */
  reliefs?: Relief[];
  private areas: Bounds[] = [];
  private sampling = false;

  constructor(
    private readonly terrain: Terrain,
    private readonly done: () => void,
  ) {}

  /** Begins to sample the ground, unless what it has will do. */
  cover(places: Places): void {
    if (this.sampling) return;
    const wanted = reliefAreas(places);
    const served = wanted.every((one) => this.areas.some((area) => serves(area, one)));
    if (!served) void this.sample(wanted);
  }

  private async sample(areas: Bounds[]): Promise<void> {
    this.sampling = true;
    const reliefs: Relief[] = [];
    for (const area of areas) reliefs.push(await reliefInSlices(this.terrain, area));
    [this.areas, this.reliefs, this.sampling] = [areas, reliefs, false];
    this.done();
  }
}
