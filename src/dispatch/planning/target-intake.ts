// Lets sound targets into the registry and expired ones out, and logs both. Each says whether it changed.
import { LIMITS } from '../../limits';
import { constraintsOfTarget } from '../../mission/constraints';
import type { Target } from '../../mission/model';
import { targetFault } from '../../mission/target-rules';
import { refusalOf, type SolverName } from '../../planner/solve';
import { named, type World } from '../world';

/** For the bad targets of one message. */
const MOST_WARNINGS = 20;

export function admit({ registry, say }: World, solver: SolverName, targets: Target[]): boolean {
  const { version } = registry;
  const unsolvable = (target: Target): string | undefined =>
    solver === 'search' ? undefined : refusalOf(solver, constraintsOfTarget(target));
  let rejected = 0;
  for (const target of targets) {
    const fault = targetFault(target) ?? unsolvable(target) ?? registry.announce(target);
    if (!fault || ++rejected > MOST_WARNINGS) continue;
    const id = target.id.slice(0, LIMITS.idLength);
    say('warn', `target "${id}" rejected: ${fault}`, [{ id }]);
  }
  if (rejected > MOST_WARNINGS) say('warn', `${rejected - MOST_WARNINGS} more targets rejected`);
  return registry.version !== version;
}

export function expire({ registry, clock, say }: World): boolean {
  const lost = registry.passTo(clock.missionTime);
  if (lost.length > 0) say('info', `it is too late for ${named(lost)}`, lost);
  return lost.length > 0;
}
