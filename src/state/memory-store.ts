import type { TargetRecord } from '../mission/target-registry';
import type { StoredState, Store } from './store';

/** Keeps the state for as long as the process runs, so that a simulation can restart its planner. */
export class MemoryStore implements Store {
  private readonly targets = new Map<string, TargetRecord>();
  private rest: Omit<StoredState, 'targets'> = { vehicles: [] };

  get restored(): StoredState {
    return structuredClone({ targets: [...this.targets.values()], ...this.rest });
  }

  save({ targets, ...rest }: StoredState): void {
    for (const record of targets) this.targets.set(record.target.id, record);
    this.rest = rest;
  }
}
