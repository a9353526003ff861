import type { LocalFrame } from '../../geo/local-frame';
import { hasWindow, isCapable } from '../../mission/constraints';
import type { Target } from '../../mission/model';
import type { Agent, Problem } from '../../planner/problem';
import { budgetOf } from './budget';
import { isBeyondOwnFence } from '../own-fence';
import type { PlanningState } from '../planning-state';
import { landingDue, windowOf } from '../windows';

/** A fix is off by about this much, so a route that is no longer by more is as short. */
const SAME_LENGTH_M = 5;

/** In seconds from `nowS`. A target whose deadline has passed loses its reward. */
function windowsOf(targets: Target[], nowS: number, rewards: Float64Array): Partial<Problem> {
  if (!targets.some(hasWindow)) return {};
  const [opens, closes] = [0, Infinity].map((time) => new Float64Array(rewards.length).fill(time));
  targets.forEach((target, node) => {
    const window = windowOf(target, nowS);
    const [first, last] = [Math.max(0, window.opens - nowS), window.closes - nowS];
    if (last >= first) [opens[node], closes[node]] = [first, last];
    else rewards[node] = 0;
  });
  return { opens, closes };
}

/** Whether no battery lasts until its agent must be back. The faster search will then do. */
function endInTime(agents: Agent[]): boolean {
  let down = 0;
  return agents.every(({ budget, pace = 1, dwellCost = 1, delay = 0, ...times }) => {
    const { readyAt = 0, follows, turnaround = 0, endBy = Infinity } = times;
    const longest = delay + Math.max(0, budget) * Math.max(pace, 1 / dwellCost);
    down = Math.max(readyAt, follows ? down + turnaround : 0) + longest;
    return down <= endBy;
  });
}

/** Node `i` is `targets[i]`; then come each sortie's position and home. Only the search `mayBar` targets to some. */
export function toProblem(
  frame: LocalFrame,
  states: PlanningState[],
  targets: Target[],
  mayBar = true,
): Problem {
  const ends = states.flatMap(({ position, home }) => [position, home]);
  const size = targets.length + ends.length;
  const [x, y, rewards, dwells] = [0, 1, 2, 3].map(() => new Float64Array(size));
  for (let node = 0; node < size; node++) {
    const target = targets.at(node);
    const { east, north } = frame.toLocal(target ?? ends[node - targets.length]);
    x[node] = east;
    y[node] = north;
    rewards[node] = target?.reward ?? 0;
    dwells[node] = target?.dwell ?? 0;
  }
  const flags = (test: (target: Target) => boolean | undefined): Uint8Array => {
    const column = new Uint8Array(size);
    targets.forEach((target, node) => (column[node] = test(target) ? 1 : 0));
    return column;
  };
  const nowS = Math.min(...states.map((state) => state.nowS ?? 0));
  const hasNeeds = targets.some(({ needs }) => needs?.length);
  const agents = states.map((state, index): Agent => {
    const { budget, stopCost, dwellCost, pace, delay, takeOff, stopSeconds } = budgetOf(state);
    const start = targets.length + 2 * index;
    const isBarred = (target: Target): boolean =>
      !isCapable(state.vehicle, target) || isBeyondOwnFence(state, target);
    const hasBars = hasNeeds || (mayBar && !!state.ownFence && targets.some(isBarred));
    return {
      readyAt: (state.nowS ?? 0) - nowS,
      ...{ start, end: start + 1, budget, stopCost, dwellCost, pace, delay, takeOff, stopSeconds },
      endBy: landingDue(state) - nowS,
      underWay: state.airborne || state.launching,
      follows: state.turnaroundS !== undefined,
      turnaround: state.turnaroundS,
      barred: hasBars ? flags(isBarred) : undefined,
    };
  });
  const windows = windowsOf(targets, nowS, rewards);
  if (!windows.opens && endInTime(agents)) for (const agent of agents) agent.endBy = Infinity;
  return {
    metric: { kind: 'plane', x, y, rounding: 'none' },
    ...{ rewards, dwells, agents, ...windows },
    required: flags(({ required }) => required),
    costTolerance: SAME_LENGTH_M,
  };
}
