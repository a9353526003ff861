import { metresBetween, offset, span } from '../../geo/geodesic';
import {
  DEFAULT_SEPARATION,
  DEFAULT_VERTICAL_SEPARATION,
  type PlannerSettings,
} from '../../mission/model';
import type { Drone } from '../aircraft/drone';
import type { NearMiss } from './report';
import { sum } from '../aircraft/vectors';

/** The drones' own frames are turned a little against each other, by less than this. */
const FRAME_ERROR_M = 10;
const ROUNDING_M = 0.01;
/** Two drones that are too near again within this time count once. */
const SAME_S = 10;

/** The truth about separation. It shares no code with the fleet gate. */
export class NearMisses {
  readonly found: NearMiss[] = [];
  private readonly homes;
  private readonly last = new Map<string, { miss: NearMiss; time: number }>();

  constructor(
    private readonly drones: Drone[],
    private readonly settings: PlannerSettings,
  ) {
    this.homes = drones.map(({ frame }) => offset(drones[0].frame.origin, frame.origin));
  }

  watch(time: number): void {
    const { drones, homes } = this;
    const { separation = DEFAULT_SEPARATION, verticalSeparation = DEFAULT_VERTICAL_SEPARATION } =
      this.settings;
    for (let i = 0; i < drones.length; i++) {
      for (let j = 0; j < i; j++) {
        const [a, b] = [drones[j], drones[i]];
        if (!a.airborne || !b.airborne || a.stranded || b.stranded) continue;
        const vertical = Math.abs(a.elevation - b.elevation);
        if (vertical >= verticalSeparation - ROUNDING_M) continue;
        if (
          span(sum(homes[j], a.body.place), sum(homes[i], b.body.place)) >
          separation + FRAME_ERROR_M
        )
          continue;
        const horizontal = metresBetween(a.position, b.position);
        if (horizontal < separation) this.note(a, b, time, Math.hypot(horizontal, vertical));
      }
    }
  }

  private note(a: Drone, b: Drone, time: number, metres: number): void {
    const vehicles: NearMiss['vehicles'] = [a.vehicle.name, b.vehicle.name];
    const onRoutes = a.followsRoute && b.followsRoute;
    const last = this.last.get(vehicles.join());
    const miss =
      last && time - last.time <= SAME_S ? last.miss : { vehicles, time, metres, onRoutes };
    if (miss !== last?.miss) this.found.push(miss);
    miss.metres = Math.min(miss.metres, metres);
    this.last.set(vehicles.join(), { miss, time });
  }
}
