// A vehicle flies on while its new route is on its way, so that must be safe to join from there too.
import { turningSeconds } from '../../energy/handling';
import { magnitude, metresBetween, offset, scaled } from '../../geo/geodesic';
import { FIX_ERROR_M, REACTION_S, WIDEST_TURN_M } from '../../mission/assumptions';
import { type Point, pointAt, type Route, type Waypoint } from '../../mission/model';
import { brakingSeconds, type Passing, passing, placesWithin } from '../../routing/joining/reach';
import { TurnOff } from '../../routing/joining/turn-off';
import type { PlanningState } from '../../routing/planning-state';
import { startAltitude } from '../../routing/terrain/altitudes';
import type { Member } from '../member';
import { remainderOf } from '../pricing';

/** Above the terrain clearance: for a new route, and for one that has been on its way. */
const MARGIN_M = { making: 2, entering: 0.5 };

/** How a route begins: with a corner of its own if it needs one, and the time that the change costs. */
export type Start = Pick<PlanningState, 'lead' | 'delayS'>;

/** For a route that reaches a vehicle within so many seconds. */
export class Joining {
  private readonly turnOff: TurnOff;
  /** Places further along its route, where it could turn off instead. */
  private readonly onward: Passing[] = [];
  private readonly starts = new Map<string, Start | undefined>();

  constructor(
    private readonly member: Member,
    private readonly state: PlanningState,
    seconds: number,
    marginM = MARGIN_M.making,
  ) {
    const places: Passing[] = [];
    this.turnOff = new TurnOff(state, places, marginM, member.onboard.link.pauseSeconds > 0);
    if ((!state.airspace && !state.ground) || member.state === 'taking_off') return;
    const [flownS, brakingS] = [seconds + member.unseenS, brakingSeconds(state)];
    const legs = remainderOf(member, state)?.legs(seconds + 4 * brakingS + WIDEST_TURN_M);
    if (legs) places.push(...placesWithin(state, legs, flownS));
    if (legs && state.ground)
      this.onward = placesWithin(state, legs, flownS + 2 * brakingS).slice(-8);
    // Its fixes may show it faster than its route would have it. After a gap they show nothing yet.
    const { velocity } = member.telemetry.locator.motion;
    const [way, speed] = [offset(state.position, state.home), state.vehicle.airframe.cruiseSpeed];
    const homeward = scaled(way, speed / Math.max(WIDEST_TURN_M, magnitude(way)));
    const moving = !Number.isNaN(velocity.east) ? velocity : legs ? undefined : homeward;
    if (!moving) return;
    const here = pointAt(state.position, startAltitude(state));
    const now = passing(state, here, moving, places.at(0)?.legLeftM ?? 0);
    places.push({ ...now, brakingM: now.brakingM + REACTION_S * magnitude(moving) });
  }

  /** For an uploader, as the vehicle is about to take up a route. */
  static entering(member: Member, state: PlanningState, seconds: number): Joining {
    return new Joining(member, state, seconds, MARGIN_M.entering);
  }

  /** Nothing if no start would be safe just now. */
  startOf(route: Route): Start | undefined {
    const first = route.waypoints[1];
    const key = `${first.latitude} ${first.longitude} ${first.altitude}`;
    if (!this.starts.has(key)) this.starts.set(key, this.findStart(route));
    return this.starts.get(key);
  }

  /**
   * How many of a route's waypoints, after its start, the vehicle has left behind since it was made.
   * Nothing if it cannot safely take the route up.
   */
  passedOf(waypoints: Waypoint[]): number | undefined {
    const { state, member } = this;
    const ahead = waypoints.slice(1);
    const isClear = (at: number): boolean => this.isCutOff(waypoints) || this.canMakeFor(ahead, at);
    // One that is off its route has no safe one to keep to meanwhile.
    const otherwise = remainderOf(member, state) ? undefined : 0;
    if (this.isLow) return isClear(0) ? 0 : otherwise;
    const { open } = member.world.registry;
    const stop = ahead.findIndex(({ kind, targetId, dwell }) =>
      kind === 'target' ? open.has(targetId) : kind === 'home' || dwell > 0,
    );
    // Its first corner may be there for it to climb at.
    const mustClimb = ahead[0].altitude > state.height + MARGIN_M.making;
    const isBehind = (at: number): boolean =>
      !(at === 0 && mustClimb) &&
      metresBetween(state.position, ahead[at + 1]) < metresBetween(ahead[at], ahead[at + 1]) &&
      isClear(at + 1);
    let passed = ahead.slice(0, stop).findLastIndex(({ kind }) => kind === 'target') + 1;
    while (passed < stop && (isBehind(passed) || !isClear(passed))) passed++;
    return isClear(passed) ? passed : otherwise;
  }

  private canMakeFor(waypoints: Waypoint[], at: number): boolean {
    const { kind, dwell } = waypoints[at];
    const passesOn = kind === 'via' && dwell === 0;
    return this.turnOff.canFlyTo(waypoints[at], passesOn ? waypoints[at + 1] : undefined);
  }

  /** An autopilot that is so far under its layer would leave on a slope. */
  private get isLow(): boolean {
    return this.state.height < startAltitude(this.state) - FIX_ERROR_M;
  }

  /** A vehicle that is in a zone, or shut in by them, has nothing better to wait for. */
  private isCutOff([start, first]: Waypoint[]): boolean {
    const { airspace, position } = this.state;
    return !!airspace && (airspace.forbids(position) || !airspace.allows(start, first));
  }

  private findStart(route: Route): Start | undefined {
    const { member, state } = this;
    const [here, first] = route.waypoints;
    const by = (corner?: Point): Start => {
      const { velocity } = member.telemetry.locator.motion;
      const way = offset(state.position, corner ?? first);
      const turnS = turningSeconds(state.vehicle.airframe, velocity, way);
      const delayS = member.vehicle.upload ? member.onboard.link.pauseSeconds + turnS : 0;
      return { lead: corner && [corner], delayS };
    };
    const isOffRoute = !remainderOf(member, state);
    // A follower climbs to its first waypoint by itself.
    if (isOffRoute && member.vehicle.upload && (this.isLow || state.ground)) return by(here);
    if (this.isCutOff(route.waypoints) || this.canMakeFor(route.waypoints, 1)) return by();
    const corner = this.turnOff.cornerFor(route, this.onward);
    return corner ? by(corner) : isOffRoute ? by() : undefined;
  }
}
