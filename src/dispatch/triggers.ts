import type { Wind } from '../energy/airframe';
import { span } from '../geo/geodesic';
import type { FleetMember } from './fleet-member';
import type { Surroundings } from './surroundings';

const NOTABLE_CHARGE = 0.02;
/** Each top-up makes the next wait until this much more of the usable charge is left over. */
const TOP_UP_PATIENCE = 0.2;
/** A flying vehicle is not topped up this soon after a route. */
const TOP_UP_AFTER_S = 60;
const NOTABLE_WIND_M_S = 1.5;
const LATE_SWAP_PERIOD_S = 30;

/** Notices when the world has moved far enough from what the last plan went by, and says how. */
export class Triggers {
  private wind: Wind;
  /** For each vehicle that has joined, the charge that its plan left over. */
  private readonly spare = new Map<FleetMember, number>();
  /** The new routes of this flight that only spent charge left over, and who may get one now. */
  private readonly topUps = new Map<FleetMember, number>();
  private readonly hopeful = new Set<FleetMember>();
  /** For each vehicle with later sorties, its pack and how often its swap has been found late. */
  private readonly swaps = new Map<FleetMember, string>();

  constructor(
    private readonly members: FleetMember[],
    private readonly world: Surroundings,
    private readonly request: (reason: string) => void,
  ) {
    this.wind = world.windEstimator.wind;
  }

  /** Call at each change of state too, so that a brief absence is seen. */
  watchMember(member: FleetMember): void {
    if (!member.takesWork || member.state === 'parked') this.topUps.delete(member);
    if (!member.takesWork) this.spare.delete(member);
    else if (!this.spare.has(member)) {
      this.spare.set(member, NaN);
      this.request(`${member.vehicle.name} joining`);
    }
    this.watchSwap(member);
  }

  /** After a landing it needs a plan, even if it never ceased to take work. */
  forget(member: FleetMember): void {
    this.spare.delete(member);
  }

  private watchSwap(member: FleetMember): void {
    const { arePlanned, pack, lateS } = member.later;
    const lateness =
      lateS === undefined || member.overdue ? '' : Math.floor(lateS / LATE_SWAP_PERIOD_S);
    const key = arePlanned ? `${pack} ${lateness}` : '';
    if (key === (this.swaps.get(member) ?? '')) return;
    this.swaps.set(member, key);
    const what = lateS === undefined ? 'packs' : 'late swap';
    if (arePlanned) this.request(`${member.vehicle.name}'s ${what}`);
  }

  watchFleet(): void {
    const { windEstimator, registry } = this.world;
    for (const member of this.members) this.watchMember(member);
    if (span(windEstimator.wind, this.wind) > NOTABLE_WIND_M_S) {
      this.wind = windEstimator.wind;
      this.request('wind');
    }
    if (registry.fresh.size > 0) this.request('targets');
  }

  watchBattery(member: FleetMember): void {
    const { registry, clock } = this.world;
    const { battery, airborne } = member.telemetry;
    if (!member.takesWork || registry.open.size === 0) return;
    if (airborne && clock.now - member.routes.sentAt < TOP_UP_AFTER_S) return;
    const spare = member.routes.pricer.spare();
    const patience = TOP_UP_PATIENCE * (this.topUps.get(member) ?? 0);
    const worthTopUp = Math.max(
      NOTABLE_CHARGE,
      patience * (battery.charge - member.vehicle.reserve),
    );
    const planned = this.spare.get(member) ?? NaN;
    // A parked vehicle's pack may be swapped for a weaker one, and back.
    if (!airborne && spare < planned) this.spare.set(member, spare);
    if (!(spare - planned > worthTopUp)) return;
    this.hopeful.add(member);
    this.spare.set(member, spare);
    this.request(`${member.vehicle.name}'s battery`);
  }

  planned(rerouted: FleetMember[]): void {
    for (const member of rerouted) {
      if (this.hopeful.has(member)) this.topUps.set(member, (this.topUps.get(member) ?? 0) + 1);
    }
    this.hopeful.clear();
    for (const member of this.spare.keys()) this.spare.set(member, member.routes.pricer.spare());
  }
}
