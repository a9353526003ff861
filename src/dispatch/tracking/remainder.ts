// What is left of the route being flown: the same waypoints, at today's wind, drain and speeds.
import type { Cost } from '../../energy/flight-model';
import { magnitude, minus, span } from '../../geo/geodesic';
import { type Leg, pointAt, type Route, type Target } from '../../mission/model';
import { climbCost } from '../../routing/costs';
import { availableWh, flightModelOf, type PlanningState } from '../../routing/planning-state';
import { legsOf } from '../../routing/price';
import { speedFlown, speedsToCommand } from '../../routing/speeds';
import { stepsAlong, waypointAt } from '../../routing/steps';
import { type ActiveRoute, cruiseIndicesOf } from './active-route';

/** A whole route priced again. That holds until the vehicle's figures or the wind change. */
interface Prices extends Pick<PlanningState, 'vehicle' | 'wind'> {
  legs: Leg[];
  legIndices: number[];
  /** Of each leg and all that follow it. */
  energyFromWh: number[];
  /** For each waypoint: the speed that is flown on the way to it, and the one that would be told now. */
  speeds: number[];
  bestSpeeds: number[];
}

const known = new WeakMap<ActiveRoute, Prices>();

function pricesOf(active: ActiveRoute, state: PlanningState): Prices {
  const [{ vehicle, wind }, last] = [state, known.get(active)];
  if (last?.vehicle === vehicle && last.wind === wind) return last;
  const { waypoints, speed } = active.route;
  const [start, steps] = [waypoints[0], stepsAlong(waypoints)];
  const told = steps.map(({ waypoint }) => waypoint.speed ?? speed);
  const atStart = { ...state, position: start, height: start.altitude };
  const legs = legsOf(atStart, start.altitude, steps, told);
  const energyFromWh = [...legs.map(({ energyWh }) => energyWh), 0];
  for (let at = legs.length - 1; at >= 0; at--) energyFromWh[at] += energyFromWh[at + 1];
  const speeds = [0, ...steps.map((step, at) => speedFlown(state, step, told[at]))];
  const [legIndices, bestSpeeds] = [cruiseIndicesOf(legs), [0, ...speedsToCommand(state, steps)]];
  const prices = { vehicle, wind, legs, energyFromWh, legIndices, speeds, bestSpeeds };
  known.set(active, prices);
  return prices;
}

/** The rest of a flight, from where the vehicle was last seen. Its times count from then. */
export class Remainder implements Cost {
  readonly energyWh: number;
  readonly seconds: number;
  readonly prices: Prices;
  /** Up to the end of the stop at its goal, or to the ground if that is home. */
  private readonly first: Leg[] = [];
  /** The index of the leg that follows those, and what to add to the times of all from there. */
  private readonly later: number;
  private readonly shiftS: number;
  private goalS = 0;

  constructor(
    readonly active: ActiveRoute,
    readonly state: PlanningState,
  ) {
    const { legs, legIndices, energyFromWh } = (this.prices = pricesOf(active, state));
    this.later = legIndices.at(active.next + 1) ?? legs.length;
    this.priceFirstLegs();
    const endS = this.first[this.first.length - 1].endS;
    this.shiftS = endS - legs[this.later - 1].endS;
    this.seconds = legs[legs.length - 1].endS + this.shiftS;
    this.energyWh = this.first.reduce((sum, leg) => sum + leg.energyWh, energyFromWh[this.later]);
  }

  /** When it gets to a waypoint that is ahead. */
  arrivalAt(index: number): number {
    const { legs, legIndices } = this.prices;
    return index === this.active.next ? this.goalS : legs[legIndices[index]].endS + this.shiftS;
  }

  /** The least time in which it can be done with a stop. Without one, that is none. */
  secondsThrough(target?: Target): number {
    const { active, prices } = this;
    const { index = 0 } = active.stops.find((stop) => stop.target === target) ?? {};
    let seconds = 0;
    for (let at = active.next; at <= index; at++) {
      const from = at === active.next ? active.here : active.places[at - 1];
      seconds += span(from, active.places[at]) / prices.speeds[at] + active.dwellLeftAt(at);
    }
    return seconds;
  }

  /** Those that begin within so many seconds. */
  legs(horizonS = Infinity): Leg[] {
    const [legs, { shiftS }] = [[...this.first], this];
    for (let at = this.later; at < this.prices.legs.length; at++) {
      const { kind, from, to, startS, endS, energyWh } = this.prices.legs[at];
      if (startS + shiftS > horizonS) break;
      legs.push({ kind, from, to, startS: startS + shiftS, endS: endS + shiftS, energyWh });
    }
    return legs;
  }

  /** As a route of its own, for those who show it. */
  route(): Route {
    const { active, state, energyWh, seconds: durationS } = this;
    const legs = this.legs();
    const { from } = legs.find(({ kind }) => kind === 'cruise')!;
    const ahead = active.route.waypoints.slice(active.next);
    const waypoints = [waypointAt('start', from, from.altitude), ...ahead];
    return {
      ...{ ...active.route, waypoints, legs, energyWh, durationS },
      targets: active.stops.flatMap(({ index, target }) => (index >= active.next ? target : [])),
      distanceM: stepsAlong(waypoints).reduce((sum, { stretch }) => sum + magnitude(stretch), 0),
      availableWh: availableWh(state),
    };
  }

  private priceFirstLegs(): void {
    const { active, state, prices } = this;
    const { goal, next, route } = active;
    const at = prices.legIndices[next];
    const [cruise, stop] = [prices.legs[at], prices.legs[at + 1]];
    const model = flightModelOf(state, prices.speeds[next]);
    const start = route.waypoints[0];
    if (!state.airborne || (active.isAtStart && !active.isAtEnd && state.height < start.altitude)) {
      const climb = climbCost(state, model, start.altitude);
      this.add('climb', pointAt(start, Math.min(state.height, start.altitude)), start, climb);
    }
    const share = state.airborne ? active.shareLeft : 1;
    const here = state.airborne ? pointAt(active.position, active.toldAltitude) : cruise.from;
    const way = state.airborne ? this.restOf(cruise, share) : costOf(cruise);
    this.add('cruise', here, cruise.to, way);
    this.goalS = this.first[this.first.length - 1].endS;
    if (stop.kind === 'hold') {
      const seconds = Math.max(0, stop.endS - stop.startS - active.heldS);
      this.add('hold', stop.from, stop.to, model.hover(seconds));
    }
    if (goal.kind !== 'home') return;
    const descent = prices.legs[prices.legs.length - 1];
    const height = Math.min(state.height, descent.from.altitude) - descent.to.altitude;
    const isDescending = active.isAtEnd && active.heldS > stop.endS - stop.startS;
    const cost = isDescending ? model.landing(Math.max(0, height)) : costOf(descent);
    this.add('descent', descent.from, descent.to, cost);
  }

  /** The straight way to its goal, and its share of what the leg loses to its corners. */
  private restOf(cruise: Leg, share: number): Cost {
    const { active, state, prices } = this;
    const { next, places, goal, route } = active;
    const model = flightModelOf(state, prices.speeds[next]);
    if (active.arrivedAt !== undefined) return model.hover(0);
    const wholeRise = goal.altitude - route.waypoints[next - 1].altitude;
    const whole = model.leg(minus(places[next], places[next - 1]), wholeRise);
    const rise = share * (goal.altitude - active.from.altitude);
    const rest = model.leg(minus(places[next], active.here), rise);
    const lost = model.hover(share * Math.max(0, costOf(cruise).seconds - whole.seconds));
    return { energyWh: rest.energyWh + lost.energyWh, seconds: rest.seconds + lost.seconds };
  }

  private add(kind: Leg['kind'], from: Leg['from'], to: Leg['to'], cost: Cost): void {
    const [startS, { seconds, energyWh }] = [this.first.at(-1)?.endS ?? 0, cost];
    this.first.push({ kind, from, to, startS, endS: startS + seconds, energyWh });
  }
}

function costOf({ startS, endS, energyWh }: Leg): Cost {
  return { energyWh, seconds: endS - startS };
}
