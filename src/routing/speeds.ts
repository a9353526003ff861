// The speed of each leg, so that only those against the wind are slow.
import { SLOWEST_SPEED, speedAlong, speedToCommand } from '../energy/flight-model';
import { magnitude } from '../geo/geodesic';
import type { PlanningState } from './planning-state';
import type { Step } from './steps';

/** The heading of a stretch this short is only the error of a fix. */
const SHORTEST_HEADING_M = 15;
/** What a change of speed must save. It costs an autopilot one item, and a follower a new route. */
const WORTH_A_CHANGE_S = { item: 3, route: 15 };

/** What to command on each step. Neighbours share the lower of their speeds, unless that is much slower. */
export function speedsToCommand(state: PlanningState, steps: Step[]): number[] {
  const { airframe } = state.vehicle;
  const worthS = WORTH_A_CHANGE_S[state.takesLegSpeeds ? 'item' : 'route'];
  const speeds: number[] = [];
  let run = { first: 0, speed: airframe.cruiseSpeed, metres: 0, leastS: 0 };
  steps.forEach(({ stretch }, at) => {
    const metres = magnitude(stretch);
    speeds.push(run.speed);
    if (metres < SHORTEST_HEADING_M) return;
    const inForecast = state.forecast ? speedToCommand(airframe, state.forecast, stretch) : 0;
    const speed = Math.max(
      SLOWEST_SPEED,
      inForecast,
      speedToCommand(airframe, state.wind, stretch),
    );
    const joined = {
      first: run.first,
      speed: Math.min(run.speed, speed),
      metres: run.metres + metres,
      leastS: run.leastS + metres / speed,
    };
    const lostS = joined.metres / joined.speed - joined.leastS;
    run = lostS <= worthS ? joined : { first: at, speed, metres, leastS: metres / speed };
    if (run.speed !== speeds[at]) speeds.fill(run.speed, run.first);
  });
  return speeds;
}

/** What the vehicle makes good on a step, when it is told `commanded`. */
export function speedFlown(state: PlanningState, { stretch }: Step, commanded: number): number {
  const { airframe } = state.vehicle;
  const possible =
    magnitude(stretch) < SHORTEST_HEADING_M
      ? (airframe.shown?.groundSpeed ?? Infinity)
      : speedAlong(airframe, state.wind, stretch);
  return Math.max(SLOWEST_SPEED, Math.min(commanded, possible));
}
