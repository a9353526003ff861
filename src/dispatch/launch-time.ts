import type { Route, Vehicle } from '../mission/model';
import { leastSlack } from '../routing/windows';
import type { FleetMember } from './fleet-member';
import type { Surroundings } from './surroundings';

/** From a route being sent until the vehicle lifts off. A crew is slower than a program. */
const LAUNCH_S = { upload: 15, follower: 1 };
/** A route is sent when its launch is this near. */
const DUE_S = 1.5;

export function launchSeconds({ upload }: Vehicle): number {
  return upload ? LAUNCH_S.upload : LAUNCH_S.follower;
}

/** When a parked vehicle launches. It is sent a route that waits for a window only once that is due. */
export class LaunchTime {
  /** The mission's time by which it must be sent its route, to keep all of its deadlines. */
  latest = Infinity;
  /** The route that is held back. Its `startS` counts from the mission's start. */
  held?: Route;
  /** When to send it, on the dispatcher's clock. */
  private dueAt?: number;

  constructor(
    private readonly member: FleetMember,
    private readonly world: Surroundings,
  ) {}

  get isDue(): boolean {
    return this.world.clock.now >= (this.dueAt ?? Infinity);
  }

  /** The mission's time at which a route that is made now would begin. */
  get nowS(): number {
    const { telemetry, vehicle, route, routes } = this.member;
    const { time, clock } = this.world;
    if (telemetry.airborne) return time.now;
    const waited = route.targets.length > 0 ? clock.now - routes.sentAt : 0;
    return time.now + Math.max(LAUNCH_S.follower, launchSeconds(vehicle) - waited);
  }

  /** Whether the route that has been chosen for it, if any, has to wait. */
  holdsBack(chosen: Route | undefined): boolean {
    const { planningState: state, state: flightState } = this.member;
    const isHeld = !!chosen && chosen.startS > DUE_S;
    this.held = isHeld ? { ...chosen, startS: this.nowS + chosen.startS } : undefined;
    this.dueAt = isHeld ? this.world.clock.now + chosen.startS - DUE_S : undefined;
    if (chosen && state && flightState === 'parked' && chosen.targets.length > 0)
      this.latest = this.world.time.now + chosen.startS + leastSlack(state, chosen);
    return isHeld;
  }
}
