// Between plans that are otherwise equal, the one that collects its reward sooner.
import { distanceOf } from './metric';
import { BUDGET_TOLERANCE, type Problem, type Routes } from './problem';
import { flightsOf } from './timetable';

/** On a longer route, only flying all of it backwards is tried. */
const MOST_STOPS_REORDERED = 40;
/** The stops that may be timed in all, so that this takes a few milliseconds. */
const MOST_WORK = 150_000;

/** One vehicle's agents: the first, and the one after the last. */
type Vehicle = [first: number, end: number];

interface Measure {
  cost: number;
  endsAt: number;
  tardiness: number;
}

function vehiclesOf({ agents }: Problem): Vehicle[] {
  const firsts = agents.flatMap(({ follows }, index) => (follows ? [] : index));
  return firsts.map((first, at) => [first, firsts[at + 1] ?? agents.length]);
}

/** Nothing if a bound is broken. */
function measure(problem: Problem, routes: Routes, [first, end]: Vehicle): Measure | undefined {
  const sum = { cost: 0, endsAt: 0, tardiness: 0 };
  for (const [at, flight] of flightsOf(problem, routes, first, end).entries()) {
    if (flight.fault) return undefined;
    sum.cost += flight.cost;
    // A flight that waits for a window is better made on an earlier pack, which saves a swap.
    sum.tardiness += flight.tardiness * (1 + at * 1e-6);
    if (routes[first + at].length > 0) sum.endsAt = flight.endsAt;
  }
  return sum;
}

/** The orders of an agent's stops, with some of them reversed, that are no longer by more than `tolerance`. */
function* reversals(
  problem: Problem,
  index: number,
  route: number[],
  tolerance: number,
): Generator<number[]> {
  if (route.length > 1) yield route.toReversed();
  if (route.length > MOST_STOPS_REORDERED) return;
  const { start, end } = problem.agents[index];
  const [distance, nodes] = [distanceOf(problem.metric), [start, ...route, end]];
  for (let first = 1; first < route.length; first++) {
    for (let last = first + 1; last <= route.length; last++) {
      const [a, b, c, d] = [nodes[first - 1], nodes[first], nodes[last], nodes[last + 1]];
      if (distance(a, c) + distance(b, d) - distance(a, b) - distance(c, d) > tolerance) continue;
      const reversed = route.slice(first - 1, last).reverse();
      yield route.toSpliced(first - 1, reversed.length, ...reversed);
    }
  }
}

/** One vehicle's flights in another order, or one of them with its stops in another. */
function* variants(
  problem: Problem,
  routes: Routes,
  [first, end]: Vehicle,
  tolerance: number,
): Generator<Routes> {
  for (let index = first; index < end; index++) {
    for (let later = index + 1; later < end; later++) {
      if (routes[later].length > 0)
        yield routes.with(index, routes[later]).with(later, routes[index]);
    }
    for (const route of reversals(problem, index, routes[index], tolerance))
      yield routes.with(index, route);
  }
}

/** Reorders each vehicle's flights and stops, where that neither costs more nor ends later. */
export function soonerOf(problem: Problem, given: Routes): Routes {
  const vehicles = vehiclesOf(problem);
  let routes = given;
  for (const vehicle of vehicles) {
    const first = measure(problem, routes, vehicle);
    if (!first) continue;
    const { pace = 1 } = problem.agents[vehicle[0]];
    const tolerance = Math.max(problem.costTolerance ?? 0, BUDGET_TOLERANCE * first.cost);
    const latest = first.endsAt * (1 + BUDGET_TOLERANCE) + pace * tolerance;
    const stops = routes.slice(...vehicle).reduce((sum, route) => sum + route.length, 0);
    let [{ tardiness }, tries] = [first, Math.max(3, MOST_WORK / vehicles.length / (stops + 1))];
    for (let improved = true; improved;) {
      improved = false;
      for (const variant of variants(problem, routes, vehicle, tolerance)) {
        if (tries-- <= 0) break;
        const other = measure(problem, variant, vehicle);
        if (!other || other.cost > first.cost + tolerance || other.endsAt > latest) continue;
        if (other.tardiness >= tardiness * (1 - BUDGET_TOLERANCE)) continue;
        [routes, tardiness, improved] = [variant, other.tardiness, true];
        break;
      }
    }
  }
  return routes;
}
