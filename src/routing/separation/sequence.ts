import TinyQueue from 'tinyqueue';
import type { LocalFrame } from '../../geo/local-frame';
import { isTimed } from '../../mission/constraints';
import type { Conflict, Route, Target } from '../../mission/model';
import { gate } from '../gate';
import { holdsOf } from '../holds';
import type { PlanningState } from '../planning-state';
import { price } from '../price';
import { landingOf } from '../sorties';
import { leastSlack } from '../windows';
import { secondsTo, type Separation } from './encounters';
import { type Airway, type Cleared, keptApart, launchDelay } from './fleet-gate';
import { UNWATCHED } from './rules';
import { type Trajectory, trajectoryOf } from './trajectory';
import { withWaitPaid } from './waiting-cost';

export interface Launch {
  route: Route;
  /** The seconds that it waits on the ground for other vehicles. */
  queuedS: number;
}

interface Turn {
  index: number;
  readyS: number;
  slackS: number;
}

function inTheAir(state: PlanningState, targets: Target[], airway: Airway): Cleared {
  const paid = withWaitPaid(state, gate(state, targets), {
    shorten: (spareS, kept) => gate({ ...state, spareS }, kept),
    clear: (route) =>
      keptApart(state, route, airway, (wait) => ({
        ...price({ ...state, wait, holds: holdsOf(route.waypoints) }, route.targets),
        status: route.status,
      })),
  })!;
  return paid.takesReserve ? { ...paid, route: { ...paid.route, status: 'returning' } } : paid;
}

/** The route from the first moment, `readyS` or later, at which it meets nobody. */
function fromTheGround(
  state: PlanningState,
  targets: Target[],
  readyS: number,
  airway: Airway,
): Launch {
  for (let [nowS, queuedS] = [readyS, 0]; ;) {
    const gated = gate({ ...state, nowS }, targets);
    if (gated.legs.length === 0) return { route: gated, queuedS };
    const route = { ...gated, startS: nowS + gated.startS };
    const delay = launchDelay(route, airway);
    [nowS, queuedS] = [route.startS + delay, queuedS + delay];
    // A later launch may be too late for some of it.
    if (delay === 0 || !isTimed({ ...state, targets }))
      return { route: { ...route, startS: nowS }, queuedS };
  }
}

/**
 * Makes the routes of all sorties, so that they can be flown together. Those in the air go first, then
 * those with least time to lose, and the emptiest. A vehicle on the ground waits there, which costs nothing.
 */
export function sequence(
  frame: LocalFrame,
  states: PlanningState[],
  shares: Target[][],
  separation: Separation,
): { launches: Launch[]; conflicts: Conflict[] } {
  const turnOf = (index: number, readyS: number): Turn => {
    const [state, targets] = [{ ...states[index], nowS: readyS }, shares[index]];
    const hasSlack = targets.length > 0 && isTimed({ ...state, targets });
    return {
      index,
      readyS,
      slackS: hasSlack ? leastSlack(state, price(state, targets)) : Infinity,
    };
  };
  const turns = new TinyQueue(
    states.flatMap(({ turnaroundS, nowS = 0 }, index) =>
      turnaroundS === undefined ? turnOf(index, nowS) : [],
    ),
    (a, b) =>
      +states[b.index].airborne - +states[a.index].airborne ||
      a.readyS - b.readyS ||
      a.slackS - b.slackS ||
      states[a.index].charge - states[b.index].charge ||
      a.index - b.index,
  );
  const [launches, traffic, conflicts]: [Launch[], Trajectory[], Conflict[]] = [[], [], []];
  for (let turn = turns.pop(); turn; turn = turns.pop()) {
    const { index, readyS } = turn;
    const state = states[index];
    const datum = { home: state.home, stated: state.homeElevation ?? state.vehicle.homeElevation };
    const airway = { frame, separation, timing: UNWATCHED, datum, traffic };
    if (state.airborne) {
      const { route, conflict } = inTheAir(state, shares[index], airway);
      launches[index] = { route, queuedS: 0 };
      if (conflict)
        conflicts.push({
          vehicles: [conflict.vehicle, route.vehicle],
          seconds: secondsTo(conflict),
        });
    } else launches[index] = fromTheGround(state, shares[index], readyS, airway);
    const { route } = launches[index];
    traffic.push(trajectoryOf(route, airway));
    const { turnaroundS, nowS = 0 } = states.at(index + 1) ?? {};
    if (turnaroundS === undefined) continue;
    const down = landingOf(route);
    turns.push(turnOf(index + 1, Math.max(nowS, down === undefined ? readyS : down + turnaroundS)));
  }
  return { launches, conflicts };
}
