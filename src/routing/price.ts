import { type Cost, type FlightModel, plus } from '../energy/flight-model';
import { lostSeconds, stopSeconds } from '../energy/handling';
import { magnitude } from '../geo/geodesic';
import { type Leg, type Point, pointAt, type Route, type Target } from '../mission/model';
import { climbCost } from './costs';
import { groundWait, holdsFor, withHolds } from './holds';
import { availableWh, flightModelOf, type Holds, type PlanningState } from './planning-state';
import { speedFlown, speedsToCommand } from './speeds';
import { type Step, stepsAlong, stepsThrough, waypointAt } from './steps';
import { groundAt, startAltitude } from './terrain/altitudes';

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
  models: FlightModel[],
): number[] {
  if (!airframe.handling) {
    return steps.map((step, at) =>
      isFlownThrough(step) ? 0 : stopSeconds(airframe, models[at].speed),
    );
  }
  const { stopsBeforeDescents = false } = airframe.handling;
  const stretches = steps.map(({ waypoint, stretch }, at) => ({
    way: stretch,
    stops:
      waypoint.dwell > 0 ||
      (stopsBeforeDescents && isSteepDescent(models[at + 1], steps.at(at + 1))),
    speed: models[at].speed,
  }));
  return lostSeconds(airframe, airframe.cruiseSpeed, stretches);
}

/** From the altitude `start` over its position to the ground, when it is told `speeds`. */
export function legsOf(
  state: PlanningState,
  start: number,
  steps: Step[],
  speeds: number[],
): Leg[] {
  const { position, home, height, delayS = 0 } = state;
  let model = flightModelOf(state);
  const models = steps.map((step, at) => {
    const speed = speedFlown(state, step, speeds[at]);
    return speed === model.speed ? model : (model = flightModelOf(state, speed));
  });
  const legs: Leg[] = [];
  let [from, startS] = [pointAt(position, Math.min(height, start)), 0];
  const add = (kind: Leg['kind'], to: Point, { seconds, energyWh }: Cost): void => {
    legs.push({ kind, from, to, startS, endS: startS + seconds, energyWh });
    from = to;
    startS += seconds;
  };
  if (height < start) add('climb', pointAt(position, start), climbCost(state, model, start));
  const delays = delaysOver(state, steps, models);
  if (delayS > 0) add('hold', from, model.hover(delayS));
  else delays[0] = Math.max(0, delays[0] + delayS);
  steps.forEach((step, index) => {
    const { waypoint, stretch, rise } = step;
    const [to, cruise] = [pointAt(waypoint, waypoint.altitude), models[index].leg(stretch, rise)];
    const pause = model.hover(delays[index] + waypoint.dwell);
    add('cruise', to, isFlownThrough(step) ? plus(cruise, pause) : cruise);
    if (!isFlownThrough(step)) add('hold', to, pause);
  });
  const pad = groundAt(state, home) || 0;
  add('descent', pointAt(home, pad), model.landing(from.altitude - pad));
  return legs;
}

function totalsOf(legs: Leg[]): Pick<Route, 'legs' | 'durationS' | 'energyWh'> {
  const energyWh = legs.reduce((sum, leg) => sum + leg.energyWh, 0);
  return { legs, durationS: legs[legs.length - 1].endS, energyWh };
}

function routeAlong(state: PlanningState, targets: Target[], steps: Step[]): Route {
  const speeds = speedsToCommand(state, steps);
  const slowest = (some: number[]): number => some.reduce((a, b) => Math.min(a, b));
  const [speed, start] = [slowest(speeds), startAltitude(state)];
  const varies = speeds.some((one) => one !== speed);
  const lastTarget = steps.findLastIndex(({ waypoint }) => waypoint.kind === 'target');
  const ahead = steps.map(({ waypoint }, at) =>
    varies ? Object.assign({}, waypoint, { speed: speeds[at] }) : waypoint,
  );
  return {
    vehicle: state.vehicle.name,
    status: 'planned',
    targets,
    waypoints: [waypointAt('start', state.position, start), ...ahead],
    startS: 0,
    speed,
    homeSpeed: slowest(speeds.slice(lastTarget + 1)),
    distanceM: steps.reduce((sum, { stretch }) => sum + magnitude(stretch), 0),
    ...totalsOf(legsOf(state, start, steps, speeds)),
    availableWh: availableWh(state),
  };
}

/** What the way through `targets` takes, whether it fits or not. It waits for their windows. */
export function price(state: PlanningState, targets: Target[]): Route {
  const { holds, nowS = 0, vehicle } = state;
  const steps = stepsThrough(state, targets);
  const holding = (some: Holds, startS = 0): Route => ({
    ...routeAlong(state, targets, withHolds(steps, some)),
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

/** What a route that was priced from `state` takes, if all of it is flown at its `speed`. */
export function atOneSpeed(state: PlanningState, route: Route): Route {
  const { waypoints, speed } = route;
  if (waypoints[1].speed === undefined) return route;
  const steps = stepsAlong(waypoints);
  const speeds = steps.map(() => speed);
  return { ...route, ...totalsOf(legsOf(state, waypoints[0].altitude, steps, speeds)) };
}
