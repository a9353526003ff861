import type { Route } from '../mission/model';
import type { PlanningState } from '../routing/planning-state';
import type { Clock } from './clock';
import type { FleetMember } from './fleet-member';
import { ordered } from './homing';
import type { RoutePricer } from './route-pricer';

/** The one route that a lost or stalled vehicle may be sent: home, or nothing to fly. */
export class LastOrder {
  private givenAt = -Infinity;

  constructor(
    private readonly member: FleetMember,
    private readonly pricer: RoutePricer,
    private readonly clock: Clock,
  ) {}

  /** Whether it was given in the vehicle's present state, and should still reach it. */
  get stands(): boolean {
    return this.given && !this.wouldArriveBadly;
  }

  private get given(): boolean {
    return this.givenAt >= this.member.entered.at;
  }

  /** An upload arrives when the link does, wherever the vehicle is by then. */
  private get wouldArriveBadly(): boolean {
    const { state, vehicle, telemetry } = this.member;
    const mayBeLanding = state === 'lost' && telemetry.airborne && telemetry.locator.atHome;
    return !!vehicle.upload && (mayBeLanding || !telemetry.linkIsUp(this.clock.now));
  }

  forLost(state: PlanningState | undefined): Route | undefined {
    const { entered, vehicle, telemetry } = this.member;
    // This also keeps the alarms about its way home up to date.
    const route = this.pricer.forLost(state);
    const leftAlone = entered.from === 'landing' || entered.from === 'overridden';
    const placeIsStale = !!vehicle.upload && this.clock.now > entered.at;
    if (leftAlone || (telemetry.airborne && (!state || placeIsStale))) return undefined;
    return this.give(route);
  }

  /**
   * A vehicle that makes no progress may be held up by a wind that nobody reported, or have lost
   * its mission. If nobody is known to have taken it over, it is sent home before that is too late.
   */
  forStalled(state: PlanningState): Route | undefined {
    const { autopilot, locator } = this.member.telemetry;
    const route = this.pricer.wayHome(state);
    const stalled = this.member.state === 'overridden' && autopilot.says.onMission !== false;
    if (!stalled || locator.flight.low || this.pricer.hasCushion(state, route)) return undefined;
    return this.give(ordered(route));
  }

  private give(route: Route): Route | undefined {
    if (this.given || this.wouldArriveBadly) return undefined;
    this.givenAt = this.clock.now;
    return route;
  }
}
