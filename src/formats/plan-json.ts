import {
  arrivalsOf,
  durationOf,
  packsOf,
  type Plan,
  type Route,
  type Target,
  titlesOf,
} from '../mission/model';

function waypointsJson(route: Route): object[] {
  const arrivals = arrivalsOf(route);
  return route.waypoints.map(({ kind, targetId, ...rest }, index) => ({
    kind,
    target_id: targetId,
    ...rest,
    arrival_s: arrivals[index],
  }));
}

function routeJson(route: Route): object {
  return {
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
  };
}

/** A plan under the names that `sortie plan --json` promises. */
export function planJson(plan: Plan, targets: Target[] = []): object {
  const titles = titlesOf(targets);
  return {
    reward: plan.reward,
    routes: plan.routes.map(routeJson),
    later_routes: (plan.laterRoutes ?? []).map(routeJson),
    unassigned: plan.unassigned,
    conflicts: plan.conflicts ?? [],
    packs: packsOf(plan),
    duration_s: durationOf(plan),
    cut_short: plan.cutShort ?? false,
    ...(titles.size > 0 && { titles: Object.fromEntries(titles) }),
  };
}
