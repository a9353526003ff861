import type { Alarm, FleetStatus } from '../../mission/status';
import type { Member } from '../member';
import { fleetAlarm, named, type World } from '../world';
import { fleetStatus } from './fleet-status';
import { LeftOut } from './left-out';
import { alarmsOf, type SilenceExplainer } from './vehicle-alarms';

/** Sums up the fleet for the operator. */
export class Reporter {
  readonly leftOut: LeftOut;
  private alarms: Alarm[] = [];
  private breaches: Alarm[] = [];
  private reportedAt = -Infinity;

  constructor(
    private readonly members: Member[],
    private readonly world: World,
    private readonly explainSilence?: SilenceExplainer,
  ) {
    this.leftOut = new LeftOut(members, world);
  }

  /** It reports once a second, and at once when a route or a state has changed. */
  get isDue(): boolean {
    return this.world.clock.now - this.reportedAt >= 1;
  }

  /**
   * Logs each alarm as it is raised, and asks for a status. `breaches` are the safety monitor's,
   * `others` are those that the vehicles and targets do not show, and `settled`
   * is whether no plan is being made or waited for.
   */
  report(breaches: Alarm[], others: Alarm[], settled: boolean): void {
    const { world, members } = this;
    const found = members.flatMap((member) => alarmsOf(member, this.explainSilence));
    found.push(...breaches, ...others, ...this.aboutTargets(settled));
    const isSame = (a: Alarm) => (b: Alarm) => a.code === b.code && a.vehicle === b.vehicle;
    const alarms = found.filter((alarm, at) => found.findIndex(isSame(alarm)) === at);
    // A conflict that comes about is news, though it was predicted.
    const known = (alarm: Alarm): Alarm[] =>
      breaches.includes(alarm) ? this.breaches : this.alarms;
    // Each setting that is wrong is news.
    const isKnown = (alarm: Alarm, before = known(alarm).find(isSame(alarm))): boolean =>
      !!before && (alarm.code !== 'autopilot_settings' || before.message === alarm.message);
    const raised = alarms.filter((alarm) => !isKnown(alarm));
    for (const { level, message, vehicle, code } of raised)
      world.say(level, message, code === 'target_missed' ? world.ledger.unreachable : [], vehicle);
    for (const { code, vehicle } of this.alarms.filter((alarm) => !alarms.some(isSame(alarm))))
      world.say('detail', `the alarm ${code} is over`, [], vehicle);
    [this.alarms, this.breaches, this.reportedAt] = [alarms, breaches, world.clock.now];
    world.emit({ type: 'status' });
  }

  status(): FleetStatus {
    return fleetStatus(this.members, this.world, this.alarms, this.leftOut);
  }

  private *aboutTargets(settled: boolean): Generator<Alarm> {
    const { registry, ledger, clock } = this.world;
    const unmet = this.leftOut.required(settled && registry.fresh.size === 0);
    if (unmet) yield fleetAlarm('required_unmet', 'error', unmet);
    const missed = ledger.unreachable;
    if (missed.length > 0) {
      const what = `${named(missed)} ${missed.length > 1 ? 'were' : 'was'} missed twice, and nobody is sent there again`;
      const cure = `make the autopilot's waypoint radius less than visit_radius, and resume to try again`;
      yield fleetAlarm('target_missed', 'warn', `${what}: ${cure}`);
    }
    if (clock.missionTime > (clock.endBy ?? Infinity) && registry.open.size > 0) {
      const began = `This mission began at ${new Date(1000 * clock.startTime).toISOString()}`;
      yield fleetAlarm('past_end', 'warn', `end_by has passed, so nothing more is flown. ${began}`);
    }
    if (registry.full)
      yield fleetAlarm('too_many_targets', 'warn', `new targets are refused: ${registry.full}`);
  }
}
