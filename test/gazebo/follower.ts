// The mission mode of an autopilot: it turns a route into setpoints for the plugin's controller.
import type { Waypoint } from '../../src/mission/model';
import type { Setpoint, State } from './gazebo';
import { distance, placeOf } from './scenario';
import { FRAME_S, STANDING_M } from './world';

const ARRIVAL_M = 1;
const OFF_LEVEL_M = 2;
/** Aiming under the ground makes it touch down instead of creeping ever closer. */
const LANDING_AIM_M = -0.5;

export const isGrounded = ({ up, speed }: State) => up < STANDING_M + 0.02 && speed < 0.1;

export class Follower {
  private ahead: Waypoint[] = [];
  private speed = 0;
  private held = 0;
  private last?: Setpoint;

  get hasWork(): boolean {
    return this.ahead.some(({ kind }) => kind === 'target');
  }

  follow(waypoints: Waypoint[], speed: number): void {
    this.ahead = waypoints.slice(1);
    this.speed = speed;
    this.held = 0;
  }

  /** Call once a frame. There is no setpoint while it has no reason to leave the ground. */
  steer(state: State): Setpoint | undefined {
    if (isGrounded(state) && !this.hasWork) return (this.last = undefined);
    if (this.hasDone(this.ahead.at(0), state)) {
      this.ahead.shift();
      this.held = 0;
    }
    const { speed } = this;
    const goal = this.ahead.at(0);
    const here = this.last ?? state;
    if (!goal) return { ...here, up: LANDING_AIM_M };
    const place = Math.abs(goal.altitude - state.up) < OFF_LEVEL_M ? placeOf(goal) : here;
    return (this.last = { east: place.east, north: place.north, up: goal.altitude, speed });
  }

  private hasDone(goal: Waypoint | undefined, state: State): boolean {
    if (!goal) return false;
    const gap = Math.hypot(distance(placeOf(goal), state), goal.altitude - state.up);
    this.held = gap < ARRIVAL_M ? this.held + FRAME_S : 0;
    return this.held > goal.dwell;
  }
}
