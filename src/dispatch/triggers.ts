import type { Wind } from '../energy/airframe';
import { magnitude, minus } from '../geo/geodesic';
import type { FleetMember, Surroundings } from './fleet-member';

const NOTABLE_CHARGE = 0.02;
/** Each top-up makes the next wait until this much more of the usable charge is left over. */
const TOP_UP_PATIENCE = 0.2;
const NOTABLE_WIND_M_S = 1.5;

/** Notices when the world has moved far enough from what the last plan went by, and says how. */
export class Triggers {
  private wind: Wind;
  /** For each vehicle that has joined, the charge that its route left over. */
  private readonly spare = new Map<FleetMember, number>();
  /** The new routes of this flight that only spent charge left over, and who may get one now. */
  private readonly topUps = new Map<FleetMember, number>();
  private readonly hopeful = new Set<FleetMember>();

  constructor(
    private readonly members: FleetMember[],
    private readonly world: Surroundings,
    private readonly request: (reason: string) => void,
  ) {
    this.wind = world.windEstimator.wind;
  }

  watchFleet(): void {
    const { windEstimator, registry } = this.world;
    for (const member of this.members) {
      if (member.contact === 'lost') this.spare.delete(member);
      if (!member.takesWork || this.spare.has(member)) continue;
      this.spare.set(member, NaN);
      this.request(`${member.vehicle.name} joining`);
    }
    if (magnitude(minus(windEstimator.wind, this.wind)) > NOTABLE_WIND_M_S) {
      this.wind = windEstimator.wind;
      this.request('wind');
    }
    if (registry.fresh.size > 0) this.request('targets');
  }

  watchBattery(member: FleetMember): void {
    if (!member.takesWork || this.world.registry.open.size === 0) return;
    const { battery, locator } = member.telemetry;
    if (!locator.airborne) this.topUps.delete(member);
    const spare = member.spare();
    const change = spare - (this.spare.get(member) ?? NaN);
    const patience = TOP_UP_PATIENCE * (this.topUps.get(member) ?? 0);
    const worthTopUp = Math.max(
      NOTABLE_CHARGE,
      patience * (battery.charge - member.vehicle.reserve),
    );
    if (!(change > worthTopUp || change < -NOTABLE_CHARGE)) return;
    if (change > 0) this.hopeful.add(member);
    this.spare.set(member, spare);
    this.request(`${member.vehicle.name}'s battery`);
  }

  planned(rerouted: FleetMember[]): void {
    for (const member of rerouted) {
      if (this.hopeful.has(member)) this.topUps.set(member, (this.topUps.get(member) ?? 0) + 1);
    }
    this.hopeful.clear();
    for (const member of this.spare.keys()) this.spare.set(member, member.spare());
  }
}
