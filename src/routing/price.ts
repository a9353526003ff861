import {
  type Cost,
  type FlightModel,
  plus,
  SLOWEST_SPEED,
  speedAlong,
} from '../energy/flight-model';
import { lostSeconds, stopSeconds } from '../energy/handling';
import { magnitude } from '../geo/geodesic';
import { type Leg, type Point, pointAt, type Route, type Target } from '../mission/model';
import { groundWait, holdsFor, withHolds } from './holds';
import {
  availableWh,
  climbCost,
  flightModelOf,
  type Holds,
  type PlanningState,
} from './planning-state';
import { type Step, stepsThrough, waypointAt } from './steps';
import { groundAt, startAltitude } from './terrain/altitudes';

/** The heading of a stretch this short is only the error of a fix. */
const SHORTEST_HEADING_M = 15;

/** The ground speed that it can hold on the heading of every step. */
function speedOver({ vehicle: { airframe }, wind }: PlanningState, steps: Step[]): number {
  let speed = airframe.cruiseSpeed;
  for (const { stretch } of steps) {
    if (magnitude(stretch) < SHORTEST_HEADING_M) continue;
    speed = Math.min(speed, speedAlong(airframe, wind, stretch));
  }
  return Math.max(SLOWEST_SPEED, speed);
}

function isFlownThrough({ waypoint }: Step): boolean {
  return waypoint.kind === 'via' && waypoint.dwell === 0;
}

/** PX4 does not brake for such a step. It overshoots the crest, and hovers before it goes on. */
function isSteepDescent(model: FlightModel, step?: Step): boolean {
  if (!step || step.rise >= 0) return false;
  return model.slope(magnitude(step.stretch) / model.speed, step.rise).seconds > 0;
}

/** The seconds that each step loses to braking and accelerating. */
function delaysOver(
  { vehicle: { airframe } }: PlanningState,
  steps: Step[],
  model: FlightModel,
): number[] {
  const { speed } = model;
  if (!airframe.handling) {
    return steps.map((step) => (isFlownThrough(step) ? 0 : stopSeconds(airframe, speed)));
  }
  const { stopsBeforeDescents = false } = airframe.handling;
  const stretches = steps.map(({ waypoint, stretch }, at) => ({
    way: stretch,
    stops: waypoint.dwell > 0 || (stopsBeforeDescents && isSteepDescent(model, steps.at(at + 1))),
  }));
  return lostSeconds(airframe, speed, stretches);
}

function legsOf(state: PlanningState, steps: Step[], model: FlightModel): Leg[] {
  const { position, home, height, delayS = 0 } = state;
  const start = startAltitude(state);
  const legs: Leg[] = [];
  let [from, startS] = [pointAt(position, Math.min(height, start)), 0];
  const add = (kind: Leg['kind'], to: Point, { seconds, energyWh }: Cost): void => {
    legs.push({ kind, from, to, startS, endS: startS + seconds, energyWh });
    [from, startS] = [to, startS + seconds];
  };
  if (height < start) add('climb', pointAt(position, start), climbCost(state, model));
  const delays = delaysOver(state, steps, model);
  if (delayS > 0) add('hold', from, model.hover(delayS));
  else delays[0] = Math.max(0, delays[0] + delayS);
  steps.forEach((step, index) => {
    const { waypoint, stretch, rise } = step;
    const [to, cruise] = [pointAt(waypoint, waypoint.altitude), model.leg(stretch, rise)];
    const pause = model.hover(delays[index] + waypoint.dwell);
    add('cruise', to, isFlownThrough(step) ? plus(cruise, pause) : cruise);
    if (!isFlownThrough(step)) add('hold', to, pause);
  });
  const pad = groundAt(state, home) || 0;
  add('descent', pointAt(home, pad), model.landing(from.altitude - pad));
  return legs;
}

function routeAlong(
  state: PlanningState,
  targets: Target[],
  steps: Step[],
  speedLimit: number,
): Route {
  const speed = Math.min(speedLimit, speedOver(state, steps));
  const legs = legsOf(state, steps, flightModelOf(state, speed));
  const lastTarget = steps.findLastIndex(({ waypoint }) => waypoint.kind === 'target');
  const start = waypointAt('start', state.position, startAltitude(state));
  return {
    vehicle: state.vehicle.name,
    status: 'planned',
    targets,
    waypoints: [start, ...steps.map(({ waypoint }) => waypoint)],
    legs,
    startS: 0,
    speed,
    homeSpeed: speedOver(state, steps.slice(lastTarget + 1)),
    distanceM: steps.reduce((sum, { stretch }) => sum + magnitude(stretch), 0),
    durationS: legs[legs.length - 1].endS,
    energyWh: legs.reduce((sum, { energyWh }) => sum + energyWh, 0),
    availableWh: availableWh(state),
  };
}

/**
 * What the way through `targets` takes, whether it fits or not, at no more than `speedLimit`. It waits
 * for their windows.
 */
export function price(state: PlanningState, targets: Target[], speedLimit = Infinity): Route {
  const { holds, nowS = 0, vehicle } = state;
  const steps = stepsThrough(state, targets);
  const holding = (some: Holds, startS = 0): Route => ({
    ...routeAlong(state, targets, withHolds(steps, some), speedLimit),
    startS,
  });
  let route = holding(holds ?? new Map());
  if (holds || !targets.some(({ notBefore = 0 }) => notBefore > nowS)) return route;
  route.startS = groundWait(state, route);
  // What it takes to stop is known only once the stop is priced.
  for (let round = 0; round < 2; round++) {
    const needed = holdsFor(state, route, stopSeconds(vehicle.airframe, route.speed));
    if (needed.size === 0) break;
    route = holding(needed, route.startS);
  }
  return route;
}
