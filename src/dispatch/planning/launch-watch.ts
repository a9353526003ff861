import type { Member } from '../member';
import { lapse, LAPSES_S } from './later-sorties';

/** Before the fleet's first flight, a crew may need this long. */
const FIRST_LAUNCH_S = 600;

/** Notices vehicles that have work and that nobody launches. */
export class LaunchWatch {
  private readonly waitingSince = new Map<Member, number>();
  private firstFlightAt = Infinity;

  constructor(private readonly members: Member[]) {}

  watch(time: number): void {
    for (const member of this.members) {
      const { telemetry, state, route, overdue } = member;
      if (telemetry.airborne) this.firstFlightAt = Math.min(this.firstFlightAt, time);
      // Without fixes, its take-off would not be seen.
      const waits = state === 'parked' && !telemetry.assumedHome && route.targets.length > 0;
      const since = waits && !overdue ? (this.waitingSince.get(member) ?? time) : undefined;
      if (since === undefined) {
        this.waitingSince.delete(member);
        continue;
      }
      this.waitingSince.set(member, since);
      const due = Math.min(since + FIRST_LAUNCH_S, Math.max(since, this.firstFlightAt) + LAPSES_S);
      if (time <= due) continue;
      lapse(member);
      // On a shared pad, the next in turn must not hold the others up for as long again.
      this.firstFlightAt = Math.min(this.firstFlightAt, time);
    }
  }
}
