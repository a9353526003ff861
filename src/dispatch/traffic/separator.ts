import type { Route } from '../../mission/model';
import { secondsTo } from '../../routing/separation/encounters';
import type { Paid } from '../../routing/separation/waiting-cost';
import type { FleetMember } from '../fleet-member';
import { ordered } from '../homing';
import type { Start } from '../route-start';
import type { Surroundings } from '../surroundings';
import { clearedInAir } from './clearance';
import { IMMINENT_S } from './conflict-watch';
import { launchBlocker } from './launch-order';

/** A vehicle that shares its pad keeps this much hover in hand, for a landing that comes out of turn. */
const SHARED_PAD_S = 45;
/** How often a launch, and a wait in the air, are looked at again. */
const PERIOD_S = { launch: 1, wait: 5 };
/** A route that would meet another vehicle soon is held back for at most this long. */
const LONGEST_HELD_S = 15;
/** The least that a new route must put a conflict off, or shorten a wait. */
const LEAST_GAIN_S = 30;

/** Takes one vehicle's routes through the fleet gate. */
export class Separator {
  private blocker?: string;
  /** The hover for which it has dropped targets. Plans leave room for that until the wait is over. */
  private paidS = 0;
  private hadWait = false;
  private lookedAt = -Infinity;
  private heldSince?: number;

  constructor(
    private readonly member: FleetMember,
    private readonly world: Surroundings,
  ) {}

  get waitsFor(): string | undefined {
    const { state, navigator, work, onboard } = this.member;
    const waits = state === 'parked' ? work.length > 0 : !!navigator.wait || !!onboard.awaited;
    return waits ? this.blocker : undefined;
  }

  get spareS(): number {
    const { traffic } = this.world;
    const { navigator, onboard } = this.member;
    const { wait } = navigator;
    if (this.hadWait && !wait && !onboard.awaited) this.paidS = 0;
    this.hadWait = !!wait;
    const sharesPad = traffic.padSharers(this.member).length > 0;
    return Math.max(sharesPad ? SHARED_PAD_S : 0, this.paidS, wait?.seconds ?? 0);
  }

  /** Whether it waits on the ground, and has just been told to. */
  get isResting(): boolean {
    const { state, routes } = this.member;
    const isRecent = this.world.clock.now - this.lookedAt < PERIOD_S.launch;
    return state === 'parked' && this.waitsFor !== undefined && isRecent && !routes.outdated;
  }

  /** Whether it is time to ask if its wait in the air is still needed. */
  get isWaitDue(): boolean {
    const { wait } = this.member.navigator;
    const { now } = this.world.clock;
    if (
      !wait ||
      wait.before > 0 ||
      wait.seconds < LEAST_GAIN_S ||
      now - this.lookedAt < PERIOD_S.wait
    )
      return false;
    this.lookedAt = now;
    return true;
  }

  /** What a parked vehicle is sent: the `chosen` route when it is its turn, and otherwise one that keeps it down. */
  onGround(chosen: Route | undefined, outdated: boolean): Route | undefined {
    const { member, world } = this;
    const { planningState: state, navigator, telemetry, routes } = member;
    const route = chosen ?? member.route;
    const isDue = world.clock.now - this.lookedAt >= PERIOD_S.launch;
    if (route.targets.length === 0 && chosen) this.blocker = undefined;
    this.paidS = 0;
    // One that is armed is as good as launched, and one without fixes may be flying.
    const hasLaunched =
      telemetry.autopilot.says.armed ||
      (telemetry.assumedHome && navigator.launchRoutes.length > 0);
    if (!state || route.targets.length === 0 || !world.traffic.applies || hasLaunched)
      return chosen;
    if (!chosen && (!isDue || navigator.launchRoutes.length === 0 || !routes.acceptsRoutes))
      return undefined;
    const blocker = launchBlocker(member, route, world.traffic);
    if (blocker && blocker !== this.blocker)
      world.log('info', `${member.vehicle.name} waits on the ground for ${blocker}`);
    [this.blocker, this.lookedAt] = [blocker, world.clock.now];
    return blocker ? this.keptDown(outdated, blocker) : chosen;
  }

  /** The route that keeps a parked vehicle down, unless it has that. It may be waiting for a `blocker`. */
  keptDown(outdated: boolean, blocker?: string): Route | undefined {
    const { planningState: state, route, routes } = this.member;
    this.blocker = blocker;
    return state && (outdated || route.targets.length > 0)
      ? routes.pricer.wayHome(state)
      : undefined;
  }

  /** Nothing if it has to be held back. */
  inAir(chosen: Route, start: Start): Route | undefined {
    const { member, world } = this;
    const paid = clearedInAir(member, chosen, start, world.traffic);
    const isUnsafe = paid?.conflict && secondsTo(paid.conflict) < IMMINENT_S;
    const hasSoundRoute = member.state === 'following' && !member.routes.outdated;
    if (
      isUnsafe &&
      hasSoundRoute &&
      world.clock.now - (this.heldSince ??= world.clock.now) < LONGEST_HELD_S
    )
      return undefined;
    return paid && this.accept(chosen, paid);
  }

  givingWay(route: Route, start: Start, seconds: number, reserveShare: number): Route | undefined {
    const paid = clearedInAir(this.member, route, start, this.world.traffic, reserveShare);
    if (!paid) return undefined;
    const helps = !paid.conflict || secondsTo(paid.conflict) > seconds + LEAST_GAIN_S;
    return helps ? this.accept(route, paid) : undefined;
  }

  sooner(route: Route, start: Start): Route | undefined {
    const { navigator, onboard } = this.member;
    const paid = clearedInAir(this.member, route, start, this.world.traffic);
    const gain = (navigator.wait?.seconds ?? 0) - (paid?.wait?.seconds ?? 0) - onboard.pauseSeconds;
    return paid && !paid.conflict && gain >= LEAST_GAIN_S ? this.accept(route, paid) : undefined;
  }

  private accept(chosen: Route, { route, wait, waitsFor, spareS = 0 }: Paid): Route {
    const { member, world } = this;
    const { name } = member.vehicle;
    [this.blocker, this.heldSince, this.paidS] = [
      waitsFor,
      undefined,
      Math.max(this.paidS, spareS),
    ];
    if (wait) {
      const how = wait.seconds > 1 ? `wait ${Math.round(wait.seconds)} s for` : 'fly round';
      world.log('info', `${name} is to ${how} ${waitsFor}`);
    }
    const kept = new Set(route.targets.map(({ id }) => id));
    const dropped = new Set(chosen.targets.flatMap(({ id }) => (kept.has(id) ? [] : id)));
    if (dropped.size > 0)
      member.routes.giveUpAllBut(
        member.work.filter(({ id }) => !dropped.has(id)),
        'to wait for another vehicle',
      );
    return member.recalled ? ordered(route) : route;
  }
}
