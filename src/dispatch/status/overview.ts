// What a display may see of a running mission, beyond its status. Looking changes nothing.
import type { Position } from '../../geo/geodesic';
import type { Route, Target, Vehicle } from '../../mission/model';
import type { TargetRegistry, Visit } from '../../mission/target-registry';
import { grounded } from '../../routing/gate';
import type { PlanningState } from '../../routing/planning-state';
import type { Member } from '../member';
import { isPriced, remainderOf, wayHomeOf } from '../pricing';
import { restOfLatest } from '../sending/fitness';

export interface VehicleOverview {
  vehicle: Vehicle;
  home?: Position;
  recalled: boolean;
  /** The open targets of its present sortie. */
  work: Target[];
  /** Its sorties on spare packs. Each `startS` counts from the mission's start. */
  later: Route[];
  /** Likewise its present sortie, while that waits on the ground for a window. */
  held?: Route;
  departure?: PlanningState;
  /** What is left of its latest route. */
  latest(): Route | undefined;
  /** What is left of the route that it flies, which is older until an upload is confirmed. */
  flying(): Route | undefined;
}

export interface Overview {
  open: ReadonlyMap<string, Target>;
  /** Those whose deadlines passed first. */
  expired: ReadonlyMap<string, Target>;
  visits: readonly Visit[];
  vehicles: VehicleOverview[];
}

/** The way home stands in for a route that a flying vehicle has left, or never had. */
function restOf(member: Member, remainder: typeof remainderOf): Route | undefined {
  const state = member.planningState;
  if (!isPriced(state)) return undefined;
  const rest = remainder(member, state)?.route();
  return rest ?? (state.airborne ? wayHomeOf(member, state) : grounded(member.name, 'idle'));
}

export function overviewOf(registry: TargetRegistry, members: Member[]): Overview {
  const vehicles = members.map((member) => ({
    vehicle: member.vehicle,
    home: member.telemetry.locator.home,
    recalled: member.recalled,
    work: [...member.work],
    later: member.packs.routes,
    held: member.sending.held,
    departure: member.planningState,
    latest: () => restOf(member, restOfLatest),
    flying: () => restOf(member, remainderOf),
  }));
  return { open: registry.open, expired: registry.expired, visits: registry.visits, vehicles };
}
