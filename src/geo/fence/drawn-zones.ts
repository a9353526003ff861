import type { EastNorth } from '../geodesic';
import type { LocalFrame } from '../local-frame';
import { Plot } from './plot';
import type { Geofence } from './zone';

/**
 * A geofence as it was drawn. Ways are found round a cruder one, with mitred corners, polygons for circles
 * and perhaps simplified zones. This has the last word on the places that lie between the two.
 */
export class DrawnZones {
  private knownPlots?: Plot[];

  constructor(
    private readonly fence: Geofence,
    private readonly frame: LocalFrame,
  ) {}

  forbids(place: EastNorth): boolean {
    const holds = (plot: Plot): boolean => plot.holds(place);
    if (this.plots.some((plot) => plot.zone.keep === 'out' && holds(plot))) return true;
    const keepIns = this.plots.filter(({ zone }) => zone.keep === 'in');
    if (keepIns.length === 0) return false;
    return !(this.fence.keepIn === 'any' ? keepIns.some(holds) : keepIns.every(holds));
  }

  /** Whether a straight way stays so far from every edge. It then lies wholly on one side of each. */
  keepsOffEdges(from: EastNorth, to: EastNorth, metres: number): boolean {
    return this.plots.every((plot) => plot.metresToEdge(from, to, metres) >= metres);
  }

  isClear(place: EastNorth, metres: number): boolean {
    return !this.forbids(place) && this.keepsOffEdges(place, place, metres);
  }

  private get plots(): Plot[] {
    const { drawn, zones } = this.fence;
    return (this.knownPlots ??= (drawn ?? zones).map((zone) => new Plot(zone, this.frame)));
  }
}
