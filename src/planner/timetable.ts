// When each agent is where. It shares no code with the native search, whose plans it checks.
import { distanceOf } from './metric';
import { type Agent, fits, type Problem, type Routes, stopCost } from './problem';

export interface Flight {
  /** With the waits that a later start cannot save. */
  cost: number;
  /** The earliest time at which it can be back. */
  endsAt: number;
  /** The sum of each reward times the earliest time at which it is collected. */
  tardiness: number;
  /** The first bound that it breaks. */
  fault?: string;
}

function flightOf(problem: Problem, agent: Agent, route: readonly number[], ready: number): Flight {
  const { opens, closes, dwells, rewards } = problem;
  const { pace = 1, delay = 0, takeOff = 0, stopSeconds = 0, dwellCost = 0, barred } = agent;
  const distance = distanceOf(problem.metric);
  let [here, time, cost, tardiness, waited] = [agent.start, ready + takeOff, 0, 0, 0];
  // How much later it could set out.
  let slack = agent.underWay ? 0 : Infinity;
  let fault: string | undefined;
  for (const node of route) {
    const leg = distance(here, node);
    const [reached, closing] = [time + pace * leg, closes?.[node] ?? Infinity];
    const arrival = Math.max(reached, opens?.[node] ?? 0);
    if (barred?.[node]) fault ??= `node ${node} is barred`;
    if (!fits(arrival, closing)) fault ??= `is at node ${node} at ${arrival}, after ${closing}`;
    waited += arrival - reached;
    slack = Math.min(slack, waited + Math.max(0, closing - arrival));
    cost += leg + stopCost(problem, agent, node);
    tardiness += rewards[node] * arrival;
    [here, time] = [node, arrival + stopSeconds + (dwells?.[node] ?? 0)];
  }
  const last = distance(here, agent.end);
  const endsAt = time + pace * last + delay - takeOff;
  cost += last + dwellCost * Math.max(0, waited - slack);
  if (!fits(cost, agent.budget)) fault ??= `costs ${cost}, over its budget of ${agent.budget}`;
  if (!fits(endsAt, agent.endBy ?? Infinity)) fault ??= `ends at ${endsAt}, after ${agent.endBy}`;
  return { cost, endsAt, tardiness, fault: route.length > 0 ? fault : undefined };
}

/** Of the agents from `first`, which follows none, up to `end`. */
export function flightsOf(
  problem: Problem,
  routes: Routes,
  first = 0,
  end = routes.length,
): Flight[] {
  let down = -Infinity;
  return problem.agents.slice(first, end).map((agent, at) => {
    const [route, { readyAt = 0, turnaround = 0 }] = [routes[first + at], agent];
    if (!agent.follows) down = -Infinity;
    const flight = flightOf(problem, agent, route, Math.max(readyAt, down + turnaround));
    if (route.length > 0 || agent.underWay) down = flight.endsAt;
    return flight;
  });
}
