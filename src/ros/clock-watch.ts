import type { Node } from './rcl';

const LOOK_EVERY_MS = 5000;

/** With `use_sim_time`, says once why the time has not begun. Nothing else could, as alarms take time. */
export function watchClock(node: Node, warn: (message: string) => void, closed: AbortSignal): void {
  let hadPublisher = false;
  const timer = setInterval(() => {
    if (node.now().nanoseconds > 0n) return clearInterval(timer);
    const hasPublisher = node.countPublishers('/clock') > 0;
    if (hasPublisher && hadPublisher) {
      const cause = 'its simulator is paused, or it is best effort, which the node cannot hear';
      warn(`the time stands still, though /clock has a publisher: ${cause}`);
      clearInterval(timer);
    }
    hadPublisher = hasPublisher;
  }, LOOK_EVERY_MS);
  closed.addEventListener('abort', () => clearInterval(timer));
}
