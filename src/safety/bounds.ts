import type { Airspace } from '../geo/fence/airspace';
import { Footprint } from '../geo/fence/footprint';
import { titleOf, type Zone } from '../geo/fence/zone';
import type { Position } from '../geo/geodesic';
import type { Terrain } from '../geo/terrain/terrain';
import {
  DEFAULT_MAX_HEIGHT,
  DEFAULT_SEPARATION,
  DEFAULT_TERRAIN_CLEARANCE,
  DEFAULT_VERTICAL_SEPARATION,
  type Mission,
  type Vehicle,
} from '../mission/model';

/** On flat ground, a vehicle may stray this far from an `altitude` that lies outside the usual bounds. */
const OFF_LAYER_M = 5;

/** Where a mission allows its vehicles to be. */
export class Bounds {
  readonly terrain?: Terrain;
  readonly separation: { horizontal: number; vertical: number };
  private readonly footprints = new Map<Zone, Footprint>();

  /** `airspace` has the zones of the mission that its vehicles can reach. */
  constructor(
    private readonly mission: Pick<Mission, 'geofence' | 'terrain' | 'planner'>,
    readonly airspace?: Airspace,
  ) {
    const { separation = DEFAULT_SEPARATION, verticalSeparation = DEFAULT_VERTICAL_SEPARATION } =
      mission.planner;
    this.terrain = mission.terrain;
    this.separation = { horizontal: separation, vertical: verticalSeparation };
  }

  /** In metres above the ground. Without terrain, a vehicle's own altitude is always allowed. */
  heightsOf({ altitude }: Vehicle): { least: number; most: number } {
    const { terrainClearance = DEFAULT_TERRAIN_CLEARANCE, maxHeight = DEFAULT_MAX_HEIGHT } =
      this.mission.planner;
    if (this.terrain) return { least: terrainClearance, most: maxHeight };
    return {
      least: Math.min(terrainClearance, altitude - OFF_LAYER_M),
      most: Math.max(maxHeight, altitude + OFF_LAYER_M),
    };
  }

  /** Such as `inside keep-out zone "Airfield"`. Nothing for a place that the zones allow. */
  breachAt(place: Position): string | undefined {
    const { geofence } = this.mission;
    // The airspace answers quickly, but its zones may have been simplified outwards.
    if (!geofence || !this.airspace?.forbids(place)) return undefined;
    const entered = geofence.zones.find((zone) => zone.keep === 'out' && this.holds(zone, place));
    if (entered) return `inside keep-out ${titleOf(entered)}`;
    const keepIns = geofence.zones.filter(({ keep }) => keep === 'in');
    const left = keepIns.filter((zone) => !this.holds(zone, place));
    const isOutside = left.length > (geofence.keepIn === 'all' ? 0 : keepIns.length - 1);
    if (left.length === 0 || !isOutside) return undefined;
    const more = left.length > 1 ? ` and ${left.length - 1} more` : '';
    return `outside keep-in ${titleOf(left[0])}${more}`;
  }

  private holds(zone: Zone, place: Position): boolean {
    const footprint = this.footprints.get(zone) ?? new Footprint(zone, 0);
    this.footprints.set(zone, footprint);
    return footprint.holds(place);
  }
}
