import { metresBetween, type Position } from '../geo/geodesic';
import { LocalFrame } from '../geo/local-frame';
import { assign } from './assign';
import type { MissionEvent } from './events';
import { gate, grounded } from './gate';
import { type Mission, type Route, type Target, totalReward } from './model';
import type { FleetStatus } from './status';
import { targetFault } from './target-rules';
import { Tracker } from './tracker';

/** A change of charge that flying does not explain, and that is worth a new plan. */
const NOTABLE_CHARGE = 0.03;
const STATUS_PERIOD_S = 1;

export interface DispatcherListener {
  /** A route that replaces the vehicle's last. */
  route(route: Route, revision: number): void;
  status(status: FleetStatus): void;
  log(level: 'info' | 'warn' | 'error', message: string): void;
}

interface Member {
  tracker: Tracker;
  route: Route;
  revision: number;
  /** The targets of `route` that are still open. */
  ahead: Target[];
  visited: Target[];
  /** When it reached `ahead[0]`. */
  arrivedAt?: number;
  /** The charge at landing that the last plan expected. */
  plannedLanding: number;
}

/** Turns events into routes. The node and the simulator both drive it, and pass the time in. */
export class Dispatcher {
  private readonly members: Map<string, Member>;
  private readonly open = new Map<string, Target>();
  private readonly visited = new Set<string>();
  private readonly reasons = new Set<string>();
  private readonly closing = new AbortController();
  private solving?: Promise<void>;
  private frame?: LocalFrame;
  private statusAt = -Infinity;

  constructor(
    private readonly mission: Mission,
    private readonly listener: DispatcherListener,
  ) {
    const members = mission.vehicles.map((vehicle): [string, Member] => {
      const route = grounded(vehicle.name, 'unavailable');
      const fresh = { revision: 0, ahead: [], visited: [], plannedLanding: NaN };
      return [vehicle.name, { tracker: new Tracker(vehicle), route, ...fresh }];
    });
    this.members = new Map(members);
    this.hearTargets(mission.targets);
  }

  /** Of the local frame: the first vehicle's home or, until that is known, another's. It is known
   * before any route with waypoints is given out. */
  get origin(): Position | undefined {
    return [...this.members.values()].find(({ tracker }) => tracker.home)?.tracker.home;
  }

  /** `time` is in seconds, on any clock. */
  handle(event: MissionEvent, time: number): void {
    if (event.type === 'targets') return this.hearTargets(event.targets);
    if (event.type === 'tick') return this.tick(time);
    const member = this.members.get(event.vehicle);
    if (!member) return this.listener.log('warn', `no vehicle is called ${event.vehicle}`);
    if (event.type === 'visited') return this.visit(member, event.id);
    if (event.type === 'fix') {
      member.tracker.hearFix(event);
      return this.watchArrival(member, time);
    }
    member.tracker.hearBattery(event);
    const landing = this.landingCharge(member);
    if (Number.isNaN(landing) || Math.abs(landing - member.plannedLanding) < NOTABLE_CHARGE) return;
    this.reasons.add(`${event.vehicle}'s battery`);
  }

  /** Resolves when no solve is running. */
  async settled(): Promise<void> {
    await this.solving;
  }

  /** Cancels the solve, if one is running, and gives out nothing more. */
  async close(): Promise<void> {
    this.closing.abort();
    await this.settled();
  }

  private hearTargets(targets: Target[]): void {
    for (const target of targets) {
      const fault = targetFault(target);
      if (fault) this.listener.log('warn', `target "${target.id}" rejected: ${fault}`);
      if (fault || this.visited.has(target.id)) continue;
      if (target.reward === 0) this.open.delete(target.id);
      else this.open.set(target.id, target);
      this.reasons.add('targets');
    }
  }

  private watchArrival(member: Member, time: number): void {
    const { position, airborne } = member.tracker;
    const [next] = member.ahead;
    if (!next || !position || !airborne) return;
    const there = metresBetween(position, next) <= this.mission.planner.visitRadius;
    member.arrivedAt = there ? (member.arrivedAt ?? time) : undefined;
    if (time - (member.arrivedAt ?? Infinity) >= next.dwell) this.visit(member, next.id);
  }

  private visit(member: Member, id: string): void {
    const target = this.open.get(id);
    if (!target) return;
    this.open.delete(id);
    this.visited.add(id);
    member.visited.push(target);
    member.ahead = this.stillOpen(member.ahead);
    member.arrivedAt = undefined;
  }

  private stillOpen(targets: Target[]): Target[] {
    return targets.flatMap(({ id }) => this.open.get(id) ?? []);
  }

  private landingCharge({ tracker, ahead }: Member): number {
    const departure = tracker.departure(this.mission.wind);
    if (!departure) return NaN;
    const { energyWh } = gate({ ...departure, charge: Infinity }, ahead);
    return departure.charge - energyWh / tracker.vehicle.airframe.capacityWh;
  }

  private tick(time: number): void {
    if (this.reasons.size > 0 && !this.solving && !this.closing.signal.aborted) {
      this.solving = this.replan()
        .catch((error: Error) => this.listener.log('error', `planning failed: ${error.message}`))
        .finally(() => (this.solving = undefined));
    }
    if (Math.abs(time - this.statusAt) < STATUS_PERIOD_S) return;
    this.statusAt = time;
    this.listener.status(this.status());
  }

  private async replan(): Promise<void> {
    const { wind, planner } = this.mission;
    const ready = [...this.members.values()].filter(({ tracker }) => tracker.departure(wind));
    const departures = ready.flatMap(({ tracker }) => tracker.departure(wind) ?? []);
    if (departures.length === 0) return;
    const why = [...this.reasons].join(', ');
    this.reasons.clear();
    for (const member of ready) member.plannedLanding = this.landingCharge(member);
    this.frame ??= new LocalFrame(departures[0].home);
    const { signal } = this.closing;
    const options = { ...planner, current: ready.map(({ ahead }) => ahead), signal };
    const shares = await assign(this.frame, departures, [...this.open.values()], options);
    if (signal.aborted) return;
    ready.forEach((member, index) => {
      const now = member.tracker.departure(wind) ?? departures[index];
      this.give(member, gate(now, this.stillOpen(shares[index])));
    });
    const status = this.status();
    this.listener.log('info', `replanned for ${why}: reward ${status.rewardPlanned} ahead`);
    this.listener.status(status);
  }

  private give(member: Member, route: Route): void {
    const unchanged =
      route.status === member.route.status &&
      JSON.stringify(route.targets) === JSON.stringify(member.ahead);
    if (!unchanged) {
      member.route = route;
      member.ahead = route.targets;
      member.arrivedAt = undefined;
      this.listener.route(route, ++member.revision);
    }
    member.plannedLanding = this.landingCharge(member);
  }

  private status(): FleetStatus {
    const members = [...this.members.values()];
    const planned = members.flatMap(({ ahead }) => ahead);
    return {
      vehicles: members.map((member) => ({
        name: member.tracker.vehicle.name,
        status: member.route.status,
        revision: member.revision,
        airborne: member.tracker.airborne,
        charge: member.tracker.charge,
        landingCharge: this.landingCharge(member),
        targetsLeft: member.ahead.length,
        targetsVisited: member.visited.length,
        rewardCollected: totalReward(member.visited),
      })),
      targetsOpen: this.open.size,
      targetsPlanned: planned.length,
      targetsVisited: this.visited.size,
      rewardPlanned: totalReward(planned),
      rewardCollected: totalReward(members.flatMap(({ visited }) => visited)),
    };
  }
}
