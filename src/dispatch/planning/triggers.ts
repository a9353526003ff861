import type { Wind } from '../../energy/airframe';
import { span } from '../../geo/geodesic';
import { CHARGE_STEP, REVIEW_S } from '../../mission/assumptions';
import { LATE_SWAP_S } from '../../vehicle/battery/packs';
import type { Member } from '../member';
import { spareChargeOf } from '../pricing';
import type { World } from '../world';

/**
 * A flying vehicle is given more to do no sooner than `afterS` after a route, and each such top-up
 * makes the next wait until this `share` more of its usable charge is left over.
 */
const TOP_UP = { afterS: 60, share: 0.2 };
const NOTABLE_WIND_M_S = 1.5;

/** What the last plan went by, for a vehicle that takes work. */
interface Basis {
  /** The charge that its plan left over. */
  spare: number;
  /** The new routes of this flight that only spent such charge, and whether the next plan may be one. */
  topUps: number;
  isHopeful: boolean;
  /** When `spare` was last compared, and at which charge. */
  checked: { at: number; charge: number };
}

/** Notices when the world has moved far enough from what the last plan went by, and says how. */
export class Triggers {
  private wind: Wind;
  private readonly bases = new Map<Member, Basis>();
  /** For each vehicle with later sorties, its pack and how often its swap has been found late. */
  private readonly swaps = new Map<Member, string>();

  constructor(
    private readonly members: Member[],
    private readonly world: World,
    private readonly request: (reason: string) => void,
  ) {
    this.wind = world.windEstimator.wind;
  }

  /** Call at each change of state, so that a brief absence is seen. */
  watchState(member: Member): void {
    // After a landing it needs a plan, even if it never ceased to take work.
    const hasLanded = member.state === 'parked' && member.entered.from !== 'not_heard';
    if (hasLanded) this.bases.delete(member);
    this.watchMember(member);
  }

  watchFleet(): void {
    const { windEstimator, registry } = this.world;
    for (const member of this.members) this.watchMember(member);
    // In flight, a wind shows as a shortfall or as charge left over, and each of those asks for a plan.
    const isAnyParked = this.members.some((one) => one.state === 'parked' && one.takesWork);
    if (span(windEstimator.wind, this.wind) > (isAnyParked ? 1 : 3) * NOTABLE_WIND_M_S) {
      this.wind = windEstimator.wind;
      this.request('wind');
    }
    if (registry.fresh.size > 0) this.request('targets');
  }

  watchBattery(member: Member): void {
    const [{ registry, clock }, basis] = [this.world, this.bases.get(member)];
    const [{ airborne }, { charge }] = [member.telemetry, member.telemetry.battery];
    if (!basis || !member.takesWork || registry.open.size === 0) return;
    if (airborne && clock.now - member.onboard.latest.at < TOP_UP.afterS) return;
    const { checked } = basis;
    if (clock.now - checked.at < REVIEW_S && Math.abs(charge - checked.charge) < CHARGE_STEP)
      return;
    basis.checked = { at: clock.now, charge };
    const spare = spareChargeOf(member);
    const usable = charge - member.telemetry.setup.vehicle.reserve;
    const neededCharge = Math.max(2 * CHARGE_STEP, TOP_UP.share * basis.topUps * usable);
    // A parked vehicle's pack may be swapped for a weaker one, and back.
    if (!airborne && spare < basis.spare) basis.spare = spare;
    if (!(spare - basis.spare > neededCharge)) return;
    [basis.spare, basis.isHopeful] = [spare, true];
    this.request(`${member.name}'s battery`);
  }

  /** Call when a plan is made. */
  planned(rerouted: Member[]): void {
    for (const [member, basis] of this.bases) {
      if (basis.isHopeful && member.telemetry.airborne && rerouted.includes(member)) basis.topUps++;
      [basis.spare, basis.isHopeful] = [spareChargeOf(member), false];
    }
  }

  private watchMember(member: Member): void {
    const { takesWork, name, packs, overdue } = member;
    if (!takesWork) this.bases.delete(member);
    else if (!this.bases.has(member)) {
      const checked = { at: -Infinity, charge: NaN };
      this.bases.set(member, { spare: NaN, topUps: 0, isHopeful: false, checked });
      const hasLanded = member.state === 'parked' && member.entered.from === 'landing';
      this.request(`${name} ${hasLanded ? 'landing' : 'joining'}`);
    }
    if (packs.spares === 0) return;
    const lateS = packs.lateAt(this.world.clock.missionTime);
    const lateness = lateS === undefined || overdue ? '' : Math.floor(lateS / LATE_SWAP_S);
    const key = member.takesLaterWork ? `${packs.inUse} ${lateness}` : '';
    if (key === (this.swaps.get(member) ?? '')) return;
    this.swaps.set(member, key);
    if (key) this.request(`${name}'s ${lateS === undefined ? 'packs' : 'late swap'}`);
  }
}
