// From the mission's own types to those of the scene.
import type { Position } from '../geo/geodesic';
import type { Route, Target, Unassigned, Vehicle } from '../mission/model';
import type { PlanningState } from '../routing/planning-state';
import type { Moment, Path, SceneTarget } from './scene';

/** JSON has no NaN. */
export function known(value: number): number | undefined {
  return Number.isFinite(value) ? Number(value.toFixed(4)) : undefined;
}

export function placeOf({ latitude, longitude }: Position): Position {
  return { latitude, longitude };
}

/** A live page is told only of what is another object than before. */
const shown = new WeakMap<Target, SceneTarget>();

export function sceneTarget(
  target: Target,
  state: SceneTarget['state'],
  vehicle?: string,
  detail?: string,
): SceneTarget {
  const last = shown.get(target);
  if (last?.state === state && last.vehicle === vehicle && last.detail === detail) return last;
  const { id, latitude, longitude, reward, dwell, notBefore, deadline, required, needs } = target;
  const scene = {
    id,
    title: target.title,
    latitude,
    longitude,
    reward,
    dwell,
    notBefore: notBefore || undefined,
    deadline: deadline === Infinity ? undefined : deadline,
    required: required || undefined,
    needs: needs?.length ? needs : undefined,
    state,
    vehicle,
    detail,
  };
  shown.set(target, scene);
  return scene;
}

export function leftOut(
  unplanned: readonly Unassigned[],
  targets: ReadonlyMap<string, Target>,
): SceneTarget[] {
  return unplanned.flatMap(({ id, reason, detail }) => {
    const target = targets.get(id);
    return target ? sceneTarget(target, reason, undefined, detail) : [];
  });
}

/** When a vehicle reaches each waypoint, and with what charge. At home, when it has landed. */
export function momentsOf(
  state: Pick<PlanningState, 'vehicle' | 'charge'>,
  route: Route,
  start: number,
): Moment[] {
  let { charge } = state;
  const arrivals = [{ seconds: 0, charge }];
  for (const { kind, endS, energyWh } of route.legs) {
    charge -= energyWh / state.vehicle.airframe.capacityWh;
    if (kind === 'descent') arrivals.pop();
    if (kind === 'cruise' || kind === 'descent') arrivals.push({ seconds: endS, charge });
  }
  return route.waypoints.map((waypoint, index) => ({
    ...placeOf(waypoint),
    time: Math.round(start + route.startS + arrivals[index].seconds),
    charge: known(arrivals[index].charge),
    targetId: waypoint.targetId || undefined,
    awaits: waypoint.awaits,
  }));
}

/** A sortie on a full spare pack, whose `startS` counts from the mission's start. */
export function laterPath(vehicle: Vehicle, route: Route, sortie: number, charge = 1): Path {
  return { vehicle: vehicle.name, sortie, points: momentsOf({ vehicle, charge }, route, 0) };
}
