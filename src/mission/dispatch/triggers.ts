import type { Wind } from '../../energy/airframe';
import { magnitude, minus } from '../../geo/geodesic';
import type { Pilot, Surroundings } from './pilot';

const NOTABLE_CHARGE = 0.02;
const NOTABLE_WIND_M_S = 1.5;

/** Notices when the world has moved far enough from what the last plan went by, and says how. */
export class Triggers {
  private wind: Wind;
  /** For each vehicle that has joined, the charge that its route left over. */
  private readonly spare = new Map<Pilot, number>();

  constructor(
    private readonly pilots: Pilot[],
    private readonly world: Surroundings,
    private readonly request: (reason: string) => void,
  ) {
    this.wind = world.vane.wind;
  }

  watchFleet(): void {
    const { vane, board } = this.world;
    for (const pilot of this.pilots) {
      if (pilot.contact === 'lost') this.spare.delete(pilot);
      if (!pilot.takesWork || this.spare.has(pilot)) continue;
      this.spare.set(pilot, NaN);
      this.request(`${pilot.vehicle.name} joining`);
    }
    if (magnitude(minus(vane.wind, this.wind)) > NOTABLE_WIND_M_S) {
      this.wind = vane.wind;
      this.request('wind');
    }
    if (board.fresh.size > 0) this.request('targets');
  }

  watchBattery(pilot: Pilot): void {
    if (!pilot.takesWork || this.world.board.open.size === 0) return;
    const spare = pilot.spare();
    if (!(Math.abs(spare - (this.spare.get(pilot) ?? NaN)) > NOTABLE_CHARGE)) return;
    this.spare.set(pilot, spare);
    this.request(`${pilot.vehicle.name}'s battery`);
  }

  planned(): void {
    for (const pilot of this.spare.keys()) this.spare.set(pilot, pilot.spare());
  }
}
