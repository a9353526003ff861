// What a display may see of a running mission, beyond its status. Looking changes nothing.
import type { Position } from '../geo/geodesic';
import type { Route, Target, Vehicle } from '../mission/model';
import type { TargetRegistry, Visit } from '../mission/target-registry';
import type { PlanningState } from '../routing/planning-state';
import type { FleetMember } from './fleet-member';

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

export function overviewOf(registry: TargetRegistry, members: FleetMember[]): Overview {
  const vehicles = members.map((member) => ({
    vehicle: member.vehicle,
    home: member.telemetry.locator.home,
    recalled: member.recalled,
    work: member.work,
    later: member.later.routes,
    held: member.launch.held,
    departure: member.planningState,
    latest: () => member.routes.pricer.remainder(),
    flying: () => member.routes.pricer.remainderFlown(),
  }));
  return { open: registry.open, expired: registry.expired, visits: registry.visits, vehicles };
}
