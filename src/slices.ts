// Work that can wait goes a piece at a time, so that telemetry is heard in between.
import { setImmediate as nextTurn } from 'node:timers/promises';

const SLICE_MS = 5;

let lastTurn = Promise.resolve();

/** Resolves in a turn of the event loop that no other caller gets. */
export function ownTurn(): Promise<void> {
  return (lastTurn = lastTurn.then(() => nextTurn()));
}

/** Calls `work` for 0 to `count` - 1, and lets the event loop run meanwhile. Stops if aborted. */
export async function inSlices(
  count: number,
  work: (index: number) => void,
  signal?: AbortSignal,
): Promise<void> {
  let sliceEnds = -Infinity;
  for (let index = 0; index < count; index++) {
    if (performance.now() >= sliceEnds) {
      await ownTurn();
      sliceEnds = performance.now() + SLICE_MS;
    }
    if (signal?.aborted) return;
    work(index);
  }
}
