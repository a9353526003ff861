// What has become of each target of a running mission.
import type { Overview } from '../dispatch/status/overview';
import type { FleetStatus } from '../mission/status';
import { leftOut, sceneTarget } from './depict';
import type { Path, SceneTarget } from './scene';

/** `routes` are those that are being flown, and `later` those on spare packs. */
export function targetsOf(
  { open, expired, vehicles, visits }: Overview,
  { unplanned, schedule }: FleetStatus,
  routes: Path[],
  later: Path[],
): Map<string, SceneTarget> {
  const byId = new Map<string, SceneTarget>();
  const add = (target: SceneTarget): unknown => byId.set(target.id, target);
  for (const { vehicle, sortie, points } of later) {
    for (const { targetId = '' } of points) {
      const target = open.get(targetId);
      if (target) add({ ...sceneTarget(target, 'planned', vehicle), sortie });
    }
  }
  vehicles.forEach(({ vehicle: { name }, work }, index) => {
    const present = schedule?.sorties.find(({ vehicle, firm }) => firm && vehicle === name);
    const arrivals = new Map(present?.visits.map(({ id, arrivalS }) => [id, Math.round(arrivalS)]));
    for (const { targetId = '' } of routes[index].points) arrivals.delete(targetId);
    for (const target of work) {
      const [planned, arrivalS] = [sceneTarget(target, 'planned', name), arrivals.get(target.id)];
      add(arrivalS === undefined ? planned : { ...planned, arrivalS });
    }
  });
  for (const { target, visitor } of visits) add(sceneTarget(target, 'visited', visitor));
  leftOut(unplanned, open).forEach(add);
  leftOut(unplanned, expired).forEach(add);
  return byId;
}
