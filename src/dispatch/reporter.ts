import type { LocalFrame } from '../geo/local-frame';
import { type Target, totalReward, type Unassigned } from '../mission/model';
import type { Schedule } from '../mission/schedule';
import type { Alarm, FleetStatus } from '../mission/status';
import { explain } from '../routing/unassigned';
import type { FleetMember } from './fleet-member';
import type { DispatcherListener } from './listener';
import { RequiredWatch } from './required-watch';
import { scheduleOf } from './schedule-of';
import type { Surroundings } from './surroundings';
import { alarmsOf } from './vehicle-alarms';
import { statusOf } from './vehicle-status';

const STATUS_PERIOD_S = 1;
/** Reasons change as batteries run down, even when no target or route does. */
const REASONS_PERIOD_S = 10;

interface Occasion {
  urgent: boolean;
  /** Whether no plan is being made or waited for. */
  settled: boolean;
}

/** Sums up the fleet for the operator. */
export class Reporter {
  private explained?: { key: string; unplanned: Unassigned[] };
  private alarms: Alarm[] = [];
  private reportedAt = -Infinity;
  private readonly required: RequiredWatch;

  constructor(
    private readonly members: FleetMember[],
    private readonly world: Surroundings,
    private readonly listener: DispatcherListener,
  ) {
    this.required = new RequiredWatch(world);
  }

  /** Logs each alarm as it is raised. `others` are those that the vehicles and targets do not show. */
  report(frame: LocalFrame | undefined, others: Alarm[], { urgent, settled }: Occasion): void {
    const { registry, clock, time } = this.world;
    const alarms = [...this.members.flatMap((member) => alarmsOf(member, this.world)), ...others];
    const isAnswered = settled && registry.fresh.size === 0;
    alarms.push(...this.required.alarms(isAnswered, (targets) => this.explain(frame, targets)));
    if (time.now > (time.endBy ?? Infinity) && registry.open.size > 0) {
      const began = new Date(1000 * time.startTime).toISOString();
      const message = `end_by has passed, so nothing more is flown. This mission began at ${began}`;
      alarms.push({ code: 'past_end', level: 'warn', vehicle: '', message });
    }
    if (registry.full) {
      const message = `new targets are refused: ${registry.full}`;
      alarms.push({ code: 'too_many_targets', level: 'warn', vehicle: '', message });
    }
    const keyOf = ({ vehicle, code }: Alarm): string => `${vehicle} ${code}`;
    const raised = new Set(this.alarms.map(keyOf));
    const news = alarms.filter((alarm) => !raised.has(keyOf(alarm)));
    for (const { level, message } of news) this.listener.log(level, message);
    const changed = news.length > 0 || alarms.length !== raised.size;
    if (!urgent && !changed && clock.now - this.reportedAt < STATUS_PERIOD_S) return;
    this.alarms = alarms;
    this.reportedAt = clock.now;
    this.listener.status(this.status(frame));
  }

  status(frame: LocalFrame | undefined): FleetStatus {
    const { registry, windEstimator } = this.world;
    const planned = this.members.flatMap(({ allWork }) => allWork);
    const collected = [...registry.collected.values()];
    const unplanned = (): Unassigned[] => this.unplanned(frame);
    let schedule: Schedule | undefined;
    const scheduled = (): Schedule => (schedule ??= scheduleOf(this.members, this.world));
    return {
      vehicles: this.members.map((member) => statusOf(member, registry)),
      alarms: this.alarms,
      wind: windEstimator.wind,
      // Worked out only for a listener that looks.
      get unplanned() {
        return unplanned();
      },
      get schedule() {
        return scheduled();
      },
      targetsOpen: registry.open.size,
      targetsPlanned: planned.length,
      targetsVisited: collected.reduce((sum, { targets }) => sum + targets, 0),
      rewardPlanned: totalReward(planned),
      rewardCollected: collected.reduce((sum, { reward }) => sum + reward, 0),
    };
  }

  private unplanned(frame: LocalFrame | undefined): Unassigned[] {
    const { registry, ledger, clock } = this.world;
    const planned = new Set(this.members.flatMap(({ allWork }) => allWork));
    const fleet = this.members.map(({ revision, takesWork }) => `${revision}${takesWork}`);
    const period = Math.floor(clock.now / REASONS_PERIOD_S);
    const key = [registry.version, ledger.version, planned.size, period, ...fleet].join();
    if (this.explained?.key !== key) {
      const left = [...registry.open.values()].filter((target) => !planned.has(target));
      const unplanned = this.explain(frame, [...left, ...registry.expired.values()]);
      this.explained = { key, unplanned };
    }
    return this.explained.unplanned;
  }

  private explain(frame: LocalFrame | undefined, targets: Target[]): Unassigned[] {
    const states = this.members.flatMap(({ takesWork, planningState, later }) => [
      ...((takesWork && planningState && [planningState]) || []),
      ...[(later.arePlanned && later.nextState(0)) || []].flat(),
    ]);
    const vehicles = this.members.map(({ vehicle }) => vehicle);
    return explain(frame, states, targets, { vehicles, nowS: this.world.time.now });
  }
}
