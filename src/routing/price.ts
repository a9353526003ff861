import {
  type Cost,
  type FlightModel,
  plus,
  SLOWEST_SPEED,
  speedAlong,
} from '../energy/flight-model';
import { lostSeconds, stopSeconds } from '../energy/handling';
import { type EastNorth, magnitude, offset, type Position } from '../geo/geodesic';
import type { Leg, Point, Route, Target, Waypoint } from '../mission/model';
import { pathBetween } from './path';
import { availableWh, climbCost, flightModelOf, type PlanningState } from './planning-state';

/** The heading of a stretch this short is only the error of a fix. */
const SHORTEST_HEADING_M = 15;

/** A waypoint, and the geodesic that leads to it. */
interface Step {
  waypoint: Waypoint;
  stretch: EastNorth;
}

function waypointAt(kind: Waypoint['kind'], place: Position, altitude: number): Waypoint {
  const { latitude, longitude } = place;
  return { kind, targetId: '', latitude, longitude, altitude, dwell: 0 };
}

function stepsThrough(state: PlanningState, targets: Target[]): Step[] {
  const { home, vehicle, lead } = state;
  const position = lead ?? state.position;
  const steps: Step[] = [];
  if (lead) {
    const waypoint = waypointAt('via', lead, vehicle.altitude);
    steps.push({ waypoint, stretch: offset(state.position, lead) });
  }
  for (let index = 0; index <= targets.length; index++) {
    const target = targets.at(index);
    const { via, stretches } = pathBetween(state, targets[index - 1] ?? position, target ?? home);
    via.forEach((corner, at) => {
      steps.push({ waypoint: waypointAt('via', corner, vehicle.altitude), stretch: stretches[at] });
    });
    const waypoint = waypointAt(target ? 'target' : 'home', target ?? home, vehicle.altitude);
    if (target) [waypoint.targetId, waypoint.dwell] = [target.id, target.dwell];
    steps.push({ waypoint, stretch: stretches[via.length] });
  }
  return steps;
}

/** The ground speed that it can hold on the heading of every step. */
function speedOver({ vehicle: { airframe }, wind }: PlanningState, steps: Step[]): number {
  let speed = airframe.cruiseSpeed;
  for (const { stretch } of steps) {
    if (magnitude(stretch) < SHORTEST_HEADING_M) continue;
    speed = Math.min(speed, speedAlong(airframe, wind, stretch));
  }
  return Math.max(SLOWEST_SPEED, speed);
}

/** The seconds that each step loses to braking and accelerating. */
function delaysOver(
  { vehicle: { airframe } }: PlanningState,
  steps: Step[],
  speed: number,
): number[] {
  if (!airframe.handling) {
    return steps.map(({ waypoint }) =>
      waypoint.kind === 'via' ? 0 : stopSeconds(airframe, speed),
    );
  }
  const stretches = steps.map(({ waypoint, stretch }) => ({
    way: stretch,
    stops: waypoint.dwell > 0,
  }));
  return lostSeconds(airframe, speed, stretches);
}

function legsOf(state: PlanningState, steps: Step[], model: FlightModel): Leg[] {
  const { position, home, height, vehicle } = state;
  const at = ({ latitude, longitude }: Position, altitude: number): Point => ({
    latitude,
    longitude,
    altitude,
  });
  const legs: Leg[] = [];
  let [from, startS] = [at(position, Math.min(height, vehicle.altitude)), 0];
  const add = (kind: Leg['kind'], to: Point, { seconds, energyWh }: Cost): void => {
    legs.push({ kind, from, to, startS, endS: startS + seconds, energyWh });
    [from, startS] = [to, startS + seconds];
  };
  if (height < vehicle.altitude) {
    add('climb', at(position, vehicle.altitude), climbCost(state, model));
  }
  const { waitS = 0 } = state;
  const delays = delaysOver(state, steps, model.speed);
  if (waitS > 0) add('hold', from, model.hover(waitS));
  else delays[0] = Math.max(0, delays[0] + waitS);
  steps.forEach(({ waypoint, stretch }, index) => {
    const [to, cruise] = [at(waypoint, waypoint.altitude), model.leg(stretch)];
    const pause = model.hover(delays[index] + waypoint.dwell);
    add('cruise', to, waypoint.kind === 'via' ? plus(cruise, pause) : cruise);
    if (waypoint.kind !== 'via') add('hold', to, pause);
  });
  add('descent', at(home, 0), model.landing(vehicle.altitude));
  return legs;
}

/** What the way through `targets` takes, whether it fits or not, at no more than `speedLimit`. */
export function price(state: PlanningState, targets: Target[], speedLimit = Infinity): Route {
  const steps = stepsThrough(state, targets);
  const speed = Math.min(speedLimit, speedOver(state, steps));
  const legs = legsOf(state, steps, flightModelOf(state, speed));
  const lastTarget = steps.findLastIndex(({ waypoint }) => waypoint.kind === 'target');
  const start = waypointAt('start', state.position, state.vehicle.altitude);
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
