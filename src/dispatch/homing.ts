import type { Route, RouteStatus } from '../mission/model';
import { gate } from '../routing/gate';
import { type PlanningState, lessCharge } from '../routing/planning-state';

/** A route is made to fit with this much charge to spare, so that noise does not undo it. */
export const CUSHION = 0.01;

/** In flight a share of the usable charge is added, as the drain may turn out higher yet. */
const IN_FLIGHT_SHARE = 0.05;

export function cushionOf({ airborne, charge, vehicle }: PlanningState): number {
  return CUSHION + (airborne ? IN_FLIGHT_SHARE * Math.max(0, charge - vehicle.reserve) : 0);
}

const SEVERITY: RouteStatus[] = ['planned', 'returning', 'stranded'];

function worse(a: RouteStatus, b: RouteStatus): RouteStatus {
  return SEVERITY.indexOf(a) > SEVERITY.indexOf(b) ? a : b;
}

/** The way home as an order: `returning`, even if the charge would allow more. */
export function ordered(route: Route): Route {
  return route.status === 'planned' ? { ...route, status: 'returning' } : route;
}

/** One vehicle's way home. Its outlook worsens at once, but improves only with the cushion to spare. */
export class Homing {
  /** What its charge allows: `planned` unless even the way home does not fit. */
  outlook: RouteStatus = 'planned';

  routeFrom(planningState: PlanningState): Route {
    const route = gate(planningState, []);
    if (!planningState.airborne) {
      this.outlook = 'planned';
      return route;
    }
    const cautious = gate(lessCharge(planningState, CUSHION), []).status;
    if (worse(cautious, this.outlook) === this.outlook) this.outlook = cautious;
    this.outlook = worse(route.status, this.outlook);
    return { ...route, status: this.outlook };
  }
}
