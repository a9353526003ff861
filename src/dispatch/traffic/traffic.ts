import type { LocalFrame } from '../../geo/local-frame';
import { FIX_ERROR_M } from '../../mission/assumptions';
import type { PlannerSettings } from '../../mission/model';
import type { Separation } from '../../routing/separation/encounters';
import type { Airway } from '../../routing/separation/fleet-gate';
import { separationOf, tooNear } from '../../routing/separation/rules';
import type { Trajectory } from '../../routing/separation/trajectory';
import type { Member } from '../member';
import { takesRoutes } from '../sending/table';
import { datumOf, forecastOf, WATCHED } from './forecast';

/** It holds while nothing in its `basis` changes. */
type Forecast = { basis: unknown[]; horizonS: number; ways: Trajectory[] };

/** The forecasts of the whole fleet, as of now. */
export class Traffic {
  /** What a new route keeps, the less that a flying one may shrink to, and what must never be lost. */
  readonly separation: Separation;
  readonly watched: Separation;
  readonly least: Separation;
  /** Known once any vehicle has a home. */
  frame?: LocalFrame;
  private readonly sharers = new Map<Member, Member[]>();
  private readonly forecasts = new Map<Member, Forecast>();

  constructor(
    readonly members: Member[],
    settings: PlannerSettings,
  ) {
    this.separation = separationOf(settings, FIX_ERROR_M);
    this.watched = separationOf(settings, FIX_ERROR_M / 2);
    this.least = separationOf(settings, 0);
  }

  /** Whether there is anything to keep apart. */
  get applies(): boolean {
    return this.separation.horizontal > 0 && this.members.length > 1 && !!this.frame;
  }

  /** Call when a vehicle has found its home. */
  findSharedPads(): void {
    for (const member of this.members) {
      const sharers = this.othersThan(member).filter(({ telemetry }) =>
        tooNear(member.telemetry.locator.home, telemetry.locator.home, this.separation),
      );
      this.sharers.set(member, sharers);
      member.sharesPad = sharers.length > 0;
    }
  }

  /** The vehicles that cannot use their pads while this one uses its own. */
  padSharers(member: Member): Member[] {
    return this.sharers.get(member) ?? [];
  }

  othersThan(member: Member): Member[] {
    return this.members.filter((other) => other !== member);
  }

  /** Whether a vehicle can be sent a route now, to let another go first. */
  canGiveWay({ state, vehicle, onboard, telemetry, world }: Member): boolean {
    const isFlying = telemetry.airborne && takesRoutes({ state, uploads: !!vehicle.upload });
    const isHeard = !telemetry.doubtful && telemetry.contact(world.clock.now) === 'good';
    return isFlying && isHeard && !!onboard.active;
  }

  /** At least as far as `horizonS`. */
  forecastOf(member: Member, horizonS = Infinity): Trajectory[] {
    const { state, onboard, fixedAt, now, recalled } = member;
    const basis = [now, fixedAt, state, recalled, onboard.latest, onboard.active];
    let known = this.forecasts.get(member);
    if (!known || known.horizonS < horizonS || known.basis.some((one, at) => one !== basis[at])) {
      known = { basis, horizonS, ways: forecastOf(member, this.frame!, horizonS) };
      this.forecasts.set(member, known);
    }
    return known.ways;
  }

  /**
   * For a new route of a vehicle that has a planning state. It may start `lateS` late. It keeps more
   * time than is watched for, so that noise does not undo it.
   */
  airwayOf(
    member: Member,
    lateS: number,
    others = this.othersThan(member),
    horizonS = Infinity,
  ): Airway {
    const inHandS = WATCHED.earlyS + 1;
    const pauseS = member.telemetry.airborne ? member.onboard.link.pauseSeconds : 0;
    const earlyS = WATCHED.earlyS + inHandS + pauseS;
    const timing = { ...WATCHED, earlyS, lateS: WATCHED.lateS + inHandS + lateS };
    const traffic = others.flatMap((other) => this.forecastOf(other, horizonS));
    const { frame, separation } = this;
    return { frame: frame!, separation, timing, datum: datumOf(member), traffic };
  }
}
