import type { Store } from '../state/store';
import type { Core } from './core';

/** Keeps the store up to date. Planning goes on whatever becomes of it. */
export class Saver {
  /** Why the last attempt failed, if it did. */
  failure?: string;
  private triedAt = -Infinity;

  constructor(
    private readonly core: Core,
    private readonly store?: Store,
  ) {}

  /** Saves at once if targets have changed or the matter is `urgent`, and otherwise once a second. */
  save(urgent: boolean, now = this.core.world.clock.now): void {
    const { core, store } = this;
    const { unsaved } = core.world.registry;
    const hasNews = (urgent || unsaved.size > 0) && this.failure === undefined;
    if (!hasNews && now - this.triedAt < 1) return;
    this.triedAt = now;
    try {
      store?.save(core.stored());
      unsaved.clear();
      this.failure = undefined;
    } catch (error) {
      this.failure = error instanceof Error ? error.message : String(error);
    }
  }
}
