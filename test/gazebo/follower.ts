// The mission mode of an autopilot: it turns a route into setpoints for the plugin's controller.
import type { Waypoint } from '../../src/mission/model';
import type { Point, Setpoint, State } from './gazebo';
import { distance, placeOf } from './scenario';
import { FRAME_S, STANDING_M } from './world';

const ARRIVAL_M = 1;
const OFF_LEVEL_M = 2;
/** Aiming under the ground makes it touch down instead of creeping ever closer. */
const LANDING_AIM_M = -0.5;
/** The controller's own figures: how fast it climbs and descends, and how far it lags. */
const [CLIMB_M_S, DESCENT_M_S, LAG_S] = [2.5, 1.5, 1.25];

export const isGrounded = ({ up, speed }: State) => up < STANDING_M + 0.02 && speed < 0.1;

export class Follower {
  private ahead: Waypoint[] = [];
  private speed = 0;
  private held = 0;
  private last?: Setpoint;
  /** The altitude that it climbs to first, and then the start of the line that it is on. */
  private climbsTo?: number;
  private from?: Point;

  get hasWork(): boolean {
    return this.ahead.some(({ kind }) => kind === 'target');
  }

  follow(waypoints: Waypoint[], speed: number): void {
    [this.ahead, this.climbsTo] = [waypoints.slice(1), waypoints.at(0)?.altitude];
    [this.speed, this.held, this.from] = [speed, 0, undefined];
  }

  /** Call once a frame. There is no setpoint while it has no reason to leave the ground. */
  steer(state: State): Setpoint | undefined {
    if (isGrounded(state) && !this.hasWork) return (this.last = undefined);
    if (this.hasDone(this.ahead.at(0), state)) {
      const done = this.ahead.shift()!;
      [this.from, this.held] = [{ ...placeOf(done), up: done.altitude }, 0];
    }
    const { speed, climbsTo = -Infinity } = this;
    const goal = this.ahead.at(0);
    if (!goal) return { ...(this.last ?? state), up: LANDING_AIM_M };
    if (!this.from && state.up < climbsTo - OFF_LEVEL_M)
      return (this.last = { east: state.east, north: state.north, up: climbsTo, speed });
    this.from ??= { ...state, up: Math.max(state.up, climbsTo) };
    return (this.last = this.along(this.from, { ...placeOf(goal), up: goal.altitude }, state));
  }

  /** On a slope it flies no faster than lets it keep to the line. */
  private along(from: Point, to: Point, state: State): Setpoint {
    const [length, rise] = [distance(from, to), to.up - from.up];
    const allowed = ((rise > 0 ? CLIMB_M_S : DESCENT_M_S) * length) / Math.abs(rise);
    const speed = Math.abs(rise) < OFF_LEVEL_M ? this.speed : Math.min(this.speed, allowed);
    const left = Math.max(0, distance(state, to) - LAG_S * state.speed);
    return { ...to, up: to.up - rise * Math.min(1, left / length || 0), speed };
  }

  private hasDone(goal: Waypoint | undefined, state: State): boolean {
    if (!goal) return false;
    const gap = Math.hypot(distance(placeOf(goal), state), goal.altitude - state.up);
    this.held = gap < ARRIVAL_M ? this.held + FRAME_S : 0;
    return this.held > goal.dwell;
  }
}
