// Problems with every constraint at once, and a judge that shares no code with the solvers.
import fc from 'fast-check';
import type { Agent, Problem } from '../../src/planner/problem';
import { costOf, planeProblem } from './problems';

const SLIP = 1e-9;

/** When it is down if it launches then, and what it hovers for. Nothing if it is late anywhere. */
function fly(problem: Problem, agent: Agent, route: number[], launch: number) {
  const way = (start: number, end: number) =>
    agent.pace! * costOf(problem, { start, end, budget: 0 }, []);
  let [here, time, hover] = [agent.start, launch + agent.takeOff!, 0];
  for (const node of route) {
    time += way(here, node);
    hover += Math.max(0, problem.opens![node] - time);
    time = Math.max(time, problem.opens![node]);
    if (time > problem.closes![node] + SLIP) return undefined;
    [here, time] = [node, time + agent.stopSeconds! + problem.dwells![node]];
  }
  return { down: time + way(here, agent.end) + agent.delay! - agent.takeOff!, hover };
}

/** The least hover, found by halving towards the last launch that is not late. */
function leastHover(problem: Problem, agent: Agent, route: number[], ready: number, most: number) {
  let [early, late] = [ready, ready + most];
  for (let round = 0; round < 40 && !agent.underWay; round++) {
    const middle = (early + late) / 2;
    if (fly(problem, agent, route, middle)) early = middle;
    else late = middle;
  }
  return fly(problem, agent, route, early)!.hover;
}

export function keepsAll(problem: Problem, routes: number[][]): boolean {
  let down = -Infinity;
  return problem.agents.every((agent, index) => {
    const route = routes[index];
    if (!agent.follows) down = -Infinity;
    if (route.length === 0 && !agent.underWay) return true;
    const ready = Math.max(agent.readyAt!, down + agent.turnaround!);
    const flight = fly(problem, agent, route, ready);
    if (!flight || route.some((node) => agent.barred![node])) return false;
    down = flight.down;
    if (route.length === 0) return true;
    const room = agent.budget + 1e-6 - costOf(problem, agent, route);
    if (down > agent.endBy! + SLIP || room < 0) return false;
    const pays = (hover: number) => agent.dwellCost! * hover <= room;
    return pays(flight.hover) || pays(leastHover(problem, agent, route, ready, flight.hover));
  });
}

/** The required targets that it has, and its reward. */
export function worthOf(problem: Problem, routes: number[][]): [number, number] {
  const sum = (of: ArrayLike<number>) => routes.flat().reduce((all, node) => all + of[node], 0);
  return [sum(problem.required!), sum(problem.rewards)];
}

export function bruteForceWorth(problem: Problem): [number, number] {
  const targets = [...problem.rewards.keys()].filter((node) => problem.rewards[node] > 0);
  const routes = problem.agents.map((): number[] => []);
  let best: [number, number] = [0, 0];
  const place = (count: number) => {
    if (count === targets.length) {
      const worth = worthOf(problem, routes);
      if ((worth[0] - best[0] || worth[1] - best[1]) > 0 && keepsAll(problem, routes)) best = worth;
      return;
    }
    for (const route of routes) {
      for (let at = 0; at <= route.length; at++) {
        route.splice(at, 0, targets[count]);
        place(count + 1);
        route.splice(at, 1);
      }
    }
    place(count + 1);
  };
  place(0);
  return best;
}

export function timedProblems(leastTargets: number, mostTargets: number, mostVehicles: number) {
  const point = fc.tuple(fc.nat(100), fc.nat(100));
  const target = fc.record({
    at: point,
    reward: fc.integer({ min: 1, max: 9 }),
    dwell: fc.nat(20),
    opens: fc.oneof(fc.constant(0), fc.nat(500)),
    openFor: fc.oneof(fc.constant(Infinity), fc.nat(250)),
    required: fc.constantFrom(0, 0, 0, 1),
    thermal: fc.constantFrom(false, false, true),
  });
  const vehicle = fc.record({
    home: point,
    position: fc.option(point, { freq: 2 }),
    budgets: fc.array(fc.nat(400), { minLength: 1, maxLength: 2 }),
    thermal: fc.boolean(),
    terms: fc.record({
      stopCost: fc.constantFrom(0, 5),
      dwellCost: fc.constantFrom(0, 0.5, 2),
      pace: fc.constantFrom(0.5, 1),
      takeOff: fc.nat(10),
      stopSeconds: fc.nat(4),
      readyAt: fc.nat(30),
      turnaround: fc.nat(90),
      endBy: fc.oneof(fc.constant(Infinity), fc.integer({ min: 150, max: 800 })),
    }),
  });
  const targets = fc.array(target, {
    minLength: leastTargets,
    maxLength: mostTargets,
    size: 'max',
  });
  const vehicles = fc.array(vehicle, { minLength: 1, maxLength: mostVehicles });
  return fc.noBias(fc.tuple(targets, vehicles)).map(([places, fleet]): Problem => {
    const points = [
      ...places.map(({ at }) => at),
      ...fleet.flatMap((one) => [one.home, one.position ?? one.home]),
    ];
    const column = (value: (place: (typeof places)[number]) => number) =>
      points.map((_, node) => (node < places.length ? value(places[node]) : 0));
    const agents = fleet.flatMap(({ position, budgets, thermal, terms }, index) => {
      const end = places.length + 2 * index;
      const barred = Uint8Array.from(column((place) => +(place.thermal && !thermal)));
      return budgets.map((budget, sortie) => ({
        ...{ ...terms, end, budget, barred, delay: terms.takeOff + 7 },
        ...{
          start: sortie > 0 ? end : end + 1,
          follows: sortie > 0,
          underWay: sortie === 0 && !!position,
        },
      }));
    });
    return {
      ...planeProblem(
        points,
        column(({ reward }) => reward),
        agents,
      ),
      dwells: Float64Array.from(column(({ dwell }) => dwell)),
      opens: Float64Array.from(column(({ opens }) => opens)),
      closes: Float64Array.from(column(({ opens, openFor }) => opens + openFor)),
      required: Uint8Array.from(column(({ required }) => required)),
    };
  });
}
