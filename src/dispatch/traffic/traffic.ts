import type { LocalFrame } from '../../geo/local-frame';
import type { PlannerSettings } from '../../mission/model';
import type { Separation } from '../../routing/separation/encounters';
import type { Airway } from '../../routing/separation/fleet-gate';
import { POSITION_ERROR_M, separationOf, tooNear } from '../../routing/separation/rules';
import type { Trajectory } from '../../routing/separation/trajectory';
import type { Clock } from '../clock';
import type { FleetMember } from '../fleet-member';
import { datumOf, forecastOf, WATCHED } from './forecast';

/** A new route keeps this much more time than is watched for, so that noise does not undo it. */
const IN_HAND_S = 4;

/** The forecasts of the whole fleet, as of now. */
export class Traffic {
  /** What a new route keeps, and the less that a flying one may shrink to. */
  readonly separation: Separation;
  readonly watched: Separation;
  members: FleetMember[] = [];
  private readonly sharers = new Map<FleetMember, { homes: number; members: FleetMember[] }>();
  private readonly forecasts = new Map<FleetMember, { key: string; ways: Trajectory[] }>();

  constructor(
    settings: PlannerSettings,
    private readonly clock: Clock,
    private readonly frameOf: () => LocalFrame | undefined,
  ) {
    this.separation = separationOf(settings);
    this.watched = separationOf(settings, POSITION_ERROR_M / 2);
  }

  /** Whether there is anything to keep apart. */
  get applies(): boolean {
    return this.separation.horizontal > 0 && this.members.length > 1 && !!this.frameOf();
  }

  forecastOf(member: FleetMember): Trajectory[] {
    const { now } = this.clock;
    const key = `${now} ${member.revision} ${member.state} ${member.recalled} ${member.onboard.awaitedRoutes.length}`;
    let known = this.forecasts.get(member);
    if (known?.key !== key) {
      known = { key, ways: forecastOf(member, this.frameOf()!, now) };
      this.forecasts.set(member, known);
    }
    return known.ways;
  }

  othersThan(member: FleetMember): FleetMember[] {
    return this.members.filter((other) => other !== member);
  }

  /** The vehicles that cannot use their pads while this one uses its own. */
  padSharers(member: FleetMember): FleetMember[] {
    // A home is found once, and never moves.
    let homes = 0;
    for (const { telemetry } of this.members) if (telemetry.locator.home) homes++;
    let known = this.sharers.get(member);
    if (known?.homes !== homes) {
      const isNear = ({ telemetry }: FleetMember): boolean =>
        tooNear(member.telemetry.locator.home, telemetry.locator.home, this.separation);
      this.sharers.set(
        member,
        (known = { homes, members: this.othersThan(member).filter(isNear) }),
      );
    }
    return known.members;
  }

  /** For a new route of a vehicle that has a planning state. It may start `lateS` late. */
  airwayOf(member: FleetMember, lateS: number, others = this.othersThan(member)): Airway {
    const earlyS = WATCHED.earlyS + IN_HAND_S + member.onboard.pauseSeconds;
    return {
      frame: this.frameOf()!,
      separation: this.separation,
      timing: { ...WATCHED, earlyS, lateS: WATCHED.lateS + IN_HAND_S + lateS },
      datum: datumOf(member, member.planningState!),
      traffic: others.flatMap((other) => this.forecastOf(other)),
    };
  }
}
