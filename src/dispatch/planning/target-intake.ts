import { LIMITS } from '../../limits';
import { constraintsOfTarget } from '../../mission/constraints';
import type { Target } from '../../mission/model';
import { targetFault } from '../../mission/target-rules';
import { refusalOf, type SolverName } from '../../planner/solve';
import { named, type World } from '../world';

/** For the bad targets of one message. */
const MOST_WARNINGS = 20;

/** Lets sound targets into the registry and expired ones out, and logs both. Each says whether it changed. */
export class TargetIntake {
  constructor(
    private readonly world: World,
    private readonly solver: SolverName,
  ) {}

  hear(targets: Target[]): boolean {
    const { registry } = this.world;
    const { version } = registry;
    let rejected = 0;
    for (const target of targets) {
      const fault = targetFault(target) ?? this.refusalOf(target) ?? registry.announce(target);
      const id = target.id.slice(0, LIMITS.idLength);
      if (fault && ++rejected <= MOST_WARNINGS)
        this.warn(`target "${id}" rejected: ${fault}`, [id]);
    }
    if (rejected > MOST_WARNINGS) this.warn(`${rejected - MOST_WARNINGS} more targets rejected`);
    return registry.version !== version;
  }

  expire(): boolean {
    const { registry, clock } = this.world;
    const lost = registry.passTo(clock.missionTime);
    if (lost.length === 0) return false;
    const [message, targets] = [`it is too late for ${named(lost)}`, lost.map(({ id }) => id)];
    this.world.emit({ type: 'note', level: 'info', message, targets });
    return true;
  }

  private warn(message: string, targets?: string[]): void {
    this.world.emit({ type: 'note', level: 'warn', message, targets });
  }

  private refusalOf(target: Target): string | undefined {
    return this.solver === 'search'
      ? undefined
      : refusalOf(this.solver, constraintsOfTarget(target));
  }
}
