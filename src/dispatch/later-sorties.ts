import { type Route, swapSeconds, type Target } from '../mission/model';
import type { FlightState } from '../mission/status';
import { gate } from '../routing/gate';
import type { PlanningState } from '../routing/planning-state';
import { landingOf, onFreshPack } from '../routing/sorties';
import type { StoredPacks } from '../state/store';
import { AS_GOOD_AS_FULL, PackCounter } from '../vehicle/battery/pack-counter';
import type { FleetMember } from './fleet-member';
import { launchSeconds } from './launch-time';
import type { Surroundings } from './surroundings';

/** A swap is late this long after it was due, and is taken to need as long again. */
const LATE_S = 20;
/** When it is later than this, other vehicles may take the work. */
const LAPSES_S = 120;
const REVIEW_PERIOD_S = 5;
const AT_WORK: FlightState[] = ['parked', 'taking_off', 'following', 'landing'];

/** One vehicle's spare packs, and the sorties that are planned on them. None of those is firm. */
export class LaterSorties {
  /** The mission's time since when it has stood waiting for a fresh pack. It gets no route meanwhile. */
  swapSince?: number;
  /** As last checked. Each `startS` counts from the mission's start. */
  routes: Route[] = [];
  private readonly counter: PackCounter;
  private reviewedAt = -Infinity;

  constructor(
    private readonly member: FleetMember,
    private readonly world: Surroundings,
    stored?: StoredPacks,
  ) {
    this.counter = new PackCounter(stored);
    if (this.spares > 0) this.swapSince = stored?.swapSince;
  }

  /** The one in the vehicle, from 1. */
  get pack(): number {
    return 1 + this.counter.swaps;
  }

  get spares(): number {
    return Math.max(0, (this.member.vehicle.packs ?? 1) - this.pack);
  }

  /** From a landing to the next launch. */
  get turnaroundS(): number {
    return swapSeconds(this.member.vehicle) + launchSeconds(this.member.vehicle);
  }

  /** The seconds by which its swap is overdue, if it is late. */
  get lateS(): number | undefined {
    const late =
      this.world.time.now - (this.swapSince ?? Infinity) - swapSeconds(this.member.vehicle);
    return late > LATE_S ? late : undefined;
  }

  /** Whether later sorties may be planned for it. */
  get arePlanned(): boolean {
    const { state, isFit } = this.member;
    // Most aircraft are switched off for a swap.
    const isOff = state === 'lost' && this.swapSince !== undefined;
    return this.spares > 0 && isFit && (isOff || AT_WORK.includes(state));
  }

  get targets(): Target[][] {
    return this.world.ledger.laterOf(this.member.vehicle.name);
  }

  /** `routes`, or new ones if a target of theirs has changed or been taken since. */
  get currentRoutes(): Route[] {
    const [planned, checked] = [this.targets.flat(), this.routes.flatMap(({ targets }) => targets)];
    const stand =
      planned.length === checked.length && planned.every((one, at) => one === checked[at]);
    return stand ? this.routes : this.routesFor(this.targets);
  }

  stored(): StoredPacks {
    return { ...this.counter.stored(), swapSince: this.swapSince };
  }

  /** The vehicle on its next pack, after a present sortie that ends so many seconds after its `nowS`. */
  nextState(presentS = this.member.routes.pricer.plannedSeconds()): PlanningState | undefined {
    const { planningState: state, vehicle } = this.member;
    const { now } = this.world.time;
    if (!state) return undefined;
    const swapFrom = this.swapSince ?? (presentS > 0 ? (state.nowS ?? now) + presentS : now);
    const soonest = now + launchSeconds(vehicle) + (this.lateS ? LATE_S : 0);
    return onFreshPack(state, Math.max(soonest, swapFrom + this.turnaroundS));
  }

  /** What the gate lets through of `sorties`, flown in turn. See `nextState` for `presentS`. */
  routesFor(sorties: Target[][], presentS?: number): Route[] {
    const state = sorties.length > 0 ? this.nextState(presentS) : undefined;
    if (!state) return [];
    let { nowS = 0 } = state;
    return sorties.slice(0, this.spares).flatMap((targets) => {
      const gated = gate({ ...state, nowS }, targets);
      const route = { ...gated, startS: nowS + gated.startS };
      const down = landingOf(route);
      if (down !== undefined) nowS = down + this.turnaroundS;
      return down === undefined ? [] : route;
    });
  }

  plan(routes: Route[]): void {
    this.routes = routes;
    this.world.ledger.reserve(
      this.member.vehicle.name,
      routes.map(({ targets }) => targets),
    );
  }

  /** Call at each battery reading. */
  hearCharge(): void {
    const { member, world } = this;
    const { battery, airborne, doubtful } = member.telemetry;
    if (airborne) return this.counter.hearInFlight(battery.charge);
    if (doubtful || member.state !== 'parked') return;
    if (!this.counter.hearParked(battery.charge, this.swapSince !== undefined)) return;
    if ((member.vehicle.packs ?? 1) > 1)
      world.log(
        'info',
        `${member.vehicle.name} has pack ${this.pack}, at ${Math.round(100 * battery.charge)}%`,
      );
    if (this.swapSince !== undefined) this.goOn();
  }

  /** The operator vouches that the pack which it has is its next one. */
  resume(): void {
    if (this.swapSince === undefined) return;
    this.counter.count(this.member.telemetry.battery.charge);
    this.goOn();
  }

  /** It flies its next sortie on the pack that it has now. */
  private goOn(): void {
    const { member, world } = this;
    const [next = [], ...rest] = this.targets;
    [this.swapSince, this.reviewedAt, member.overdue] = [undefined, -Infinity, false];
    world.ledger.reserve(member.vehicle.name, rest);
    world.ledger.offer(member.vehicle.name, next);
    member.routes.giveUpAllBut(member.routes.pricer.fit(next).targets, 'to fly on this pack');
    // The plan that this calls for may change it yet.
    member.routes.planned = false;
  }

  /** Call at each tick and change of state. Gives up what no longer fits, and asks for a swap that is due. */
  review(atOnce = false): void {
    const { member, world } = this;
    const { now } = world.clock;
    if ((member.vehicle.packs ?? 1) === 1) return;
    if (member.telemetry.airborne) this.swapSince = undefined;
    if (!atOnce && now - this.reviewedAt < REVIEW_PERIOD_S) return;
    this.reviewedAt = now;
    if (this.isBetweenSorties()) this.askForSwap();
    if ((this.lateS ?? 0) > LAPSES_S && !member.overdue) {
      member.lapse();
      world.registry.release(this.targets.flat());
    }
    const before = this.targets;
    this.plan(this.arePlanned ? this.routesFor(before) : []);
    const kept = new Set(this.targets.flat());
    world.registry.release(before.flat().filter((target) => !kept.has(target)));
  }

  private isBetweenSorties(): boolean {
    const { state, takesWork, work, mayHaveLaunched } = this.member;
    const isIdle = state === 'parked' && takesWork && work.length === 0 && !mayHaveLaunched;
    return isIdle && this.spares > 0 && this.targets.length > 0;
  }

  private askForSwap(): void {
    const { member, world } = this;
    if (member.telemetry.battery.charge < AS_GOOD_AS_FULL) {
      this.swapSince = world.time.now;
      return world.log('info', `${member.vehicle.name} needs a fresh pack for its next sortie`);
    }
    const { planned } = member.routes;
    this.goOn();
    member.routes.planned = planned;
  }
}
