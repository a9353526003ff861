import type { FleetMember } from './fleet-member';

/** How long a parked vehicle keeps its targets to itself, before and after the fleet's first flight. */
const FIRST_LAUNCH_S = 600;
const LATER_LAUNCH_S = 120;

/** Notices vehicles that have work and that nobody launches. */
export class LaunchWatch {
  private readonly waitingSince = new Map<FleetMember, number>();
  private firstFlightAt = Infinity;

  constructor(private readonly members: FleetMember[]) {}

  watch(time: number): void {
    for (const member of this.members) {
      if (member.telemetry.airborne) this.firstFlightAt = Math.min(this.firstFlightAt, time);
      // Without fixes, its take-off would not be seen.
      const waits =
        member.state === 'parked' &&
        !member.telemetry.assumedHome &&
        member.route.targets.length > 0;
      if (!waits || member.overdue) {
        this.waitingSince.delete(member);
        continue;
      }
      const since = this.waitingSince.get(member) ?? time;
      this.waitingSince.set(member, since);
      const due = Math.min(
        since + FIRST_LAUNCH_S,
        Math.max(since, this.firstFlightAt) + LATER_LAUNCH_S,
      );
      if (time <= due) continue;
      member.lapse();
      // On a shared pad, the next in turn must not hold the others up for as long again.
      this.firstFlightAt = Math.min(this.firstFlightAt, time);
    }
  }
}
