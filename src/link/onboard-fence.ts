import type { FenceEvent } from '../mission/events';
import type { Autopilot, Route } from '../mission/model';
import type { FenceMaker } from './fence';
import { type Link, Refusal } from './link';

/** The fence that an autopilot was last given. */
export class OnboardFence {
  private held?: string;
  /** How many sizes its board has turned down. */
  private refusals = 0;

  constructor(
    private readonly link: Link,
    private readonly make: FenceMaker,
  ) {}

  /** Gives it the largest fence for a route that it takes. Nothing, if it has that already. */
  async store(
    route: Route,
    autopilot: Autopilot,
    signal: AbortSignal,
  ): Promise<Pick<FenceEvent, 'points' | 'leftOut'> | undefined> {
    const { pushFence } = this.link;
    if (!pushFence) throw new Error('its link cannot carry the fence that upload_fence asks for');
    const { items, leftOut } = this.make(route, autopilot, this.refusals);
    const text = JSON.stringify(items);
    if (text === this.held) return undefined;
    this.held = undefined;
    await pushFence(items, signal).catch((error: unknown) => {
      if (error instanceof Refusal) this.refusals++;
      throw new Error(`its fence was not taken: ${(error as Error).message}`, { cause: error });
    });
    this.held = text;
    return { points: items.length, leftOut };
  }
}
