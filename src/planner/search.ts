// Chooses between the two native searches, so that a problem without times does not pay for them.
import { searchFleet, searchTimed } from './addon';
import { constraintsOf } from './constraints';
import { type Problem, type Routes, withDefaults } from './problem';
import type { Effort, Outcome } from './solver';

/** Among so many nodes, the search without times finds the richest parts of a field far sooner. */
const DRAFT = { fromNodes: 500, share: 0.3 };

const NARROW = { share: 0.8, dayShare: 0.25 };

/** The nearest problem that has only budgets. Each flight is taken to last as long as it can. */
function untimed(problem: Problem): Problem {
  let down = 0;
  const agents = problem.agents.map(withDefaults).map((agent) => {
    const { readyAt, endBy, delay, pace, follows, turnaround } = agent;
    const setsOut = Math.max(readyAt, follows ? down + turnaround : 0);
    const budget = Math.min(agent.budget, (endBy - setsOut - delay) / pace);
    down = setsOut + delay + pace * Math.max(0, budget);
    return { ...agent, budget, delay: Math.min(setsOut + delay, 1e15) };
  });
  return { ...problem, agents };
}

/** Whether most targets are open for so little of the day that a plan without times says nothing. */
function hasNarrowWindows({ opens, closes }: Problem): boolean {
  if (!opens || !closes) return false;
  const widest = NARROW.dayShare * opens.reduce((last, one) => Math.max(last, one), 0);
  const narrow = opens.reduce((count, one, node) => count + Number(closes[node] - one < widest), 0);
  return narrow > NARROW.share * opens.length;
}

export async function search(problem: Problem, effort: Effort): Promise<Outcome> {
  const needsTimes = constraintsOf(problem).some((one) => one !== 'follows' && one !== 'required');
  if (!needsTimes) return searchFleet(untimed(problem), effort);
  const drafts: Routes[] = effort.initial?.some((route) => route.length > 0)
    ? [effort.initial]
    : [];
  if (problem.rewards.length < DRAFT.fromNodes || hasNarrowWindows(problem))
    return searchTimed(problem, drafts, effort);
  const started = performance.now();
  const [seconds, iterations] = [DRAFT.share * effort.seconds, DRAFT.share * effort.iterations];
  const draft = await searchFleet(untimed(problem), {
    ...effort,
    seconds,
    iterations,
    watch: undefined,
  });
  drafts.push(draft.routes);
  const rest = {
    seconds: Math.max(0, effort.seconds - (performance.now() - started) / 1000),
    iterations: (1 - DRAFT.share) * effort.iterations,
  };
  return searchTimed(problem, drafts, { ...effort, ...rest });
}
