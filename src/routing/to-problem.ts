import type { LocalFrame } from '../geo/local-frame';
import type { Target } from '../mission/model';
import type { Problem } from '../planner/problem';
import { budgetOf } from './budget';
import type { PlanningState } from './planning-state';

/** Node `i` is `targets[i]`; then come each vehicle's position and home. */
export function toProblem(frame: LocalFrame, states: PlanningState[], targets: Target[]): Problem {
  const ends = states.flatMap(({ position, home }) => [position, home]);
  const column = (): Float64Array => new Float64Array(targets.length + ends.length);
  const [x, y, rewards, dwells] = [column(), column(), column(), column()];
  [...targets, ...ends].forEach((place, node) => {
    ({ east: x[node], north: y[node] } = frame.toLocal(place));
  });
  targets.forEach((target, node) => {
    rewards[node] = target.reward;
    dwells[node] = target.dwell;
  });
  const agents = states.map((state, index) => {
    const { budget, stopCost, dwellCost, pace, delay } = budgetOf(state);
    const start = targets.length + 2 * index;
    return { start, end: start + 1, budget, stopCost, dwellCost, pace, delay };
  });
  return { metric: { kind: 'plane', x, y, rounding: 'none' }, rewards, dwells, agents };
}
