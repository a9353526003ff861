import type { LocalFrame } from '../../geo/local-frame';
import { type Target, totalReward, type Unassigned } from '../../mission/model';
import type { Schedule } from '../../mission/schedule';
import type { Alarm, FleetStatus } from '../../mission/status';
import { REVIEW_S } from '../../mission/assumptions';
import type { Member } from '../member';
import { named, type World } from '../world';
import { whyLeftOut } from './left-out';
import { RequiredWatch } from './required-watch';
import { scheduleOf } from './schedule';
import { alarmsOf, type SilenceExplainer } from './vehicle-alarms';
import { statusOf } from './vehicle-status';

/** Sums up the fleet for the operator. */
export class Reporter {
  /** Known once any vehicle has a home. */
  frame?: LocalFrame;
  private explained?: { key: string; unplanned: Unassigned[] };
  private alarms: Alarm[] = [];
  private reportedAt = -Infinity;
  private readonly required: RequiredWatch;

  constructor(
    private readonly members: Member[],
    private readonly world: World,
    private readonly explainSilence?: SilenceExplainer,
  ) {
    this.required = new RequiredWatch(world, (targets) => this.whyLeftOut(targets));
  }

  /** It reports once a second, and at once when a route or a state has changed. */
  get isDue(): boolean {
    return this.world.clock.now - this.reportedAt >= 1;
  }

  /**
   * Logs each alarm as it is raised, and asks for a status. `others` are the alarms that the vehicles
   * and targets do not show, and `settled` is whether no plan is being made or waited for.
   */
  report(others: Alarm[], settled: boolean): void {
    const { world, members } = this;
    const { now } = world.clock;
    const found: Alarm[] = [];
    for (const member of members) found.push(...alarmsOf(member, this.explainSilence));
    found.push(...others, ...this.aboutTargets(settled));
    const isSame = (a: Alarm) => (b: Alarm) => a.code === b.code && a.vehicle === b.vehicle;
    const alarms = found.filter((alarm, at) => found.findIndex(isSame(alarm)) === at);
    const raised = alarms.filter((alarm) => !this.alarms.some(isSame(alarm)));
    const ended = this.alarms.filter((alarm) => !alarms.some(isSame(alarm)));
    for (const { level, message, vehicle, code } of raised) {
      const targets =
        code === 'target_missed' ? world.ledger.unreachable.map(({ id }) => id) : undefined;
      world.emit({ type: 'note', level, message, vehicle: vehicle || undefined, targets });
    }
    for (const { code, vehicle } of ended)
      world.emit({
        type: 'note',
        level: 'detail',
        message: `the alarm ${code} is over`,
        vehicle: vehicle || undefined,
      });
    [this.alarms, this.reportedAt] = [alarms, now];
    world.emit({ type: 'status' });
  }

  status(): FleetStatus {
    const { registry, windEstimator } = this.world;
    const total = { targetsPlanned: 0, targetsVisited: 0, rewardPlanned: 0, rewardCollected: 0 };
    for (const { work, laterWork } of this.members)
      for (const sortie of [work, ...laterWork]) {
        total.targetsPlanned += sortie.length;
        total.rewardPlanned += totalReward(sortie);
      }
    for (const { targets, reward } of registry.collected.values()) {
      total.targetsVisited += targets;
      total.rewardCollected += reward;
    }
    const unplanned = (): Unassigned[] => this.unplanned();
    let schedule: Schedule | undefined;
    const scheduled = (): Schedule => (schedule ??= scheduleOf(this.members, this.world));
    return {
      vehicles: this.members.map(statusOf),
      alarms: this.alarms,
      wind: windEstimator.wind,
      // These two are worked out only for a listener that looks.
      get unplanned() {
        return unplanned();
      },
      get schedule() {
        return scheduled();
      },
      targetsOpen: registry.open.size,
      ...total,
    };
  }

  whyLeftOut(targets: Target[]): Unassigned[] {
    return whyLeftOut(this.members, this.world, this.frame, targets);
  }

  private aboutTargets(settled: boolean): Alarm[] {
    const { registry, ledger, clock } = this.world;
    const alarms = this.required.alarms(settled && registry.fresh.size === 0);
    const warn = (code: Alarm['code'], message: string): unknown =>
      alarms.push({ code, level: 'warn', vehicle: '', message });
    const { unreachable } = ledger;
    if (unreachable.length > 0) {
      const cure =
        "make the autopilot's waypoint radius less than visit_radius, and resume to try again";
      warn(
        'target_missed',
        `${named(unreachable)} ${unreachable.length > 1 ? 'were' : 'was'} missed twice, and nobody is sent there again: ${cure}`,
      );
    }
    if (clock.missionTime > (clock.endBy ?? Infinity) && registry.open.size > 0) {
      const began = new Date(1000 * clock.startTime).toISOString();
      warn(
        'past_end',
        `end_by has passed, so nothing more is flown. This mission began at ${began}`,
      );
    }
    if (registry.full) warn('too_many_targets', `new targets are refused: ${registry.full}`);
    return alarms;
  }

  private unplanned(): Unassigned[] {
    const { registry, ledger, clock } = this.world;
    const fleet = this.members.map(
      ({ onboard, takesWork }) => `${onboard.latest.revision}${takesWork}`,
    );
    // Reasons change as batteries run down, even when no target or route does.
    const period = Math.floor(clock.now / (2 * REVIEW_S));
    const key = [registry.version, ledger.version, period, ...fleet].join();
    if (this.explained?.key !== key) {
      const left = [...registry.open.values()].filter(({ id }) => !ledger.isPlanned(id));
      this.explained = { key, unplanned: this.whyLeftOut([...left, ...registry.expired.values()]) };
    }
    return this.explained.unplanned;
  }
}
