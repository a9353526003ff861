import type { Plan } from '../mission/model';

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
      duration_s: route.durationS,
      energy_wh: route.energyWh,
      available_wh: route.availableWh,
      waypoints: route.waypoints.map(({ kind, targetId, ...rest }) => ({
        kind,
        target_id: targetId,
        ...rest,
      })),
    })),
    unassigned: plan.unassigned,
  };
}
