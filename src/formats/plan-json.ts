import { arrivalsOf, type Plan, type Route } from '../mission/model';

function waypointsJson(route: Route): object[] {
  const arrivals = arrivalsOf(route);
  return route.waypoints.map(({ kind, targetId, ...rest }, index) => ({
    kind,
    target_id: targetId,
    ...rest,
    arrival_s: arrivals[index],
  }));
}

/** A plan under the names that `sortie plan --json` promises. */
export function planJson(plan: Plan): object {
  return {
    reward: plan.reward,
    routes: plan.routes.map((route) => ({
      vehicle: route.vehicle,
      status: route.status,
      targets: route.targets.map(({ id }) => id),
      speed: route.speed,
      distance_m: route.distanceM,
      start_s: route.startS,
      duration_s: route.durationS,
      energy_wh: route.energyWh,
      available_wh: route.availableWh,
      waypoints: waypointsJson(route),
    })),
    unassigned: plan.unassigned,
    conflicts: plan.conflicts ?? [],
  };
}
