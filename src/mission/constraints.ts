// What a mission asks for beyond one flight of each vehicle for the most reward.
import { checkConstraints, checkFleetSize, type SolverName } from '../planner/solve';
import type { Mission, Target, Vehicle } from './model';

function plain(word: string): string {
  return word.normalize('NFKC').toLowerCase();
}

function has({ capabilities = [] }: Vehicle, word: string): boolean {
  return capabilities.includes(word) || capabilities.some((one) => plain(one) === plain(word));
}

export function isCapable(vehicle: Vehicle, { needs = [] }: Target): boolean {
  return needs.every((word) => has(vehicle, word));
}

export function hasCapabilities(vehicles: Vehicle[]): boolean {
  return vehicles.some(({ capabilities }) => capabilities?.length);
}

/** Why none of `vehicles` may take the target, if that is so. */
export function capabilityFault(vehicles: Vehicle[], target: Target): string | undefined {
  if (vehicles.some((vehicle) => isCapable(vehicle, target))) return undefined;
  const { needs = [] } = target;
  const missing = needs.filter((word) => !vehicles.some((one) => has(one, word)));
  return missing.length > 0
    ? `it needs ${missing.join(' and ')}, which no vehicle has`
    : `it needs ${needs.join(' and ')}, which no one vehicle has together`;
}

export function hasWindow({ notBefore = 0, deadline = Infinity }: Target): boolean {
  return notBefore > 0 || deadline < Infinity;
}

/** Whether it matters when things are done. */
export function isTimed({ endBy, targets }: Pick<Mission, 'endBy' | 'targets'>): boolean {
  return endBy !== undefined || targets.some(hasWindow);
}

/** By their keys in a mission file. */
export function constraintsOfTarget({
  notBefore,
  deadline = Infinity,
  required,
  needs,
}: Target): string[] {
  const set = {
    not_before: notBefore,
    deadline: deadline < Infinity,
    required,
    needs: needs?.length,
  };
  return Object.entries(set).flatMap(([key, value]) => (value ? key : []));
}

/** Throws an `InputError` that names `place` and the keys of the mission that `solver` cannot keep. */
export function checkConstraintsOf(place: string, solver: SolverName, mission: Mission): void {
  if (solver === 'search') return;
  const { vehicles, targets, endBy, simulation } = mission;
  const late = simulation.lateTargets?.flatMap((cue) => cue.targets) ?? [];
  const keys = new Set([...targets, ...late].flatMap(constraintsOfTarget));
  if (vehicles.some(({ packs = 1 }) => packs > 1)) keys.add('packs');
  if (endBy !== undefined) keys.add('end_by');
  checkConstraints(place, solver, [...keys]);
}

/** Likewise, and for a fleet that is too large for it. */
export function checkSolver(place: string, solver: SolverName, mission: Mission): void {
  checkConstraintsOf(place, solver, mission);
  checkFleetSize(place, solver, mission.vehicles.length);
}

/** What a plan's targets are worth: the required ones come before any reward. */
export interface Worth {
  required: number;
  reward: number;
}

export function worthOf(targets: Iterable<Target>): Worth {
  const worth = { required: 0, reward: 0 };
  for (const { required, reward } of targets) {
    worth.required += required ? 1 : 0;
    worth.reward += reward;
  }
  return worth;
}

export function isWorthMore(targets: Iterable<Target>, others: Iterable<Target>): boolean {
  const [a, b] = [worthOf(targets), worthOf(others)];
  return a.required === b.required ? a.reward > b.reward : a.required > b.required;
}
