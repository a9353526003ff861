// A vehicle that is too late with a launch or a swap lets the others take its work.
import type { Member } from '../member';

/** How late that is. Before the fleet's first flight, a crew may need longer. */
export const LAPSES_S = { usual: 120, firstLaunch: 600 };

export function lapse(member: Member): void {
  member.overdue = true;
  member.declareHoldings();
  member.world.registry.release([...member.work, ...member.laterWork.flat()]);
}

/** Notices vehicles that have work and that nobody launches. */
export class LaunchWatch {
  private readonly waitingSince = new Map<Member, number>();
  private firstFlightAt = Infinity;

  watch(member: Member): void {
    const { telemetry, state, route, overdue, now } = member;
    if (telemetry.airborne) this.firstFlightAt = Math.min(this.firstFlightAt, now);
    // Without fixes, its take-off would not be seen.
    const waits = state === 'parked' && !telemetry.assumedHome && route.targets.length > 0;
    if (!waits || overdue) return void this.waitingSince.delete(member);
    const since = this.waitingSince.get(member) ?? now;
    this.waitingSince.set(member, since);
    const usual = Math.max(since, this.firstFlightAt) + LAPSES_S.usual;
    if (now <= Math.min(usual, since + LAPSES_S.firstLaunch)) return;
    lapse(member);
    // On a shared pad, the next in turn must not hold the others up for as long again.
    this.firstFlightAt = Math.min(this.firstFlightAt, now);
  }
}
