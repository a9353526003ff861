// Which targets go, when a route is too dear or too late.
import { type Cost, total } from '../energy/flight-model';
import type { Position } from '../geo/geodesic';
import { isWorthMore } from '../mission/constraints';
import type { Route, Target } from '../mission/model';
import { legCost } from './costs';
import { holdsOf } from './holds';
import { flightModelOf, type PlanningState, type Wait } from './planning-state';
import { price } from './price';
import { leastSlack, slacksOf } from './windows';

const LEAST_SAVING = 1e-6;
/** More than any reward. */
const REQUIRED_REWARD = 1e40;

/** What a route saves without one of its targets. */
function savingAt(state: PlanningState, targets: Target[], index: number, holdS = 0): Cost {
  const leg = (from: Position, to: Position): Cost => legCost(state, from, to);
  const [before, after] = [targets[index - 1] ?? state.position, targets[index + 1] ?? state.home];
  const [target, direct] = [targets[index], leg(before, after)];
  const { energyWh, seconds } = total(
    leg(before, target),
    leg(target, after),
    flightModelOf(state).stop(target.dwell + holdS),
  );
  return { energyWh: energyWh - direct.energyWh, seconds: seconds - direct.seconds };
}

/** The index of the target that gives least for what dropping it saves. */
function leastUseful(targets: Target[], savings: number[], firm?: Target): number {
  // Over hills, the way without a target may be the dearer one.
  const yieldAt = (index: number): number => {
    const { required, reward } = targets[index];
    if (targets[index] === firm) return Infinity;
    return (required ? REQUIRED_REWARD : reward) / Math.max(LEAST_SAVING, savings[index]);
  };
  return targets.reduce((low, _, index) => (yieldAt(index) < yieldAt(low) ? index : low), 0);
}

/** Drops the targets that give least for their energy, until the excess is gone. */
export function shedExcess(
  state: PlanningState,
  route: Route,
  excess: { energyWh: number; stops: number },
  firm?: Target,
): Target[] {
  const [kept, holds] = [[...route.targets], holdsOf(route.waypoints)];
  const savingOf = (index: number): number =>
    savingAt(state, kept, index, holds.get(kept[index].id)).energyWh;
  const savings = kept.map((_, index) => savingOf(index));
  let saved = 0;
  do {
    const worst = leastUseful(kept, savings, firm);
    kept.splice(worst, 1);
    saved += savings.splice(worst, 1)[0];
    for (const index of [worst - 1, worst]) if (kept[index]) savings[index] = savingOf(index);
  } while (
    (saved < excess.energyWh || route.targets.length - kept.length < excess.stops) &&
    kept.length > 0
  );
  return kept;
}

/** Drops the target at index `late`, or one of those that make it so many `seconds` late. */
export function shedForLateness(
  state: PlanningState,
  { targets, waypoints }: Route,
  { late, seconds }: { late: number; seconds: number },
  firm?: Target,
): Target[] {
  if (leastSlack(state, price(state, [targets[late]])) < 0) return targets.toSpliced(late, 1);
  // Time that is saved before a hold only makes the hold longer.
  const holds = holdsOf(waypoints);
  const first = Math.max(
    0,
    targets.findLastIndex(({ id }, at) => at <= late && holds.has(id)),
  );
  const suspects = targets.slice(first, late + 1);
  const savings = suspects.map(({ id }, at) =>
    first + at === late
      ? seconds
      : Math.min(seconds, savingAt(state, targets, first + at, holds.get(id)).seconds),
  );
  return targets.toSpliced(first + leastUseful(suspects, savings, firm), 1);
}

/** The ids to drop when a wait makes the target at index `late` late: its own, or those of poorer ones on its way. */
export function lostToWait(
  state: PlanningState & { wait: Wait },
  targets: Target[],
  late: number,
): Set<string> {
  const worth = ({ required, reward }: Target): number => (required ? REQUIRED_REWARD : reward);
  const poorest = targets.slice(state.wait.before, late).sort((a, b) => worth(a) - worth(b));
  for (let count = 1; count <= poorest.length; count++) {
    const lost = poorest.slice(0, count);
    if (!isWorthMore([targets[late]], lost)) break;
    const kept = targets.slice(0, late + 1).filter((target) => !lost.includes(target));
    if (slacksOf(state, price(state, kept)).at(-1)! >= 0) return new Set(lost.map(({ id }) => id));
  }
  return new Set([targets[late].id]);
}
