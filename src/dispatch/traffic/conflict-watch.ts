import type { Route } from '../../mission/model';
import type { Alarm } from '../../mission/status';
import {
  type Encounter,
  encountersOf,
  firstOf,
  overlap,
  secondsTo,
  type Window,
} from '../../routing/separation/encounters';
import type { Trajectory } from '../../routing/separation/trajectory';
import { RESERVE_SHARE } from '../../routing/separation/waiting-cost';
import type { FleetMember } from '../fleet-member';
import type { Traffic } from './traffic';
import { trafficAlarms } from './traffic-alarms';

const PERIOD_S = 1;
/** A conflict that is further off may yet go away by itself. */
const HORIZON_S = 150;
/** One that is nearer is not left to a route that is on its way, and is an alarm. */
export const IMMINENT_S = 45;
/** After a search for a new route that found none. */
const RETRY_S = 3;

export interface Predicted {
  members: [FleetMember, FleetMember];
  seconds: number;
}

/** Looks for conflicts between flying vehicles, and has one of each two give way. */
export class ConflictWatch {
  alarms: Alarm[] = [];
  /** Those that no route has resolved. */
  private unresolved: Predicted[] = [];
  private watchedAt = -Infinity;
  private readonly soon = new Map<FleetMember, { whole: Trajectory[]; part: Trajectory[] }>();
  private readonly failedAt = new Map<string, number>();

  constructor(private readonly traffic: Traffic) {}

  /** `send` puts a route in force. */
  watch(now: number, send: (member: FleetMember, route: Route) => void): void {
    const { traffic } = this;
    if (!traffic.applies || now - this.watchedAt < PERIOD_S) return;
    [this.watchedAt, this.unresolved] = [now, []];
    const { members } = traffic;
    members.forEach((a, index) => {
      for (const b of members.slice(index + 1)) {
        const conflict = (a.telemetry.airborne || b.telemetry.airborne) && this.between(a, b);
        if (conflict) this.resolve({ members: [a, b], seconds: secondsTo(conflict) }, now, send);
      }
    });
    for (const member of members) {
      const route = member.routes.withoutNeedlessWait();
      if (route) send(member, route);
    }
    this.alarms = trafficAlarms(traffic, this.unresolved);
  }

  /** The part of a forecast that begins within the horizon. The rest is most of it. */
  private soonOf(member: FleetMember): Trajectory[] {
    const whole = this.traffic.forecastOf(member);
    const known = this.soon.get(member);
    if (known?.whole === whole) return known.part;
    const part = whole.map((one) => ({
      ...one,
      segments: one.segments.filter(
        ([from, to]) => Math.min(from.earliest, to.earliest) <= HORIZON_S,
      ),
    }));
    this.soon.set(member, { whole, part });
    return part;
  }

  private between(a: FleetMember, b: FleetMember): Encounter | undefined {
    const { traffic } = this;
    const settling = [a, b].some(
      ({ onboard, telemetry }) =>
        !telemetry.airborne || (onboard.awaited && onboard.failure === undefined),
    );
    const horizon = settling ? IMMINENT_S : HORIZON_S;
    const matter = (ours: Window, theirs: Window): boolean =>
      overlap(ours, theirs) && Math.max(ours.earliest, theirs.earliest) <= horizon;
    return firstOf(
      this.soonOf(a).flatMap((ours) =>
        this.soonOf(b).flatMap((theirs) => encountersOf(ours, theirs, traffic.watched, matter)),
      ),
    );
  }

  /** The one with more charge to spare gives way. The reserve is used only if neither can do without. */
  private resolve(
    predicted: Predicted,
    now: number,
    send: (member: FleetMember, route: Route) => void,
  ): void {
    const key = predicted.members.map(({ vehicle }) => vehicle.name).join();
    if (now - (this.failedAt.get(key) ?? -Infinity) >= RETRY_S) {
      const spare = ({ routes }: FleetMember): number => routes.pricer.spare() || 0;
      const order = predicted.members.toSorted((a, b) => spare(b) - spare(a));
      for (const reserveShare of [0, RESERVE_SHARE.usual, RESERVE_SHARE.most]) {
        for (const member of order) {
          const route = member.routes.giveWay(predicted.seconds, reserveShare);
          if (route) return send(member, route);
        }
      }
      this.failedAt.set(key, now);
    }
    const isMended = predicted.members.some(
      ({ onboard }) => onboard.awaited && onboard.failure === undefined,
    );
    if (!isMended) this.unresolved.push(predicted);
  }
}
