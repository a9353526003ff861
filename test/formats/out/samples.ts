import { CALM } from '../../../src/energy/airframe';
import { planFiles } from '../../../src/formats/out';
import type { Mission } from '../../../src/mission/model';
import { declaredState } from '../../../src/routing/declared-state';
import { gate } from '../../../src/routing/gate';
import { airspaceOf } from '../../../src/routing/zones/airspace-of';

/** The files when the first vehicle takes the targets in order, but for those called `left`. */
export function filesOf(mission: Mission) {
  const airspace = airspaceOf(mission);
  const taken = mission.targets.filter(({ id }) => id !== 'left');
  const routes = mission.vehicles.map((vehicle, index) =>
    gate(declaredState(vehicle, CALM, airspace), index === 0 ? taken : []),
  );
  const unassigned = mission.targets
    .filter(({ id }) => id === 'left')
    .map(({ id }) => ({ id, reason: 'not_worth_it' as const, detail: 'far, and poor' }));
  const warnings: string[] = [];
  const files = planFiles(mission, { reward: 0, routes, unassigned }, (w) => warnings.push(w));
  const text = (name: string) => files.find((file) => file.name === name)!.content;
  return { names: files.map(({ name }) => name), text, warnings, routes };
}
