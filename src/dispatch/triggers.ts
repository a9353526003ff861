import type { Wind } from '../energy/airframe';
import { magnitude, minus } from '../geo/geodesic';
import type { Pilot, Surroundings } from './pilot';

const NOTABLE_CHARGE = 0.02;
/** Each top-up makes the next wait until this much more of the usable charge is left over. */
const TOP_UP_PATIENCE = 0.2;
const NOTABLE_WIND_M_S = 1.5;

/** Notices when the world has moved far enough from what the last plan went by, and says how. */
export class Triggers {
  private wind: Wind;
  /** For each vehicle that has joined, the charge that its route left over. */
  private readonly spare = new Map<Pilot, number>();
  /** The new routes of this flight that only spent charge left over, and who may get one now. */
  private readonly topUps = new Map<Pilot, number>();
  private readonly hopeful = new Set<Pilot>();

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
    const { gauge, locator } = pilot.tracker;
    if (!locator.airborne) this.topUps.delete(pilot);
    const spare = pilot.spare();
    const change = spare - (this.spare.get(pilot) ?? NaN);
    const patience = TOP_UP_PATIENCE * (this.topUps.get(pilot) ?? 0);
    const worthTopUp = Math.max(NOTABLE_CHARGE, patience * (gauge.charge - pilot.vehicle.reserve));
    if (!(change > worthTopUp || change < -NOTABLE_CHARGE)) return;
    if (change > 0) this.hopeful.add(pilot);
    this.spare.set(pilot, spare);
    this.request(`${pilot.vehicle.name}'s battery`);
  }

  planned(rerouted: Pilot[]): void {
    for (const pilot of rerouted) {
      if (this.hopeful.has(pilot)) this.topUps.set(pilot, (this.topUps.get(pilot) ?? 0) + 1);
    }
    this.hopeful.clear();
    for (const pilot of this.spare.keys()) this.spare.set(pilot, pilot.spare());
  }
}
