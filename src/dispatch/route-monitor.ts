import { stopSeconds } from '../energy/handling';
import { metresBetween, type Position } from '../geo/geodesic';
import { LocalFrame } from '../geo/local-frame';
import type { Route, Target, Vehicle } from '../mission/model';
import { metresAlong, pathBetween } from '../routing/path';
import type { PlanningState } from '../routing/planning-state';
import { groundAt, layerAt } from '../routing/terrain/altitudes';
import { WALKING_M_S } from '../vehicle/flight-detector';
import { PAD_RADIUS_M } from '../vehicle/locator';
import type { Telemetry } from '../vehicle/telemetry';
import { NEAR_RADII, type Track } from './itinerary';
import type { Navigator } from './navigator';
import type { OnboardRoute } from './onboard-route';
import { Progress, type Standing } from './progress';
import type { Surroundings } from './surroundings';
import { clearlyFlown, type Corner } from './unseen-flight';

/** Fixes further apart than this may have missed a whole stop. */
const GAP_S = 2;
const WATCH_PERIOD_S = 1;
const LEAST_DETOUR_M = 8;
/** An upload must end this long before a vehicle is over its pad. */
const LAST_APPROACH_S = 2;
/** A landing is slow at the end, and fixes take longer still to show that it is over. */
const LANDING_PAUSE_S = 90;
const DESCENT = { metres: 6, seconds: 8 };
/** For so long after fixes return, they cannot yet show a descent, or a vehicle at rest. */
const UNSURE_S = { descent: 10, rest: 30 };

/** Compares a vehicle's fixes with the route on board: its visits, its progress and its landing. */
export class RouteMonitor {
  readonly progress: Progress;
  private last?: { position: Position; time: number };
  private frame?: LocalFrame;
  private watchedAt = -Infinity;
  /** Until then it is on its way to a first corner, which may lead away from its next stop. */
  private detourUntil = -Infinity;

  constructor(
    private readonly vehicle: Vehicle,
    private readonly world: Surroundings,
    private readonly telemetry: Telemetry,
    private readonly onboard: OnboardRoute,
    private readonly navigator: Navigator,
  ) {
    this.progress = new Progress(vehicle.airframe.cruiseSpeed, world.settings.progressTimeout);
  }

  /** Where it was before a restart. */
  resumeFrom(position: Position, time: number): void {
    this.last = { position, time };
  }

  /** It has just taken up an uploaded route. */
  begin({ waypoints, speed }: Route, state: PlanningState): void {
    const corner = waypoints.at(1);
    if (corner?.kind !== 'via' || corner.dwell > 0) return;
    const stop = this.onboard.flown.next ?? state.home;
    const metres = metresBetween(state.position, corner);
    const detour =
      metres + metresAlong(state, corner, stop) - metresAlong(state, state.position, stop);
    if (detour > LEAST_DETOUR_M) this.detourUntil = this.world.clock.now + metres / speed;
  }

  /** Takes in the latest fix. `speed` is the one that it was told. */
  follow(state: PlanningState, speed: number): { visited: Target[]; missed: Target[] } {
    const { locator, autopilot } = this.telemetry;
    const { now } = this.world.clock;
    const { position: to } = state;
    const { position: from, time } = (!locator.jumped && this.last) || { position: to, time: now };
    this.last = { position: to, time: now };
    if (!state.airborne || autopilot.says.onMission === false) {
      this.progress.reset();
      return { visited: [], missed: [] };
    }
    const frame = (this.frame ??= new LocalFrame(state.home));
    const track = { from, to, seconds: now - time, startS: this.world.time.now - (now - time) };
    const unseen = track.seconds > GAP_S ? this.catchUp(frame, state, track, speed) : [];
    if (track.seconds > this.telemetry.timeout || now < this.detourUntil) this.progress.restart();
    const seen =
      track.seconds > GAP_S ? { from: to, to, seconds: 0, startS: this.world.time.now } : track;
    const stops = this.onboard.flown.length;
    const { visited, missed } = this.onboard.flown.advance(
      frame,
      seen,
      this.navigator.beforeNextStop(to),
    );
    if (this.onboard.flown.length < stops) this.progress.reset();
    if (this.onboard.leadsHome && now - this.watchedAt >= WATCH_PERIOD_S) {
      this.watchedAt = now;
      const standing = this.standing(state);
      standing.pauseS += this.navigator.steepSeconds;
      if (this.onboard.isUnconfirmed) standing.pauseS += 2 * this.onboard.pauseSeconds;
      this.progress.watch(standing, now);
    }
    // A visit that was not seen may have come at any time in the gap.
    const isSure = ({ notBefore = -Infinity }: Target): boolean => notBefore <= track.startS;
    return {
      visited: [...unseen.filter(isSure), ...visited],
      missed: [...unseen.filter((target) => !isSure(target)), ...missed],
    };
  }

  /** `landing` is whether it was coming down a moment ago. */
  isComingDown(landing: boolean): boolean {
    const { autopilot, locator, locatedSince } = this.telemetry;
    const { flight, motion, home, position } = locator;
    const { flown, leadsHome, uploadSeconds } = this.onboard;
    const { upload, airframe } = this.vehicle;
    if (autopilot.says.phase === 'landing') return true;
    const reach =
      PAD_RADIUS_M + (upload ? (uploadSeconds + LAST_APPROACH_S) * airframe.cruiseSpeed : 0);
    const waitS = this.navigator.wait?.seconds ?? 0;
    const toGo = locator.fromHome + waitS * airframe.cruiseSpeed;
    if (leadsHome && flown.length === 0 && toGo <= reach + (landing ? PAD_RADIUS_M : 0))
      return true;
    if (!home || !position || !(locator.atHome || flight.low) || motion.speed > WALKING_M_S)
      return false;
    const seenFor = this.world.clock.now - locatedSince;
    const unsure = autopilot.says.phase === undefined && seenFor < UNSURE_S.descent;
    if (upload && locator.overPad && unsure) return true;
    const descending = motion.fell(DESCENT.seconds) > DESCENT.metres;
    if (!flight.low)
      return (
        locator.overPad && (descending || (landing && flight.height < this.vehicle.altitude / 2))
      );
    return (
      landing ||
      descending ||
      seenFor < UNSURE_S.rest ||
      (locator.atHome && !this.isAtNext(position))
    );
  }

  private isAtNext(position: Position): boolean {
    const { next } = this.onboard.flown;
    return !!next && metresBetween(position, next) <= NEAR_RADII * this.world.settings.visitRadius;
  }

  private standing(state: PlanningState): Standing {
    const { position, home, height } = state;
    const { next } = this.onboard.flown;
    const wait = this.navigator.nextWait;
    if (wait) {
      const metresToGo = metresAlong(state, position, wait.place);
      const pauseS = metresToGo < PAD_RADIUS_M ? wait.place.dwell : 0;
      return {
        goal: `${wait.place.latitude} ${wait.place.longitude}`,
        position,
        metresToGo,
        pauseS,
      };
    }
    const metres = metresAlong(state, position, next ?? home);
    const { low } = this.telemetry.locator.flight;
    if (!next) {
      return {
        goal: '',
        position,
        metresToGo:
          metres + (state.ground ? Math.abs(height - (groundAt(state, home) || 0)) : height),
        pauseS: low || metres < PAD_RADIUS_M ? this.landingPause(low) : 0,
      };
    }
    const climb = Math.max(0, layerAt(state, next) - height);
    const goal = `${next.id} ${next.latitude} ${next.longitude}`;
    return {
      goal,
      position,
      metresToGo: metres + climb,
      pauseS: this.isAtNext(position) ? next.dwell : 0,
    };
  }

  private landingPause(low: boolean): number {
    const { altitude, airframe } = this.vehicle;
    // It may have been sent home in its climb, which it finishes first.
    const upAndDown = altitude / airframe.climbSpeed + altitude / airframe.descentSpeed;
    return low ? LANDING_PAUSE_S : upAndDown;
  }

  private catchUp(frame: LocalFrame, state: PlanningState, track: Track, speed: number): Target[] {
    const { flown } = this.onboard;
    const { vehicle, telemetry } = this;
    const onMission = vehicle.upload !== undefined && telemetry.autopilot.says.onMission === true;
    // Over the pad there is no telling a finished route from an abandoned one, but by its word.
    if (telemetry.locator.overPad && !onMission) return [];
    const stops = flown.remainderOf(flown.ahead);
    const corners = [...stops, state.home].flatMap((place, index): Corner[] => [
      ...pathBetween(state, stops[index - 1] ?? track.from, place).via.map((via) => ({
        place: frame.toLocal(via),
      })),
      { place: frame.toLocal(place), dwell: stops.at(index)?.dwell },
    ]);
    const gap = {
      from: frame.toLocal(track.from),
      to: frame.toLocal(track.to),
      seconds: track.seconds,
      speed,
      stopS: stopSeconds(state.vehicle.airframe, speed),
      tolerance: 2 * this.world.settings.visitRadius,
      onMission,
    };
    const { visited, spareS } = clearlyFlown(gap, corners);
    const passed = flown.pass(visited);
    const { next } = flown;
    const isAt = (place: Position): boolean =>
      !!next && metresBetween(place, next) <= this.world.settings.visitRadius;
    if (isAt(track.to) && (next?.notBefore ?? -Infinity) <= track.startS)
      flown.credit(visited === 0 && isAt(track.from) ? track.seconds : spareS);
    return passed;
  }
}
