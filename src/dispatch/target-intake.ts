import { LIMITS } from '../limits';
import { constraintsOfTarget } from '../mission/constraints';
import type { Target } from '../mission/model';
import { targetFault } from '../mission/target-rules';
import { refusalOf, type SolverName } from '../planner/solve';
import type { Surroundings } from './surroundings';

/** For the bad targets of one message. */
const MOST_WARNINGS = 20;

/** Lets sound targets into the registry and expired ones out, and logs both. Each says whether it changed. */
export class TargetIntake {
  constructor(
    private readonly world: Surroundings,
    private readonly solver: SolverName,
  ) {}

  hear(targets: Target[]): boolean {
    const { registry, log } = this.world;
    const { version } = registry;
    let rejected = 0;
    for (const target of targets) {
      const fault = targetFault(target) ?? this.refusalOf(target) ?? registry.announce(target);
      if (fault && ++rejected <= MOST_WARNINGS)
        log('warn', `target "${target.id.slice(0, LIMITS.idLength)}" rejected: ${fault}`);
    }
    if (rejected > MOST_WARNINGS) log('warn', `${rejected - MOST_WARNINGS} more targets rejected`);
    return registry.version !== version;
  }

  expire(): boolean {
    const { registry, time, log } = this.world;
    const [first, ...others] = registry.passTo(time.now);
    if (!first) return false;
    const more = others.length > 0 ? ` and ${others.length} more` : '';
    log('info', `it is too late for target "${first.id}"${more}`);
    return true;
  }

  private refusalOf(target: Target): string | undefined {
    return this.solver === 'search'
      ? undefined
      : refusalOf(this.solver, constraintsOfTarget(target));
  }
}
