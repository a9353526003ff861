import type { Position } from '../../geo/geodesic';
import type { Terrain } from '../../geo/terrain/terrain';
import { DEFAULT_MAX_HEIGHT, DEFAULT_TERRAIN_CLEARANCE, type Mission } from '../../mission/model';

/** Kept from both bounds, for an autopilot that rounds a corner or lags in a climb. */
const MARGIN = { metres: 3, shareOfBand: 0.1 };

export type GroundFault = 'unknown' | 'steep';

/** The elevations between which a route may lie, over one place. Both are NaN over unknown ground. */
export interface Bounds {
  floor: number;
  ceiling: number;
}

/** The terrain, and the heights above it that routes keep to. */
export class Ground {
  private readonly margin: number;

  constructor(
    readonly terrain: Terrain,
    readonly clearance = DEFAULT_TERRAIN_CLEARANCE,
    readonly maxHeight = DEFAULT_MAX_HEIGHT,
  ) {
    this.margin = Math.min(MARGIN.metres, MARGIN.shareOfBand * (maxHeight - clearance));
  }

  /** Where a slope leaves no room between the two, the floor counts. */
  boundsOver(lowest: number, highest: number): Bounds {
    const floor = highest + this.clearance + this.margin;
    return { floor, ceiling: Math.max(floor, lowest + this.maxHeight - this.margin) };
  }

  /** The nearest elevation to `wanted` at which a route may pass over a place. */
  allowedAt(place: Position, wanted: number): number {
    const { lowest, highest } = this.terrain.rangeAbout(place);
    const { floor, ceiling } = this.boundsOver(lowest, highest);
    return Math.min(ceiling, Math.max(floor, wanted));
  }

  /** Why no route can be shown to keep both bounds there, if none can. */
  faultOver(lowest: number, highest: number): GroundFault | undefined {
    if (Number.isNaN(highest)) return 'unknown';
    return highest + this.clearance + this.margin - lowest > this.maxHeight ? 'steep' : undefined;
  }

  faultAt(place: Position): GroundFault | undefined {
    const { lowest, highest } = this.terrain.rangeAbout(place);
    return this.faultOver(lowest, highest);
  }
}

const built = new WeakMap<Terrain, Ground>();

/** Nothing without terrain. */
export function groundOf({ terrain, planner }: Mission): Ground | undefined {
  if (!terrain) return undefined;
  const ground = new Ground(terrain, planner.terrainClearance, planner.maxHeight);
  const known = built.get(terrain);
  if (known?.clearance === ground.clearance && known.maxHeight === ground.maxHeight) return known;
  built.set(terrain, ground);
  return ground;
}
