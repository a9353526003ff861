import type { LocalFrame } from '../../geo/local-frame';
import type { Conflict, Route, Target } from '../../mission/model';
import { gate } from '../gate';
import type { PlanningState } from '../planning-state';
import { price } from '../price';
import { secondsTo, type Separation } from './encounters';
import { type Airway, type Cleared, keptApart, launchDelay } from './fleet-gate';
import { UNWATCHED } from './rules';
import { type Trajectory, trajectoryOf } from './trajectory';
import { withWaitPaid } from './waiting-cost';

function inTheAir(state: PlanningState, targets: Target[], airway: Airway): Cleared {
  const paid = withWaitPaid(state, gate(state, targets), {
    shorten: (spareS) => gate({ ...state, spareS }, targets),
    clear: (route) =>
      keptApart(state, route, airway, (wait) => ({
        ...price({ ...state, wait }, route.targets),
        status: route.status,
      })),
  });
  return paid.takesReserve ? { ...paid, route: { ...paid.route, status: 'returning' } } : paid;
}

/**
 * Makes the routes of a whole fleet, so that they can be flown together. Those in the air go first,
 * and then the emptiest. A vehicle on the ground waits there, which costs nothing.
 */
export function sequence(
  frame: LocalFrame,
  states: PlanningState[],
  shares: Target[][],
  separation: Separation,
): { routes: Route[]; conflicts: Conflict[] } {
  const order = [...states.keys()].sort(
    (a, b) => +states[b].airborne - +states[a].airborne || states[a].charge - states[b].charge,
  );
  const [routes, traffic, conflicts]: [Route[], Trajectory[], Conflict[]] = [[], [], []];
  for (const index of order) {
    const state = states[index];
    const datum = { home: state.home, stated: state.homeElevation ?? state.vehicle.homeElevation };
    const airway = { frame, separation, timing: UNWATCHED, datum, traffic };
    if (state.airborne) {
      const { route, conflict } = inTheAir(state, shares[index], airway);
      routes[index] = route;
      if (conflict)
        conflicts.push({
          vehicles: [conflict.vehicle, route.vehicle],
          seconds: secondsTo(conflict),
        });
    } else {
      const route = gate(state, shares[index]);
      routes[index] = { ...route, startS: launchDelay(route, airway) };
    }
    traffic.push(trajectoryOf(routes[index], airway));
  }
  return { routes, conflicts };
}
